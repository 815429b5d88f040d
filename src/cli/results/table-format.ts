// Writes a table again, with a column of results added.
import { stringify } from 'csv-stringify/sync';
import { quote } from '../../base/messages.js';
import { isAscii } from '../../base/text.js';
import type { Row, TableShape } from '../input/row.js';
import { notice } from '../report.js';
import { type Format, type Outcome, resultOf } from './formats.js';
import { guardFormula, noticeGuardedResult } from './spreadsheet.js';

export interface TableOptions {
  readonly heading: string;
  readonly keepsFormulas: boolean;
  /** Whether the input so far is UTF-8 without a byte-order mark, which the output then stays. */
  isPlainUtf8(): boolean;
}

function freeHeading(heading: string, taken: readonly string[]): string {
  const lowered = taken.map((cell) => cell.trim().toLowerCase());
  let free = heading;
  for (let number = 2; lowered.includes(free); number++) free = `${heading}_${number}`;
  if (free !== heading)
    notice('heading', `The table has a column ${quote(heading)}, so the new one is ${quote(free)}.`);
  return free;
}

export function createTableFormat(
  { separator, declaresSeparator, width }: TableShape,
  { heading, keepsFormulas, isPlainUtf8 }: TableOptions,
): Format {
  const separatorLine = declaresSeparator ? `sep=${separator}\n` : '';
  let isAllAscii = true;

  // Excel needs a byte-order mark to read a file as UTF-8, but programs at the end of a pipe trip over it.
  function start(isFile: boolean): string {
    if (!isFile || isPlainUtf8() || (declaresSeparator && isAllAscii)) return separatorLine;
    // After a `sep=` line Excel ignores it, and garbles names. So of the two, the line has to go.
    if (declaresSeparator) {
      const advice = `If Excel shows one column, import the file with the separator ${quote(separator)}.`;
      notice('sep', `The sep= line was left out, because with it Excel misreads UTF-8. ${advice}`);
    }
    return '\ufeff';
  }

  function toCells({ line, cells = [], role, error }: Row, outcome: Outcome): readonly string[] {
    if (role === 'title' || (!error && cells.length === 1 && cells[0] === '')) return cells;
    const added = role === 'header' ? freeHeading(heading, cells) : resultOf(outcome);
    if (!keepsFormulas) noticeGuardedResult(added, line);
    const filled = cells.length < width ? [...cells, ...Array(width - cells.length).fill('')] : cells;
    return filled.toSpliced(width, 0, added);
  }

  return {
    start,
    unfit: /[\0-\x08\v-\x1f\x7f-\x9f\ud800-\udfff]/u,
    write(rows, outcomes) {
      const records = rows.map((row, index) => toCells(row, outcomes[index]));
      const guarded = keepsFormulas ? records : records.map((cells) => cells.map(guardFormula));
      const text = stringify(guarded, { delimiter: separator, quoted_match: /\r/ });
      isAllAscii &&= isAscii(text);
      return text;
    },
  };
}
