// How results are written: as lines, NUL-separated records or JSON.
import { NameError } from '../base/errors.js';
import { quote } from '../base/messages.js';
import type { Row } from './input/row.js';
import { jsonLine } from './output.js';

/** `undefined` for a row of a table that has nothing to work on. */
export type Outcome = string | NameError | undefined;

export interface Format {
  readonly start: string;
  /** Matches results that this format cannot carry. */
  readonly unfit?: RegExp;
  write(rows: readonly Row[], outcomes: readonly Outcome[]): string;
}

export const cannotCarry = (result: string): NameError =>
  new NameError(
    'BAD_INPUT',
    `The result ${quote(result)} cannot be written safely in this form. Use --json or -0.`,
  );

const separated = (separator: string, unfit: RegExp): Format => ({
  start: '',
  unfit,
  write(_, outcomes) {
    const results = outcomes.map((outcome) => (typeof outcome === 'string' ? outcome : ''));
    return results.length > 0 ? results.join(separator) + separator : '';
  },
});

// With the `u` flag, the surrogate range matches lone surrogates only, which UTF-8 cannot carry.
export const LINES = separated('\n', /[\0-\x08\n-\x1f\x7f-\x9f\u2028\u2029\ud800-\udfff]/u);
export const RECORDS = separated('\0', /[\0\ud800-\udfff]/u);

function toJson(
  { line, text = null }: { line: number; text?: string | null },
  outcome: string | NameError,
): string {
  if (typeof outcome === 'string') return jsonLine({ line, input: text, result: outcome });
  const { code, message, needed, limit } = outcome;
  return jsonLine({ line, input: text, error: code, message, needed, limit });
}

export const JSON_LINES: Format = {
  start: '',
  write: (rows, outcomes) =>
    rows
      .map((row, index) => {
        const outcome = outcomes[index];
        return outcome === undefined ? '' : `${toJson(row, outcome)}\n`;
      })
      .join(''),
};
