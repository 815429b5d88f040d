// Writes a table again, with a column of results added.
import { stringify } from 'csv-stringify/sync';
import type { Format, Outcome } from './formats.js';
import type { Row } from './input/row.js';
import type { TableShape } from './input/table.js';
import { notice } from './report.js';

export interface TableOptions {
  readonly heading: string;
  readonly keepsFormulas: boolean;
  readonly byteOrderMark: boolean;
}

const FORMULA = /^\s*[=+\-@＝＋－＠]/;
// csv-stringify's own guard would also turn negative numbers into text.
const HARMLESS = /^\s*(?:[+-]\d[\d.,]*%?|-+)\s*$/;

const isFormula = (cell: string): boolean => FORMULA.test(cell) && !HARMLESS.test(cell);

function asText(cell: string): string {
  if (!isFormula(cell)) return cell;
  notice(
    'formula',
    "Cells that a spreadsheet would run as formulas got a leading '. --keep-formulas turns that off.",
  );
  return `'${cell}`;
}

function freeHeading(heading: string, taken: readonly string[]): string {
  const lowered = taken.map((cell) => cell.trim().toLowerCase());
  let free = heading;
  for (let number = 2; lowered.includes(free); number++) free = `${heading}_${number}`;
  return free;
}

export function createTableFormat(
  { separator, separatorLine, width }: TableShape,
  options: TableOptions,
): Format {
  function toCells({ line, cells = [], role, error }: Row, outcome: Outcome): readonly string[] {
    if (role === 'title' || (!error && cells.length === 1 && cells[0] === '')) return cells;
    const added =
      role === 'header' ? freeHeading(options.heading, cells) : typeof outcome === 'string' ? outcome : '';
    if (!options.keepsFormulas && isFormula(added)) {
      notice(
        'formula result',
        `The result on line ${line} looks like a formula. Its leading ' is no part of it.`,
      );
    }
    return [
      ...Array.from({ length: width }, (_, column) => cells[column] ?? ''),
      added,
      ...cells.slice(width),
    ];
  }

  return {
    start: (options.byteOrderMark ? '\ufeff' : '') + (separatorLine && `sep=${separator}\n`),
    unfit: /[\0-\x08\v-\x1f\x7f-\x9f\ud800-\udfff]/u,
    write(rows, outcomes) {
      const records = rows.map((row, index) => toCells(row, outcomes[index]));
      return stringify(options.keepsFormulas ? records : records.map((cells) => cells.map(asText)), {
        delimiter: separator,
      });
    },
  };
}
