// Tells codecs what they may know of a target.
import type { CodecContext } from '../codec.js';
import { expandCharset } from '../targets/charset.js';
import { keyOf, settle } from '../targets/compare.js';
import { measure } from '../targets/length.js';
import { judgeCharacter, SHORT_STEM } from '../targets/problems.js';
import type { Rules } from '../targets/rules.js';
import { COMBINING, has, IRREGULAR, pointAt, widthOf } from '../unicode/properties.js';
import type { Settings } from './options.js';

// Space and dot mean too much to too many systems to serve as digits.
const DIGIT_ORDER = expandCharset('a-z0-9A-Z!-,/:-@[-`{-~-');
const LONGEST_EXTENSION = 10;
const LONGEST_SHORT_EXTENSION = 3;
// Unicode's stream-safe limit. It also keeps the test of a cluster from growing quadratic.
const LONGEST_CLUSTER = 31;

const isAlphanumeric = (unit: number): boolean =>
  (unit >= 0x30 && unit <= 0x39) || ((unit | 0x20) >= 0x61 && (unit | 0x20) <= 0x7a);

function findUnsafe(text: string, rules: Rules): Set<number> {
  const unsafe = new Set<number>();
  const isComposed = (part: string): boolean =>
    part.normalize('NFC') === part && settle(part, { ...rules, normalizes: false }) === settle(part, rules);
  // Marks stay only on a base that is never escaped, or they could merge with the escape's last letter.
  let base = -1;
  for (let index = 0, end = 0; index < text.length; index = end) {
    const point = pointAt(text, index);
    end = index + widthOf(point);
    const combines = point >= 0x80 && rules.normalizes && has(point, COMBINING);
    if (!combines) base = point >= 0x80 || isAlphanumeric(point) ? index : -1;
    let safe = !judgeCharacter(point, rules);
    if (point >= 0x80) {
      safe &&= !(rules.ignoresCase && has(point, IRREGULAR));
      safe &&=
        !rules.normalizes ||
        (base >= 0 && end - base <= LONGEST_CLUSTER && isComposed(text.slice(base, end)));
      if (!safe) unsafe.add(index);
    }
    if (!safe) base = -1;
  }
  return unsafe;
}

function extensionOf(text: string, rules: Rules): string {
  const longest = rules.eightDotThree ? LONGEST_SHORT_EXTENSION : LONGEST_EXTENSION;
  let dot = text.length - 1;
  while (isAlphanumeric(text.charCodeAt(dot))) dot--;
  const length = text.length - dot - 1;
  if (dot < 1 || text.charAt(dot) !== '.' || length < 1 || length > longest) return '';
  const isArchive = !rules.eightDotThree && dot > 4 && text.startsWith('.tar', dot - 4);
  return text.slice(isArchive ? dot - 4 : dot);
}

export function createContext({ rules, prefix, suffix, keepsCase, codecOptions }: Settings): CodecContext {
  const isBanned = (char: string, match: string): boolean =>
    rules.patterns.some((pattern) => pattern.match === match && pattern.texts.includes(keyOf(char, rules)));
  // An 8.3 name has one dot, and its extension no room for a suffix.
  const dotIsTaken = rules.eightDotThree && (suffix !== '' || prefix.includes('.'));

  function accepts(char: string, place?: 'first' | 'last'): boolean {
    if (judgeCharacter(pointAt(char), rules) || isBanned(char, 'part') || (char === '.' && dotIsTaken))
      return false;
    if (!place) return true;
    return rules[place]?.includes(char) !== false && !isBanned(char, place === 'first' ? 'start' : 'end');
  }
  const isOwnKey = (char: string): boolean => keyOf(char, rules) === char;
  const keeps = (char: string): boolean =>
    accepts(char) &&
    (keepsCase || isOwnKey(char)) &&
    (pointAt(char) < 0x80 || findUnsafe(char, rules).size === 0);

  const startsPart = (char: string): boolean =>
    !isAlphanumeric(pointAt(char)) &&
    rules.patterns.some(
      ({ match, texts }) => match === 'part' && texts.some((text) => text.startsWith(char)),
    );
  const alphabet = [...DIGIT_ORDER].filter((char) => accepts(char) && isOwnKey(char) && !startsPart(char));

  const affixes = prefix + suffix;
  const rooms = rules.limits.map(({ unit, limit }) => limit - measure(affixes, unit));
  if (rules.eightDotThree && !prefix.includes('.'))
    rooms.push(SHORT_STEM - affixes.replace(/\..*/, '').length);
  const hasExtensions =
    rules.isFile && [...'.abcdefghijklmnopqrstuvwxyz0123456789'].every((char) => accepts(char));
  const acceptsCapitals = /[A-Z]{26}/.test([...DIGIT_ORDER].filter((char) => accepts(char)).join(''));

  return Object.freeze({
    target: rules.id,
    room: Math.min(...rooms),
    alphabet: alphabet.join(''),
    options: codecOptions,
    accepts,
    keeps,
    findUnsafe: (text: string) => findUnsafe(text, rules),
    extensionOf(text: string): string {
      const extension = hasExtensions ? extensionOf(text, rules) : '';
      return acceptsCapitals || extension === extension.toLowerCase() ? extension : '';
    },
  });
}
