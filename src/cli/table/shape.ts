// Measures of a table's first rows, which all guesses about it share.
import { quote } from '../../base/messages.js';
import { looksLikeAddress } from '../addresses/plain.js';
import { UsageError } from '../report.js';
import type { TableRecord } from './records.js';

export type Records = readonly TableRecord[];

/** What PowerShell and Microsoft's import templates put above the header. */
const PREAMBLE = /^(?:#TYPE |version:)/;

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

export function askForColumn(reason: string, header: TableRecord | undefined): UsageError {
  const columns = header?.cells.map((cell, index) => `${index + 1} ${quote(cell)}`).join(', ');
  return new UsageError(`${reason} Give --column with a name or a number. The columns are: ${columns}.`);
}
