// From a string to the words of its plain name. Something else remembers the string, so unlike a codec this may
// drop whatever a name cannot hold, where an escape would only be noise: `Zoë O'Neil` gives `zoe-oneil`.
//
// First each character is spelled, or leaves a gap. Then the gaps are closed, each by what stands around it.
import { escapeUnit, lazyRegExp, pointAt } from '../base/text.js';
import { textsOf } from '../targets/rules.js';
import { has, IGNORABLE } from '../unicode/properties.js';
import { toAscii } from './ascii.js';
import type { Basis } from './candidates.js';

/** Stands for a dropped character while the words are built. No name can hold it. */
export const GAP = '\0';
/** The gap of a character that parts what stands around it. */
export const BREAK = '\x01';
// Gaps, with what stands around them. Without the look behind, a long run that has none would take quadratic time.
const GAPS_IN_WORDS = /(?<![ ._-])[ ._-]*[\0\x01][\0\x01 ._-]*/g;
const GAPS_IN_TITLE = /(?<![ -])[ -]*[\0\x01][\0\x01 -]*/g;
const vanishing = lazyRegExp("[\\p{M}'`´‘’ʹ-ʿ]");
const breaking = lazyRegExp('[/\\\\|:\\p{Pd}]');
const twoCapitals = lazyRegExp('\\p{Lu}{2}');
const FULLWIDTH = /[\uff01-\uff5e]/;
// In these Greek pairs, the second letter does not sound as it does alone.
const greekPair = lazyRegExp('([αάεέοό])([υύ])', 'gi');

type Test = (char: string) => boolean;

export const isPunctuation: Test = (char) => /[\0-/:-@[-`{-\x7f]|\u200c|\u200d/.test(char);

export function trim(text: string, atStart: Test = isPunctuation, atEnd: Test = atStart): string {
  let [start, end] = [0, text.length];
  while (start < end && atStart(text.charAt(start))) start++;
  while (start < end && atEnd(text.charAt(end - 1))) end--;
  return text.slice(start, end);
}

/** Puts `joint` for each run of gaps, and for the spaces and `. _ -` around it. */
export const joinWords = (spelled: string, joint: string): string => spelled.replace(GAPS_IN_WORDS, joint);

/** Closes the gaps of a title, which keeps its spaces and punctuation: `Part 1: What?` gives `Part 1 - What`. */
export function closeGaps(spelled: string, joint: string): string {
  return spelled.replace(GAPS_IN_TITLE, (run, index: number) => {
    const isBreak = /[\x01-]/.test(run);
    if (run.includes(' ')) return isBreak && joint ? ` ${joint} ` : ' ';
    const sides = [spelled.charAt(index - 1), spelled.charAt(index + run.length)];
    return isBreak || !sides.some(isPunctuation) ? joint : '';
  });
}

const anyOf = (texts: readonly string[]): string =>
  [...texts.map((text) => text.replace(/\W/g, escapeUnit)), '[]'].join('|');

/** Gives a function that spells a string in the characters that the target accepts, and gaps. */
export function createSpeller({ context, settings: { rules } }: Basis): (text: string) => string {
  const { accepts, findUnsafe } = context;
  const accepted = [...rules.characters].filter((char) => accepts(char));
  const doubtful = new RegExp(`[^${accepted.map(escapeUnit).join('')}]`, 'gu');
  const startOfBadPart = new RegExp(
    `(?=${anyOf(textsOf(rules, 'part'))})[^]`,
    rules.ignoresCase ? 'giu' : 'gu',
  );
  const inAnyCase = (letter: string): string =>
    [letter, letter.toLowerCase(), letter.toUpperCase()].find((char) => accepts(char)) ?? GAP;

  function spell(char: string): string {
    if (accepts(char)) return char;
    if (FULLWIDTH.test(char)) return spell(char.normalize('NFKC'));
    if (vanishing().test(char) || has(pointAt(char), IGNORABLE)) return '';
    if (/\s/.test(char)) return accepts(' ') ? ' ' : GAP;
    if (breaking().test(char)) return BREAK;
    return toAscii(char)?.replace(/./g, inAnyCase) ?? GAP;
  }

  const known = new Map<string, string>();
  return (given) => {
    const text = rules.unicode ? given : respellGreek(given);
    let unsafe: ReadonlySet<number> | undefined;
    const spelled = text.replace(doubtful, (char, index: number) => {
      // A target may accept what is invisible, but only where it shapes its neighbours.
      if (char > '\x7f' && has(pointAt(char), IGNORABLE)) {
        unsafe ??= findUnsafe(text);
        if (unsafe.has(index)) return '';
      }
      if (!known.has(char)) known.set(char, spell(char));
      const letters = known.get(char) as string;
      // `ЖУК` is not `ZhUK`.
      const isShouted =
        /^[A-Z][a-z]/.test(letters) && twoCapitals().test(text.slice(index && index - 1, index + 2));
      return isShouted ? letters.toUpperCase() : letters;
    });
    return spelled.replace(startOfBadPart, GAP);
  };
}

function respellGreek(text: string): string {
  return text.replace(greekPair(), (_, first: string, second: string) => {
    const letter = 'οό'.includes(first.toLowerCase()) ? 'u' : 'v';
    return first + ('υύ'.includes(second) ? letter : letter.toUpperCase());
  });
}
