// Escapes for targets with few characters: one character that also stands for itself, then a code.
//
// A code always starts with a digit and a letter, in one order or the other, which ordinary text seldom does.
// So `john.1987` can be `john-1987` while `jo-ann` is `jo-1ann` and `jo-87` is `jo-x87`: a short code is one
// character of the other kind than what follows it.

import { type CodecContext, fromUnits } from '../../src/plugin/index.js';
import { asciiTable, isDigit } from '../shared/ascii.js';
import { AFTER_JOINT } from '../shared/mask.js';
import { createCommonAddresses } from './common-addresses.js';
import type { Dialect, Reading, Unsafe } from './dialect.js';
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
const DOT = 0x2e;
const ZERO = 0x30;
const END = 0;
const isLetter = (unit: number): boolean => (unit | 0x20) >= 0x61 && (unit | 0x20) <= 0x7a;
// The tags of `domains`, U+0000 to U+0009, read best as numbers: `sam--1`.
const isTag = (unit: number): boolean => unit <= 9;
const shiftUnits = (text: string, offset: number): string =>
  Array.from(text, (char) => String.fromCharCode(char.charCodeAt(0) + offset)).join('');

function onlyDigitsFrom(text: string, start: number): boolean {
  let index = start;
  while (index < text.length && isDigit(text.charCodeAt(index))) index++;
  return index === text.length;
}

const TAGS = /\d+(?=$|-0[a-z])/y;
const LETTERS = /[a-z]+/y;

function matchAt(pattern: RegExp, text: string, index: number): string {
  pattern.lastIndex = index;
  return pattern.exec(text)?.[0] ?? '';
}

export function createCodedDialect(
  context: CodecContext,
  { masksCapitals }: { masksCapitals: boolean },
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

  const startsMask = (first: number, second: number): boolean =>
    masksCapitals && first === ZERO && isLetter(second);
  const startsCode = (first: number, second: number): boolean =>
    isLead(first, second) || shortCode(first, second) !== undefined || startsMask(first, second);

  const longEscape = (char: string): string => symbol + writeLongCode(char);

  function shortestEscape(char: string, next: number): string {
    const digit = isLetter(next) && char !== '\0' ? beforeLetter.indexOf(char) + 1 : 0;
    const code = digit > 0 ? String(digit) : isDigit(next) && letterCodes.get(char);
    return code ? symbol + code : longEscape(char);
  }

  /** Whether the symbol can stand for itself, or for the `.` of the hyphen style, before these two units. */
  const standsAlone = (next: number, afterNext: number): boolean =>
    !startsCode(next, afterNext) && !(hyphenated && (next === END || next === symbolUnit));

  /** The first unit of what is written for the text from `index` on. After the text comes the unit `last`. */
  function writtenAt(text: string, index: number, last: number, unsafe: Unsafe): number {
    if (index >= text.length) return last;
    const unit = text.charCodeAt(index);
    return (unit < 0x80 ? stays[unit] === 1 : !unsafe?.has(index)) ? unit : symbolUnit;
  }

  function writeBody(text: string, last: number, unsafe: Unsafe, tagsFollow: boolean): string {
    // Room for one `@` from the start spares most addresses a copy.
    const units = new Array<number>(text.length + 1);
    let length = 0;
    for (let index = 0; index < text.length; index++) {
      const unit = text.charCodeAt(index);
      if (unit < 0x80 ? stays[unit] === 1 : !unsafe?.has(index)) {
        units[length++] = unit;
      } else if (hyphenated && unit === AT && (tagsFollow || !onlyDigitsFrom(text, index + 1))) {
        units[length++] = symbolUnit;
        units[length++] = symbolUnit;
      } else {
        const meansSymbol = hyphenated ? unit === DOT : isSymbol[unit] === 1;
        if (
          meansSymbol &&
          standsAlone(writtenAt(text, index + 1, last, unsafe), writtenAt(text, index + 2, last, unsafe))
        ) {
          units[length++] = hyphenated ? symbolUnit : unit;
          continue;
        }
        const char = String.fromCodePoint(text.codePointAt(index) ?? 0);
        index += char.length - 1;
        const code = meansSymbol
          ? longEscape(char)
          : shortestEscape(char, writtenAt(text, index + 1, last, unsafe));
        for (let at = 0; at < code.length; at++) units[length++] = code.charCodeAt(at);
      }
    }
    if (length < units.length) units.pop();
    return fromUnits(units);
  }

  function write(text: string, mask: string, unsafe: Unsafe): string {
    let end = text.length;
    while (hyphenated && end > 0 && isTag(text.charCodeAt(end - 1))) end--;
    if (end === text.length && mask === '') return writeBody(text, END, unsafe, false);
    const tags = end < text.length ? `--${shiftUnits(text.slice(end), ZERO)}` : '';
    return (
      writeBody(text.slice(0, end), symbolUnit, unsafe, tags !== '') + tags + (mask && `${symbol}0${mask}`)
    );
  }

  /** Reads what the symbol at `index` starts. */
  function readAt(name: string, index: number): { char: string; end: number; mask?: string } | undefined {
    const first = name.charCodeAt(index + 1);
    const second = name.charCodeAt(index + 2);
    if (hyphenated && first === symbolUnit) {
      const tags = isDigit(second) ? matchAt(TAGS, name, index + 2) : '';
      return { char: tags ? shiftUnits(tags, -ZERO) : '@', end: index + 2 + tags.length };
    }
    if (isLead(first, second)) return readLongCode(name, index + 1);
    if (startsMask(first, second)) {
      const mask = matchAt(LETTERS, name, index + 2);
      return { char: '', end: index + 2 + mask.length, mask };
    }
    const short = shortCode(first, second);
    return short
      ? { char: short, end: index + 2 }
      : { char: hyphenated ? '.' : name.charAt(index), end: index + 1 };
  }

  function read(name: string): Reading | undefined {
    let text = '';
    let mask = '';
    let copied = 0;
    for (let index = 0; index < name.length; index++) {
      if (isSymbol[name.charCodeAt(index)] !== 1) continue;
      const found = readAt(name, index);
      if (!found) return undefined;
      text += name.slice(copied, index) + found.char;
      mask = found.mask ?? mask;
      copied = found.end;
      index = copied - 1;
    }
    return { text: text + name.slice(copied), mask };
  }

  // The lead of a mask without a mask's letters; else a long code for characters that have shorter ones or need none.
  const joint = symbol + (masksCapitals ? '0' : '8j');

  function findJoint(name: string): number {
    if (!name.includes(joint)) return -1;
    for (let index = 0; index < name.length; index++) {
      if (isSymbol[name.charCodeAt(index)] !== 1) continue;
      if (name.startsWith(joint, index) && AFTER_JOINT.includes(name[index + joint.length] ?? ' '))
        return index;
      index = (readAt(name, index)?.end ?? name.length) - 1;
    }
    return -1;
  }

  const common = hyphenated ? createCommonAddresses(context) : undefined;
  // An escape cannot stand first in an account's name, so there the encoder's guards do the fixing.
  return { write, read, joint, findJoint, common, escape: symbol === '_' ? longEscape : undefined };
}
