// Says quickly whether a name has a problem, but not which: the rules of `problems.ts`, compiled to regular
// expressions and tables. Each shortcut here can only say yes; in any doubt, `problems.ts` decides.
import { escapeUnit, pointAt } from '../base/text.js';
import { characterProblemOf } from './characters.js';
import { keyOf } from './compare.js';
import { type Excess, lowestOf } from './length.js';
import { contentProblemsOf, excessOf } from './problems.js';
import { type Rules, textsOf } from './rules.js';
import type { Pattern } from './target.js';

export interface Validator {
  /** Whether a name has no problem, except that it may be too long. */
  isClean(name: string): boolean;
  /** As `isClean`, but in doubt it says no. */
  isSurelyClean(name: string): boolean;
  /** As `isSurelyClean`, for a name whose every character is known to be allowed. Not every target has it. */
  readonly hasCleanEnds: Test | undefined;
  /** By how much a name is too long. */
  excessOf(name: string): Excess | undefined;
}

type Test = (name: string) => boolean;

// No character takes more than this many bytes, or decomposes to more units, for each of its own units.
const WORST_GROWTH = 4;
// The runtime refuses a regular expression that is much larger.
const MOST_PATTERN_TEXT = 4096;

export const literal = (text: string): string => text.replace(/[^a-z0-9]/gi, escapeUnit);

/** For ASCII names. */
function compileIsFree(rules: Rules): Test {
  const reserved = new Set(textsOf(rules, 'name'));
  const longest = [...reserved].reduce((length, name) => Math.max(length, name.length), 0);
  return (name) => name.length > longest || !reserved.has(rules.ignoresCase ? name.toLowerCase() : name);
}

function compileIsSurelyClean(rules: Rules, isFree: Test): Test {
  const inExpression = rules.patterns.flatMap(({ match, texts }) => (match === 'name' ? [] : texts));
  if (inExpression.join('').length > MOST_PATTERN_TEXT) return () => false;
  // The `i` flag would also let capitals through where they are not allowed.
  const inAnyCase = (char: string): string =>
    rules.ignoresCase && /[a-z]/.test(char) ? `[${char}${char.toUpperCase()}]` : literal(char);
  const anyOf = (match: Pattern['match']): string =>
    `(?:${[...textsOf(rules, match).map((text) => [...text].map(inAnyCase).join('')), '[]'].join('|')})`;
  const oneOf = (chars: string | undefined): string => (chars === undefined ? '[^]' : `[${literal(chars)}]`);

  const harmless = [...rules.characters].filter((char) => !characterProblemOf(pointAt(char), rules));
  const partStarts = new Set(textsOf(rules, 'part').map((text) => text.charAt(0)));
  const mayStartPart = (char: string): boolean => partStarts.has(keyOf(char, rules));
  const free = `[${literal(harmless.filter((char) => !mayStartPart(char)).join(''))}]*`;
  const watched = literal(harmless.filter(mayStartPart).join(''));
  const opening =
    `^(?!${anyOf('start')}|${anyOf('stem')} *(?:[.:]|$))(?=${oneOf(rules.first)})` +
    (rules.minLength > 1 ? `(?=[^]{${rules.minLength}})` : '') +
    (rules.eightDotThree ? '(?=[^.]+(?:\\.[^.]{1,3})?$)' : '') +
    `${free}(?:(?!${anyOf('part')})`;
  const closing = `${free})*$(?<!${anyOf('end')})(?<=${oneOf(rules.last)})`;
  const cleanAscii = new RegExp(`${opening}[${watched}]${closing}`);
  const cleanBeyondAscii = new RegExp(`${opening}[${watched}\\x80-\\uffff]${closing}`);
  const isHarmless = rules.unicodeRules.compileHarmless(rules);

  return (name) => (cleanAscii.test(name) ? isFree(name) : cleanBeyondAscii.test(name) && isHarmless(name));
}

/** Where names are ASCII and no rule looks inside them, most are decided by their first and last characters. */
function compileHasCleanEnds(rules: Rules, isFree: Test): Test | undefined {
  if (rules.unicode || rules.eightDotThree || textsOf(rules, 'part').length > 0) return undefined;
  const safeAt = (allowed: string | undefined, watched: string): Uint8Array =>
    Uint8Array.from({ length: 0x80 }, (_, unit) => {
      const char = String.fromCharCode(unit);
      return Number(allowed?.includes(char) !== false && !watched.includes(keyOf(char, rules)));
    });
  const starts = [...textsOf(rules, 'start'), ...textsOf(rules, 'stem')];
  const first = safeAt(rules.first, starts.map((text) => text.charAt(0)).join(''));
  const last = safeAt(
    rules.last,
    textsOf(rules, 'end')
      .map((text) => text.slice(-1))
      .join(''),
  );
  const { minLength } = rules;

  return (name) =>
    name.length >= minLength &&
    first[name.charCodeAt(0)] === 1 &&
    last[name.charCodeAt(name.length - 1)] === 1 &&
    isFree(name);
}

export function compileValidator(rules: Rules): Validator {
  const growth = rules.unicode ? WORST_GROWTH : 1;
  const surelyFits = rules.eightDotThree ? 0 : Math.floor(lowestOf(rules.limits) / growth);
  const isFree = compileIsFree(rules);
  const isSurelyClean = compileIsSurelyClean(rules, isFree);
  const isClean: Test = (name) => isSurelyClean(name) || contentProblemsOf(name, rules).length === 0;
  return {
    isSurelyClean,
    isClean,
    hasCleanEnds: compileHasCleanEnds(rules, isFree),
    excessOf: (name) => (name.length <= surelyFits ? undefined : excessOf(name, rules)),
  };
}
