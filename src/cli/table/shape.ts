// Measures of a table's first rows, which all guesses about it share.
import { quote } from '../../base/messages.js';
import { looksLikeAddress } from '../addresses/plain.js';
import { UsageError } from '../report.js';
import type { TableRecord } from './records.js';

export type Records = readonly TableRecord[];

/** What PowerShell and Microsoft's import templates put above the header. */
const PREAMBLE = /^(?:#TYPE |version:)/;

/** A word that starts with `@`, as in `@ann` or `example.com/@ann`, is a handle. */
const HANDLE = /(?<![^\s/(,;])@\S*/g;
/** What PowerShell, SQL shells and Markdown draw under a header. */
const RULE = /^[\s|+:]*--[\s|+:-]*$/;

export const mentionsAddress = (cell = ''): boolean =>
  cell.includes('@') && cell.replace(HANDLE, '').includes('@');

export const isRule = ({ cells }: TableRecord): boolean => RULE.test(cells.join(''));

/** Whether a rule stands under the first line of text, as in a table that was printed for people. */
export function isRuled(records: Records): boolean {
  const [header, next] = records.slice(
    Math.max(
      0,
      records.findIndex((record) => !isRule(record)),
    ),
  );
  return next !== undefined && isRule(next) && !header?.cells.some(mentionsAddress);
}

export const filled = ({ cells }: TableRecord): number => cells.filter((cell) => cell.trim() !== '').length;

export const cellsIn = (records: Records, column: number): string[] =>
  records.map(({ cells }) => cells[column]?.trim() ?? '').filter((cell) => cell !== '');

/** The most common number of cells, the larger among equals, and how many rows have it. */
export function usualWidth(records: Records): { width: number; rows: number } {
  const counts = new Map<number, number>();
  for (const { cells } of records) counts.set(cells.length, (counts.get(cells.length) ?? 0) + 1);
  const [[width, rows] = [1, 0]] = [...counts].sort((a, b) => b[1] - a[1] || b[0] - a[0]);
  return { width, rows };
}

/** The rows from the first that is no title. A title fills few cells, even where it is padded with separators. */
export function withoutTitle(records: Records): Records {
  const full = Math.min(usualWidth(records).width, Math.max(...records.map(filled)));
  const isTitle = (record: TableRecord): boolean =>
    (filled(record) < Math.min(full, Math.max(2, full / 2)) || PREAMBLE.test(record.cells[0] ?? '')) &&
    !record.cells.some(looksLikeAddress);
  return records.slice(records.findIndex((record) => !isTitle(record)));
}

/** The columns in which most cells mention an address. */
export function columnsOfAddresses(table: Records): number[] {
  const width = Math.max(...table.map(({ cells }) => cells.length));
  return Array.from({ length: width }, (_, column) => column).filter((column) => {
    const cells = cellsIn(table, column);
    const addresses = cells.filter(mentionsAddress).length;
    // One of the cells may be the heading.
    return addresses > 0 && 2 * addresses >= cells.length - 1;
  });
}

/** Lists the `candidates`, or else all columns that have a heading. */
export function askForColumn(
  reason: string,
  headings: readonly string[] = [],
  { flag = '--column', candidates }: { flag?: string; candidates?: readonly number[] } = {},
): UsageError {
  const columns = candidates ?? [...headings.keys()].filter((column) => headings[column]?.trim());
  const list = columns.map((column) => `${column + 1} ${quote(headings[column] ?? '')}`).join(', ');
  const choice = list && ` ${candidates ? 'They' : 'The columns'} are: ${list}.`;
  return new UsageError(`${reason}${choice} Give ${flag} with a heading or a number.`);
}
