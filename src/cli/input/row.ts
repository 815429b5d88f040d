import { NameError } from '../../errors.js';

export interface Row {
  /** Where the row starts in the input, from 1. */
  readonly line: number;
  /** The string to work on; `undefined` for a row of a table that has none. */
  text: string | undefined;
  /** Why the row could not be read. */
  error?: NameError;
  /** For a table: the row's cells, to be written out again. */
  readonly cells?: readonly string[];
  readonly role?: 'title' | 'header';
}

export const unreadableBytes = (): NameError =>
  new NameError(
    'BAD_INPUT',
    "The row has bytes that are not in the input's encoding. Name that with --encoding.",
  );
