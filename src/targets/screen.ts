// The fast way past `flawsOf`: the same rules, compiled to regular expressions and a set.
import { escapeUnit, pointAt } from '../text.js';
import { keyOf } from './compare.js';
import { flawsOf } from './problems.js';
import { type Rules, textsOf } from './rules.js';
import type { Pattern } from './target.js';
import { judgeCharacter } from './verdicts.js';

export const literal = (text: string): string => text.replace(/[^a-z0-9]/gi, escapeUnit);

/** Gives a test of whether a name has no problem, length aside. */
export function compileScreen(rules: Rules): (name: string) => boolean {
  // The `i` flag would also let capitals through where they are not allowed.
  const inAnyCase = (char: string): string =>
    rules.ignoresCase && /[a-z]/.test(char) ? `[${char}${char.toUpperCase()}]` : literal(char);
  const anyOf = (match: Pattern['match']): string =>
    `(?:${[...textsOf(rules, match).map((text) => [...text].map(inAnyCase).join('')), '[]'].join('|')})`;
  const oneOf = (chars: string | undefined): string => (chars === undefined ? '[^]' : `[${literal(chars)}]`);

  const harmless = [...rules.characters].filter((char) => !judgeCharacter(pointAt(char), rules));
  const partStarts = new Set(textsOf(rules, 'part').map((text) => text.charAt(0)));
  const mayStartPart = (char: string): boolean => partStarts.has(keyOf(char, rules));
  const free = `[${literal(harmless.filter((char) => !mayStartPart(char)).join(''))}]*`;
  const watched = literal(harmless.filter(mayStartPart).join(''));
  const head =
    `^(?!${anyOf('start')}|${anyOf('stem')} *(?:[.:]|$))(?=${oneOf(rules.first)})` +
    (rules.eightDotThree ? '(?=[^.]+(?:\\.[^.]{1,3})?$)' : '') +
    `${free}(?:(?!${anyOf('part')})`;
  const tail = `${free})*$(?<!${anyOf('end')})(?<=${oneOf(rules.last)})`;
  const soundAscii = new RegExp(`${head}[${watched}]${tail}`);
  const soundBeyondAscii = new RegExp(`${head}[${watched}\\x80-\\uffff]${tail}`);
  const isInert = rules.beyondAscii.compileInert(rules);

  const reserved = new Set(textsOf(rules, 'name'));
  const longestReserved = [...reserved].reduce((longest, name) => Math.max(longest, name.length), 0);

  return (name) => {
    if (!soundAscii.test(name))
      return (soundBeyondAscii.test(name) && isInert(name)) || flawsOf(name, rules).length === 0;
    return name.length > longestReserved || !reserved.has(rules.ignoresCase ? name.toLowerCase() : name);
  };
}
