// Records which letters are capitals in one short mark, for targets that ignore or forbid them.
//
// The mark is a row of bits, four to a letter, without its trailing zeros. A word is a run of cased letters.
//   0, then a bit for each word      if only first letters are capitals
//   1                                if all letters are capitals
//   1, then for each word 0 (lower), 10 (Title), 110 (UPPER), or 111 and a bit for each letter
import { toLower, toUpper } from '../../src/plugin/index.js';

/** Consonants only, so that a mark never spells a word. */
export const MARK_LETTERS = 'bcdfghjklmnpqrst';

export interface Capitals {
  /** Empty for text without capitals. */
  markOf(text: string): string;
  apply(mark: string, text: string): string;
}

const NONE = 0;
const SMALL = 1;
const CAPITAL = 2;

function wordCode(bits: string): string {
  if (!bits.includes('1')) return '0';
  if (bits.lastIndexOf('1') === 0) return '10';
  return bits.includes('0') ? `111${bits}` : '110';
}

/** Takes the places of the bits that are 1, in order. */
function pack(ones: readonly number[]): string {
  let mark = '';
  for (let at = 0; at < ones.length; ) {
    let value = 0;
    for (; at < ones.length && (ones[at] ?? 0) >> 2 === mark.length; at++)
      value |= 8 >> ((ones[at] ?? 0) & 3);
    mark += MARK_LETTERS.charAt(value);
  }
  return mark;
}

export const ALL_CAPITALS = pack([0]);
const ASCII_CASES = Uint8Array.from({ length: 0x80 }, (_, unit) =>
  toUpper(unit) !== unit ? SMALL : toLower(unit) !== unit ? CAPITAL : NONE,
);

/** Letters beyond ASCII count as cased only if `beyondAscii`; elsewhere their escapes tell their case. */
export function createCapitals(beyondAscii: boolean): Capitals {
  function caseOf(point: number): number {
    if (point < 0x80) return ASCII_CASES[point] ?? NONE;
    if (!beyondAscii) return NONE;
    if (toUpper(point) !== point) return SMALL;
    const small = toLower(point);
    return small !== point && toUpper(small) === point ? CAPITAL : NONE;
  }

  /** The mark in its first form; `undefined` if a capital stands inside a word. */
  function markInitials(text: string): string | undefined {
    const ones: number[] = [];
    let words = 0;
    let previous = NONE;
    for (let index = 0; index < text.length; index++) {
      const unit = text.charCodeAt(index);
      const point = unit < 0xd800 ? unit : (text.codePointAt(index) ?? 0);
      if (point > 0xffff) index++;
      const current = caseOf(point);
      if (current !== NONE && previous === NONE) words++;
      if (current === CAPITAL) {
        if (previous !== NONE) return undefined;
        ones.push(words);
      }
      previous = current;
    }
    return pack(ones);
  }

  function markAny(text: string): string {
    let bits = '1';
    let word = '';
    let allCapitals = true;
    for (const char of `${text} `) {
      const current = caseOf(char.codePointAt(0) ?? 0);
      allCapitals &&= current !== SMALL;
      if (current !== NONE) word += current === CAPITAL ? '1' : '0';
      else if (word !== '') [bits, word] = [bits + wordCode(word), ''];
    }
    return allCapitals ? ALL_CAPITALS : pack(Array.from(bits.matchAll(/1/g), ({ index }) => index));
  }

  return {
    markOf: (text) => markInitials(text) ?? markAny(text),

    apply(mark, text) {
      let position = 0;
      function nextBit(): boolean {
        const value = Math.max(0, MARK_LETTERS.indexOf(mark[position >> 2] ?? 'b'));
        return ((value << (position++ & 3)) & 8) !== 0;
      }
      const longestCode = nextBit() ? 3 : 1;
      const allCapitals = mark === ALL_CAPITALS;
      let result = '';
      let ones = 0;
      let inWord = false;
      for (const char of text) {
        const point = char.codePointAt(0) ?? 0;
        const startsWord: boolean = !inWord;
        inWord = caseOf(point) !== NONE;
        if (inWord && startsWord) for (ones = 0; ones < longestCode && nextBit(); ) ones++;
        const isCapital =
          inWord && (ones === 3 ? nextBit() : allCapitals || ones === 2 || (ones === 1 && startsWord));
        result += isCapital ? String.fromCodePoint(toUpper(point)) : char;
      }
      return result;
    },
  };
}
