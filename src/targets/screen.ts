// The fast way past `flawsOf`: the same rules, compiled to one regular expression and one set.
import { pointAt } from '../unicode/properties.js';
import { keyOf } from './compare.js';
import { flawsOf, judgeCharacter } from './problems.js';
import type { Rules } from './rules.js';
import type { Pattern } from './target.js';

export const literal = (text: string): string =>
  text.replace(/[^a-z0-9]/gi, (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`);

/** Gives a test of whether a name has no problem, length aside. */
export function compileScreen(rules: Rules): (name: string) => boolean {
  const textsOf = (match: Pattern['match']): string[] =>
    rules.patterns.filter((pattern) => pattern.match === match).flatMap((pattern) => pattern.texts);
  // The `i` flag would also let capitals through where they are not allowed.
  const inAnyCase = (char: string): string =>
    rules.ignoresCase && /[a-z]/.test(char) ? `[${char}${char.toUpperCase()}]` : literal(char);
  const anyOf = (match: Pattern['match']): string =>
    `(?:${[...textsOf(match).map((text) => [...text].map(inAnyCase).join('')), '[]'].join('|')})`;
  const oneOf = (chars: string | undefined): string => (chars === undefined ? '[^]' : `[${literal(chars)}]`);

  const harmless = [...rules.characters].filter((char) => !judgeCharacter(pointAt(char), rules));
  const partStarts = new Set(textsOf('part').map((text) => text.charAt(0)));
  const mayStartPart = (char: string): boolean => partStarts.has(keyOf(char, rules));
  const free = `[${literal(harmless.filter((char) => !mayStartPart(char)).join(''))}]*`;
  const watched = literal(harmless.filter(mayStartPart).join(''));
  const compile = (alsoWatched: string): RegExp =>
    new RegExp(
      `^(?!${anyOf('start')}|${anyOf('stem')} *(?:[.:]|$))(?=${oneOf(rules.first)})` +
        (rules.eightDotThree ? '(?=[^.]+(?:\\.[^.]{1,3})?$)' : '') +
        `${free}(?:(?!${anyOf('part')})[${watched}${alsoWatched}]${free})*$` +
        `(?<!${anyOf('end')})(?<=${oneOf(rules.last)})`,
    );
  const soundAscii = compile('');
  const soundKey = compile('\\x80-\\uffff');
  const mayUseKey =
    rules.unicode && rules.first === undefined && rules.last === undefined && !rules.eightDotThree;

  const reserved = new Set(textsOf('name'));
  const longestReserved = [...reserved].reduce((longest, name) => Math.max(longest, name.length), 0);

  function isSoundUnicode(name: string): boolean {
    for (const char of name) if (judgeCharacter(pointAt(char), rules)) return false;
    const key = keyOf(name, rules);
    return soundKey.test(key) && !reserved.has(key);
  }

  return (name) => {
    if (!soundAscii.test(name))
      return (mayUseKey && isSoundUnicode(name)) || flawsOf(name, rules).length === 0;
    return name.length > longestReserved || !reserved.has(rules.ignoresCase ? name.toLowerCase() : name);
  };
}
