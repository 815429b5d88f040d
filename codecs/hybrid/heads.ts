// Where a joint cannot stand first, a name without a start has a head instead: a letter and a digit, which also
// carry the code's first two digits. Only long names of letters and digits count as having one, so that ids such
// as `z1234567` keep their readable names.
import { type CodecContext, NameError } from '../../src/plugin/index.js';
import { isDigit } from '../shared/ascii.js';
import { basesFor, type Code, DIGITS } from './code.js';

// Letters that seldom start a name, and never a hex number.
const LETTERS = 'gjqvwxyz';
/** Stands before a readable name that has the shape of a compressed one. */
export const READABLE_HEAD = 'z9';
// A first digit of two values and the next of 36 take 72 of the 80 heads.
export const HEAD_BASES = basesFor(2);
const SHAPE = new RegExp(`^[${LETTERS}]\\d[a-z0-9]*(?:\\.[a-z0-9]+)*$`, 'i');
const SHORTEST = 16;
const ZERO = DIGITS.charAt(0);

export interface Heads {
  hasHead(spelling: string): boolean;
  write(code: Code): string;
  read(spelling: string): Code | undefined;
}

export function createHeads({ accepts, room, target }: CodecContext): Heads {
  if (![...LETTERS].every((letter) => accepts(letter, 'first'))) {
    const message = `hybrid needs names to start with any of ${LETTERS}, which ${target} forbids. Use readable or compact.`;
    throw new NameError('BAD_OPTIONS', message, { option: 'codec' });
  }
  const shortest = Math.min(room, SHORTEST);
  return {
    hasHead: (spelling) =>
      spelling.length >= shortest && isDigit(spelling.charCodeAt(1)) && SHAPE.test(spelling),

    write({ first, tail }) {
      // Zeros change nothing at the end of a fraction, so they pad it.
      const zeros = ZERO.repeat(Math.max(shortest - 1 - tail.length, /^\w/.test(tail) ? 0 : 1));
      const padded = tail.replace(/\.|$/, `${zeros}$&`);
      const head = first * DIGITS.length + DIGITS.indexOf(padded.charAt(0));
      return `${LETTERS.charAt(head / 10)}${head % 10}${padded.slice(1)}`;
    },

    read(spelling) {
      const head = 10 * LETTERS.indexOf(spelling.charAt(0).toLowerCase()) + Number(spelling.charAt(1));
      const first = Math.floor(head / DIGITS.length);
      return first < HEAD_BASES.first
        ? { first, tail: DIGITS.charAt(head % DIGITS.length) + spelling.slice(2) }
        : undefined;
    },
  };
}
