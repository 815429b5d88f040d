// Tells codecs what they may know of a target.

import { isAlphanumeric, pointAt } from '../base/text.js';
import type { CodecContext } from '../plugin/codec.js';
import { characterProblemOf } from '../targets/characters.js';
import { expandCharset } from '../targets/charset.js';
import { keyOf } from '../targets/compare.js';
import { measure } from '../targets/length.js';
import { roomLeftIn, SHORT_EXTENSION, SHORT_STEM } from '../targets/problems.js';
import { type Rules, textsOf } from '../targets/rules.js';
import { endsGreekWord } from '../unicode/casing.js';
import type { Settings } from './settings.js';

// Space and dot mean too much to too many systems to serve as digits.
const DIGIT_ORDER = expandCharset('a-z0-9A-Z!-,/:-@[-`{-~-');
const LONGEST_EXTENSION = 10;

function extensionOf(text: string, rules: Rules): string {
  const longest = rules.eightDotThree ? SHORT_EXTENSION : LONGEST_EXTENSION;
  let dot = text.length - 1;
  while (isAlphanumeric(text.charCodeAt(dot))) dot--;
  const length = text.length - dot - 1;
  if (dot < 1 || text.charAt(dot) !== '.' || length < 1 || length > longest) return '';
  const isArchive = !rules.eightDotThree && dot > 4 && text.startsWith('.tar', dot - 4);
  return text.slice(isArchive ? dot - 4 : dot);
}

export function createContext({ rules, prefix, suffix, keepsCase, codecOptions }: Settings): CodecContext {
  const [parts, starts, ends] = [textsOf(rules, 'part'), textsOf(rules, 'start'), textsOf(rules, 'end')];
  const findUnsafe = rules.unicodeRules.compileUnsafe(rules);
  // An 8.3 name has one dot, and its extension no room for a suffix.
  const dotIsTaken = rules.eightDotThree && suffix !== '';

  function accepts(char: string, place?: 'first' | 'last'): boolean {
    const key = keyOf(char, rules);
    if (characterProblemOf(pointAt(char), rules) || parts.includes(key) || (char === '.' && dotIsTaken))
      return false;
    return (
      !place || (rules[place]?.includes(char) !== false && !(place === 'first' ? starts : ends).includes(key))
    );
  }
  const isOwnKey = (char: string): boolean => keyOf(char, rules) === char;
  const keeps = (char: string): boolean =>
    accepts(char) && (keepsCase || isOwnKey(char)) && (pointAt(char) < 0x80 || findUnsafe(char).size === 0);

  const startsPart = (char: string): boolean =>
    !isAlphanumeric(pointAt(char)) && parts.some((part) => part.startsWith(char));
  const accepted = [...DIGIT_ORDER].filter((char) => accepts(char));
  const alphabet = accepted.filter((char) => isOwnKey(char) && !startsPart(char));

  const affixes = prefix + suffix;
  const rooms = rules.limits.map(({ unit, limit }) => limit - measure(affixes, unit));
  if (rules.eightDotThree) rooms.push(SHORT_STEM - affixes.replace(/\..*/, '').length);
  const room = Math.min(...rooms);
  // Where names are ASCII, every unit counts alike.
  const roomLeft = (spelling: string): number =>
    rules.unicode || rules.eightDotThree
      ? roomLeftIn(prefix + spelling + suffix, rules)
      : room - spelling.length;
  const hasExtensions = rules.isFile && accepts('.') && /[a-z]{26}\d{10}/.test(accepted.join(''));
  const acceptsCapitals = /[A-Z]{26}/.test(accepted.join(''));

  return Object.freeze({
    target: rules.id,
    room,
    roomLeft,
    alphabet: alphabet.join(''),
    options: codecOptions,
    ignoresCase: rules.ignoresCase,
    accepts,
    keeps,
    findUnsafe,
    endsGreekWord,
    canCut: rules.unicodeRules.canCut,
    extensionOf(text: string): string {
      const extension = hasExtensions ? extensionOf(text, rules) : '';
      return acceptsCapitals || extension === extension.toLowerCase() ? extension : '';
    },
  });
}
