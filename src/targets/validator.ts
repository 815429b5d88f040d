// Says quickly whether a name has a problem, but not which: the rules of `problems.ts`, compiled to regular
// expressions and a set.
import { escapeUnit, pointAt } from '../base/text.js';
import { characterProblemOf } from './characters.js';
import { keyOf } from './compare.js';
import { type Excess, lowestOf } from './length.js';
import { contentProblemsOf, excessOf } from './problems.js';
import { type Rules, textsOf } from './rules.js';
import type { Pattern } from './target.js';

export const literal = (text: string): string => text.replace(/[^a-z0-9]/gi, escapeUnit);

export interface Validator {
  /** Whether a name has no problem, except that it may be too long. */
  isClean(name: string): boolean;
  /** By how much a name is too long. */
  excessOf(name: string): Excess | undefined;
}

// No character takes more than this many bytes, or decomposes to more units, for each of its own units.
const WORST_GROWTH = 4;

function compileIsClean(rules: Rules): (name: string) => boolean {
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
  const head =
    `^(?!${anyOf('start')}|${anyOf('stem')} *(?:[.:]|$))(?=${oneOf(rules.first)})` +
    (rules.eightDotThree ? '(?=[^.]+(?:\\.[^.]{1,3})?$)' : '') +
    `${free}(?:(?!${anyOf('part')})`;
  const tail = `${free})*$(?<!${anyOf('end')})(?<=${oneOf(rules.last)})`;
  const cleanAscii = new RegExp(`${head}[${watched}]${tail}`);
  const cleanBeyondAscii = new RegExp(`${head}[${watched}\\x80-\\uffff]${tail}`);
  const isHarmless = rules.unicodeRules.compileHarmless(rules);

  const reserved = new Set(textsOf(rules, 'name'));
  const longestReserved = [...reserved].reduce((longest, name) => Math.max(longest, name.length), 0);

  return (name) => {
    if (name.length < rules.minLength) return false;
    if (!cleanAscii.test(name))
      return (cleanBeyondAscii.test(name) && isHarmless(name)) || contentProblemsOf(name, rules).length === 0;
    return name.length > longestReserved || !reserved.has(rules.ignoresCase ? name.toLowerCase() : name);
  };
}

export function compileValidator(rules: Rules): Validator {
  const growth = rules.unicode ? WORST_GROWTH : 1;
  const surelyFits = rules.eightDotThree ? 0 : Math.floor(lowestOf(rules.limits) / growth);
  return {
    isClean: compileIsClean(rules),
    excessOf: (name) => (name.length <= surelyFits ? undefined : excessOf(name, rules)),
  };
}
