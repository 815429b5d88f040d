// What every kind of input is turned into.
import { NameError } from '../../base/errors.js';
import type { ByteSource } from './bytes.js';
import type { TextSource } from './text.js';

/** What an input holds: strings to encode, or names. */
export type Content = 'strings' | 'names';

/** What a row is called in messages. */
export type Unit = 'argument' | 'line' | 'record';

export interface Row {
  /** Where the row starts in the input, from 1. Several addresses from one line share its number. */
  readonly line: number;
  /** The string to work on; `undefined` if the row has failed already, or is a row of a table that has none. */
  readonly text: string | undefined;
  /** The string as it came, where tidying has changed it. Several addresses from one line share it. */
  readonly untidied?: string;
  /** Whether `text` is an address that was taken out of a longer string. */
  readonly isUnwrapped?: boolean;
  /** What a ledger should name the string after, if it is new. */
  readonly like?: string;
  /** Why the row has failed already. */
  readonly error?: NameError;
  /** The text of a row that could be read but was refused, to be shown beside its error. */
  readonly refused?: string;
  /** For a table: the row's cells, to be written out again. */
  readonly cells?: readonly string[];
  /** For a table: why some cells, by column, give nothing to go by. */
  readonly flaws?: ReadonlyMap<number, NameError>;
  /** For the rows of a table that are no data. A title is any but the header. */
  readonly role?: 'title' | 'header';
}

export interface TableShape {
  readonly separator: string;
  /** Whether the input starts with a `sep=` line. */
  readonly declaresSeparator: boolean;
  /** The column that is worked on, from 0. */
  readonly column: number;
  /** The number of columns, and so the place of the new one. */
  readonly width: number;
  /** The header's cells; none if there is no header. */
  readonly headings: readonly string[];
}

export interface Source {
  readonly batches: AsyncIterable<Row[]> | Iterable<Row[]>;
  readonly unit: Unit;
  readonly format: 'arguments' | 'list' | 'table' | 'workbook' | 'ldif';
  /** For a table or a workbook. */
  readonly table?: TableShape;
  /** For all but arguments. */
  readonly bytes?: ByteSource;
  /** For all but arguments and workbooks. */
  readonly text?: TextSource;
}

/** The same row, failed with `BAD_INPUT`. */
export const refuse = (row: Row, message: string): Row => ({
  ...row,
  text: undefined,
  refused: row.text,
  error: new NameError('BAD_INPUT', message),
});

export const unreadableBytes = (): NameError =>
  new NameError(
    'BAD_INPUT',
    "The row has bytes that are not in the input's encoding. Name that with --encoding.",
  );

export const strayNul = (): NameError =>
  new NameError(
    'BAD_INPUT',
    'The row holds a NUL. If NULs end the rows, give -0. If the encoding was misread, name it with --encoding.',
  );

/** For a line that holds more than one string: a table's row, or a whole mailing list pasted from a mail program. */
export const LONGEST_ROW = 1 << 20;

export const rowTooLong = (needed: number, cure = 'Shorten it.'): NameError =>
  new NameError(
    'INPUT_TOO_LONG',
    `The row is over ${LONGEST_ROW} characters long, and is left out. ${cure}`,
    {
      needed,
      limit: LONGEST_ROW,
    },
  );
