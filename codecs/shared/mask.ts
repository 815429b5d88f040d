// Records which letters are capitals in one short mask, for targets that ignore or forbid them.
//
// The mask is a row of bits, four to a letter, without its trailing zeros. A word is a run of cased letters.
//   0, then a bit for each word      if only first letters are capitals
//   1                                if all letters are capitals
//   1, then for each word 0 (lower), 10 (Title), 110 (UPPER), or 111 and a bit for each letter
import { toLower, toUpper } from '../../src/plugin/index.js';

/** Consonants only, so that a mask never spells a word. */
export const MASK_LETTERS = 'bcdfghjklmnpqrst';
/** The letters that can follow a joint: those that no mask has. */
export const AFTER_JOINT = 'aeiouvwxyz';

export interface Masks {
  /** Empty for text without capitals. */
  maskOf(text: string): string;
  apply(mask: string, text: string): string;
}

const NONE = 0;
const SMALL = 1;
const CAPITAL = 2;

// A word's code starts with this many ones.
const [LOWER, TITLE, UPPER, MIXED] = [0, 1, 2, 3];

function styleOf(capitals: readonly number[], letters: number): number {
  if (capitals.length === 0) return LOWER;
  if (capitals.length === 1 && capitals[0] === 0) return TITLE;
  return capitals.length === letters ? UPPER : MIXED;
}

/** Takes the places of the bits that are 1, in order. */
function pack(ones: readonly number[]): string {
  let mask = '';
  for (let at = 0; at < ones.length; ) {
    let value = 0;
    for (; at < ones.length && (ones[at] ?? 0) >> 2 === mask.length; at++)
      value |= 8 >> ((ones[at] ?? 0) & 3);
    mask += MASK_LETTERS.charAt(value);
  }
  return mask;
}

export const ALL_CAPITALS = pack([0]);
const ASCII_CASES = Uint8Array.from({ length: 0x80 }, (_, unit) =>
  toUpper(unit) !== unit ? SMALL : toLower(unit) !== unit ? CAPITAL : NONE,
);

/** Letters beyond ASCII count as cased only if `beyondAscii`; elsewhere their escapes tell their case. */
export function createMasks(beyondAscii: boolean): Masks {
  function caseOf(point: number): number {
    if (point < 0x80) return ASCII_CASES[point] ?? NONE;
    if (!beyondAscii) return NONE;
    if (toUpper(point) !== point) return SMALL;
    const small = toLower(point);
    return small !== point && toUpper(small) === point ? CAPITAL : NONE;
  }

  /** The mask in its first form; `undefined` if a capital stands inside a word. */
  function maskInitials(text: string): string | undefined {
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

  function maskAny(text: string): string {
    const ones = [0];
    let bits = 1;
    let hasSmall = false;
    // The word so far: its number of letters, and the places of its capitals.
    let letters = 0;
    let capitals: number[] = [];
    for (let index = 0; index <= text.length; index++) {
      const point = index < text.length ? (text.codePointAt(index) ?? 0) : 0;
      if (point > 0xffff) index++;
      const current = caseOf(point);
      hasSmall ||= current === SMALL;
      if (current === CAPITAL) capitals.push(letters);
      if (current !== NONE) letters++;
      else if (letters > 0) {
        const style = styleOf(capitals, letters);
        for (let one = 0; one < style; one++) ones.push(bits++);
        if (style === MIXED) for (const place of capitals) ones.push(bits + place);
        bits += style === MIXED ? letters : 1;
        letters = 0;
        capitals = [];
      }
    }
    return hasSmall ? pack(ones) : ALL_CAPITALS;
  }

  return {
    maskOf: (text) => maskInitials(text) ?? maskAny(text),

    apply(mask, text) {
      let position = 0;
      function nextBit(): boolean {
        const value = Math.max(0, MASK_LETTERS.indexOf(mask[position >> 2] ?? 'b'));
        return ((value << (position++ & 3)) & 8) !== 0;
      }
      const longestCode = nextBit() ? MIXED : TITLE;
      const allCapitals = mask === ALL_CAPITALS;
      let result = '';
      let copied = 0;
      let style = LOWER;
      let inWord = false;
      for (let index = 0; index < text.length; index++) {
        const point = text.codePointAt(index) ?? 0;
        const startsWord: boolean = !inWord;
        inWord = caseOf(point) !== NONE;
        if (inWord && startsWord) for (style = LOWER; style < longestCode && nextBit(); ) style++;
        const isCapital =
          inWord &&
          (style === MIXED ? nextBit() : allCapitals || style === UPPER || (style === TITLE && startsWord));
        if (isCapital) result += text.slice(copied, index) + String.fromCodePoint(toUpper(point));
        if (point > 0xffff) index++;
        if (isCapital) copied = index + 1;
      }
      return result + text.slice(copied);
    },
  };
}
