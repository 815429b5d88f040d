// How results are written: as lines, NUL-separated records, pairs or JSON.
import { NameError } from '../../base/errors.js';
import { printable, quote } from '../../base/messages.js';
import type { Row } from '../input/row.js';
import { jsonLine } from '../output.js';

/** `undefined` for a row of a table that has nothing to work on. */
export type Outcome = string | NameError | undefined;

export interface Format {
  /** What goes before the first row. A file asks again at the end, since the last row can change the answer. */
  readonly start?: (isFile: boolean) => string;
  /** Matches results that this format cannot carry. */
  readonly unfit?: RegExp;
  write(rows: readonly Row[], outcomes: readonly Outcome[]): string;
}

export const cannotCarry = (result: string): NameError =>
  new NameError(
    'BAD_INPUT',
    `The result ${quote(result)} cannot be written safely in this form. Use --json.`,
  );

export const isResult = (outcome: Outcome): outcome is string => typeof outcome === 'string';
export const resultOf = (outcome: Outcome): string => (isResult(outcome) ? outcome : '');

const inputOf = ({ text, refused }: Row): string | undefined => text ?? refused;

const separated = (separator: string, unfit: RegExp): Format => ({
  unfit,
  write: (_, outcomes) => (outcomes.length > 0 ? outcomes.map(resultOf).join(separator) + separator : ''),
});

/** A format that shows its inputs, and so can leave out the rows that have none. */
const labelled = (writeRow: (row: Row, outcome: string | NameError) => string, unfit?: RegExp): Format => ({
  unfit,
  write: (rows, outcomes) =>
    rows
      .map((row, index) => {
        const outcome = outcomes[index];
        return outcome === undefined ? '' : writeRow(row, outcome);
      })
      .join(''),
});

// With the `u` flag, the surrogate range matches lone surrogates only, which UTF-8 cannot carry.
const UNFIT_FOR_RECORDS = /[\0\ud800-\udfff]/u;

export const LINES = separated('\n', /[\0-\x08\n-\x1f\x7f-\x9f\u2028\u2029\ud800-\udfff]/u);
export const RECORDS = separated('\0', UNFIT_FOR_RECORDS);

/** `toCell` may guard a spreadsheet's cells. */
export const createPairs = (toCell = (text: string): string => text): Format =>
  labelled(
    (row, outcome) => `${toCell(printable(inputOf(row) ?? ''))}\t${toCell(resultOf(outcome))}\n`,
    /[\0-\x1f\x7f-\x9f\u2028\u2029\ud800-\udfff]/u,
  );

export const RECORD_PAIRS = labelled(
  (row, outcome) => `${inputOf(row) ?? ''}\0${resultOf(outcome)}\0`,
  UNFIT_FOR_RECORDS,
);

export const JSON_LINES = labelled((row, outcome) => {
  const [line, input] = [row.line, inputOf(row) ?? null];
  if (typeof outcome === 'string') return `${jsonLine({ line, input, result: outcome })}\n`;
  const { code, message, needed, limit } = outcome;
  return `${jsonLine({ line, input, error: code, message, needed, limit })}\n`;
});
