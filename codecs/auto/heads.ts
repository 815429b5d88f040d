// How a name of `auto` says what it is. All but the readable ones start with one of these heads, two characters
// that ordinary names seldom start with. The first 26 stand in for the first letter of a compact name, so that
// those cost one character.
import type { CodecContext } from '../../src/plugin/index.js';

export const LETTERS = 'abcdefghijklmnopqrstuvwxyz';
const DIGITS = '0123456789';

/** Places in the list of heads. All that follow are kept for later codecs. */
export const LEDGER = 26;
export const LZ = 27;
/** A readable name that itself starts with a head. */
export const READABLE = 28;

const pairs = (firsts: string, seconds: string): string[] =>
  [...firsts].flatMap((first) => [...seconds].map((second) => first + second));

export function chooseHeads({ accepts, alphabet }: CodecContext): string[] {
  if (alphabet.includes('^') && accepts('^', 'first')) return pairs('^', LETTERS + DIGITS);
  // File names such as `q3` and `x86` are common, so where a digit may come first, it does.
  return [...DIGITS].every((digit) => accepts(digit, 'first')) ? pairs(DIGITS, 'jqy') : pairs('qxz', DIGITS);
}
