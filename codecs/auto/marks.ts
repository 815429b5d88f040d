// How a name of `auto` says what it is. A marked name starts with one of these heads, two characters that
// ordinary names seldom start with. The first 26 stand in for the first letter of a compact name, so that
// mark costs one character.
import type { CodecContext } from '../../src/plugin/index.js';

export const LETTERS = 'abcdefghijklmnopqrstuvwxyz';
const DIGITS = '0123456789';

/** Places in the list of heads. All that follow are kept for later codecs. */
export const LEDGER = 26;
export const LZ = 27;
/** A readable name that would look like a mark. */
export const READABLE = 28;

const pairs = (firsts: string, seconds: string): string[] =>
  [...firsts].flatMap((first) => [...seconds].map((second) => first + second));

export function chooseHeads({ accepts, alphabet }: CodecContext): string[] {
  if (alphabet.includes('^') && accepts('^', 'first')) return pairs('^', LETTERS + DIGITS);
  // File names such as `q3` and `x86` are common, so where a digit may come first, it does.
  return [...DIGITS].every((digit) => accepts(digit, 'first')) ? pairs(DIGITS, 'jqy') : pairs('qxz', DIGITS);
}

/** What the names of a format 1 ledger start with. `auto` gives no name that does. */
export const ledgerHeadOf = (context: CodecContext): string => chooseHeads(context)[LEDGER] ?? '';
