import { NameError } from '../../base/errors.js';

/** What an input holds: strings to encode, or names. */
export type Content = 'strings' | 'names';

export interface Row {
  /** Where the row starts in the input, from 1. */
  readonly line: number;
  /** The string to work on; `undefined` for a row of a table that has none. */
  text: string | undefined;
  /** Why the row could not be read. */
  readonly error?: NameError;
  /** For a table: the row's cells, to be written out again. */
  readonly cells?: readonly string[];
  readonly role?: 'title' | 'header';
}

// A NUL among lines counts too: it is the sign of a misread encoding.
export const unreadableBytes = (): NameError =>
  new NameError(
    'BAD_INPUT',
    "The row has bytes that are not in the input's encoding. Name that with --encoding, or give -0 for NULs.",
  );
