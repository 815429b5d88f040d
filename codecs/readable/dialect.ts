import type { CommonAddresses } from './common-addresses.js';

export interface Reading {
  readonly text: string;
  readonly mask: string;
}

/** The indexes of the characters beyond ASCII that must be escaped; `undefined` for text that is all ASCII. */
export type Unsafe = ReadonlySet<number> | undefined;

/** One way to write escapes. Which one a target gets depends on the characters that it can spare. */
export interface Dialect {
  /** Writes `text`, then the mask of capitals unless that is empty. */
  write(text: string, mask: string, unsafe: Unsafe): string;
  read(name: string): Reading | undefined;
  /** With a letter of `AFTER_JOINT` behind it, a token that this dialect never writes. */
  readonly joint: string;
  /** Where that token first stands in a name, or -1. */
  findJoint(name: string): number;
  /** The indexes of the safe characters beyond ASCII that this dialect would read as others. */
  readonly findMisread?: (text: string) => number[];
  /** A fast path, where the dialect has one. */
  readonly common?: CommonAddresses;
  readonly escape?: (char: string) => string;
}
