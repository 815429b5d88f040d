// Escapes for targets with few characters: one character that also stands for itself, then a code.
//
// A code always starts with a digit and a letter, in one order or the other, which ordinary text seldom does.
// So `john.1987` can be `john-1987` while `jo-ann` is `jo-1ann` and `jo-87` is `jo-x87`: a short code is one
// character of the other kind than what follows it.
import type { CodecContext } from '../../src/plugin.js';
import { asciiTable, type Dialect, type Reading } from './dialect.js';
import { isLead, readLongCode, writeLongCode } from './long-codes.js';

interface Style {
  readonly symbol: string;
  /** The characters that the digits 1, 2, … stand for before a letter; a NUL where the digit is no code. */
  readonly beforeLetter: string;
  readonly beforeDigit: Readonly<Record<string, string>>;
}

// Here the symbol stands for `.` where no code follows, and two of them for `@`.
const HYPHEN: Style = { symbol: '-', beforeLetter: "-_+' ", beforeDigit: { x: '-', u: '_', q: '+' } };

function chooseStyle({ accepts }: CodecContext): Style {
  if (accepts('-') && !accepts('.')) return HYPHEN;
  const symbol = [...'_-'].find((char) => accepts(char)) ?? 'q';
  return { symbol, beforeLetter: accepts('.') ? '\0\0\0\0 ' : '.@-_ ', beforeDigit: {} };
}

const AT = 0x40;
const ZERO = 0x30;
const END = 0;
const isDigit = (unit: number): boolean => unit >= ZERO && unit <= 0x39;
const isLetter = (unit: number): boolean => (unit | 0x20) >= 0x61 && (unit | 0x20) <= 0x7a;
// The tags of `domains`, U+0000 to U+0009, read best as numbers: `sam--1`.
const isTag = (unit: number): boolean => unit <= 9;
const shiftUnits = (text: string, offset: number): string =>
  Array.from(text, (char) => String.fromCharCode(char.charCodeAt(0) + offset)).join('');

const TAGS = /\d+(?=$|-0[a-z])/y;
const LETTERS = /[a-z]+/y;

function matchAt(pattern: RegExp, text: string, index: number): string {
  pattern.lastIndex = index;
  return pattern.exec(text)?.[0] ?? '';
}

export function createCodedDialect(
  context: CodecContext,
  { marksCapitals }: { marksCapitals: boolean },
): Dialect {
  const style = chooseStyle(context);
  const { symbol, beforeLetter, beforeDigit } = style;
  const hyphenated = style === HYPHEN;
  const symbolUnit = symbol.charCodeAt(0);
  const isSymbol = asciiTable((char) => char.toLowerCase() === symbol);
  const stays = asciiTable((char) => context.accepts(char) && char.toLowerCase() !== symbol);
  const letterCodes = new Map(Object.entries(beforeDigit).map(([code, char]) => [char, code]));

  /** The character of the short code that these two units start. */
  function shortCode(first: number, second: number): string | undefined {
    if (isDigit(second)) return isLetter(first) ? beforeDigit[String.fromCharCode(first | 0x20)] : undefined;
    const char = isDigit(first) && isLetter(second) ? beforeLetter[first - ZERO - 1] : undefined;
    return char === '\0' ? undefined : char;
  }

  const startsMark = (first: number, second: number): boolean =>
    marksCapitals && first === ZERO && isLetter(second);
  const startsCode = (first: number, second: number): boolean =>
    isLead(first, second) || shortCode(first, second) !== undefined || startsMark(first, second);

  const longEscape = (char: string): string => symbol + writeLongCode(char);

  function shortestEscape(char: string, next: number): string {
    const digit = isLetter(next) && char !== '\0' ? beforeLetter.indexOf(char) + 1 : 0;
    const code = digit > 0 ? String(digit) : isDigit(next) && letterCodes.get(char);
    return code ? symbol + code : longEscape(char);
  }

  /** How to write a character that does not simply stay, given the two units written after it. */
  function spell(char: string, next: number, afterNext: number): string {
    if (hyphenated ? char !== '.' : isSymbol[char.charCodeAt(0)] !== 1) return shortestEscape(char, next);
    const isMisread = startsCode(next, afterNext) || (hyphenated && (next === END || next === symbolUnit));
    return isMisread ? longEscape(char) : hyphenated ? symbol : char;
  }

  /** Goes from right to left, because how a character is written depends on what is written after it. */
  function write(text: string, mark: string, unsafe: ReadonlySet<number> | undefined): string {
    let end = text.length;
    while (hyphenated && end > 0 && isTag(text.charCodeAt(end - 1))) end--;
    let onlyDigitsFollow = end === text.length;
    let name =
      (onlyDigitsFollow ? '' : `--${shiftUnits(text.slice(end), ZERO)}`) + (mark && `${symbol}0${mark}`);
    let next = name === '' ? END : symbolUnit;
    let afterNext = name === '' ? END : name.charCodeAt(1);

    for (let index = end - 1; index >= 0; index--) {
      const unit = text.charCodeAt(index);
      const after = index + 1;
      if (unit >= 0xdc00 && (text.codePointAt(index - 1) ?? 0) > 0xffff) index--;
      if (unit < 0x80 ? stays[unit] === 1 : !unsafe?.has(index)) {
        afterNext = next;
        next = unit;
      } else {
        const isAt = hyphenated && unit === AT && !onlyDigitsFollow;
        const written = isAt ? '--' : spell(text.slice(index, after), next, afterNext);
        name = written + text.slice(after, end) + name;
        end = index;
        afterNext = written.length > 1 ? written.charCodeAt(1) : next;
        next = symbolUnit;
      }
      onlyDigitsFollow &&= isDigit(unit);
    }
    return text.slice(0, end) + name;
  }

  /** Reads what the symbol at `index` starts. */
  function readAt(name: string, index: number): { char: string; end: number; mark?: string } | undefined {
    const first = name.charCodeAt(index + 1);
    const second = name.charCodeAt(index + 2);
    if (hyphenated && first === symbolUnit) {
      const tags = isDigit(second) ? matchAt(TAGS, name, index + 2) : '';
      return { char: tags ? shiftUnits(tags, -ZERO) : '@', end: index + 2 + tags.length };
    }
    if (isLead(first, second)) return readLongCode(name, index + 1);
    if (startsMark(first, second)) {
      const mark = matchAt(LETTERS, name, index + 2);
      return { char: '', end: index + 2 + mark.length, mark };
    }
    const short = shortCode(first, second);
    return short
      ? { char: short, end: index + 2 }
      : { char: hyphenated ? '.' : name.charAt(index), end: index + 1 };
  }

  function read(name: string): Reading | undefined {
    let text = '';
    let mark = '';
    let copied = 0;
    for (let index = 0; index < name.length; index++) {
      if (isSymbol[name.charCodeAt(index)] !== 1) continue;
      const found = readAt(name, index);
      if (!found) return undefined;
      text += name.slice(copied, index) + found.char;
      mark = found.mark ?? mark;
      copied = found.end;
      index = copied - 1;
    }
    return { text: text + name.slice(copied), mark };
  }

  // An escape cannot stand first in an account's name, so there the encoder's guards do the mending.
  return { write, read, escape: symbol === '_' ? longEscape : undefined };
}
