// From the records of a table, wherever they came from, to rows with one cell to work on.
import { NameError } from '../../base/errors.js';
import { looksLikeAddress } from '../addresses/plain.js';
import { type Content, type Row, type TableShape, unreadableBytes } from '../input/row.js';
import type { Layout } from './layout.js';
import type { TableRecord } from './records.js';

export interface Table {
  readonly shape: TableShape;
  readonly batches: AsyncIterable<Row[]> | Iterable<Row[]>;
}

export interface TableOptions {
  /** A heading or a number from 1; `undefined` to guess. */
  readonly column: string | undefined;
  readonly content: Content;
}

/** With cells to spare, the columns may have shifted. Only the row's one address shows that ours has not. */
function mayHaveShifted(cells: readonly string[], { column, headings, width }: Layout): boolean {
  const hasSpare = cells.length > width || cells.slice(headings).some((cell) => cell.trim() !== '');
  if (!hasSpare || cells.slice(column === 0 ? 1 : 0).every((cell) => cell.trim() === '')) return false;
  return !looksLikeAddress(cells[column]) || cells.filter((cell) => cell.includes('@')).length > 1;
}

export function toRow({ line, cells, error }: TableRecord, layout: Layout): Row {
  const { headerLine, column, headings } = layout;
  if (line <= headerLine)
    return { line, cells, error, text: undefined, role: line === headerLine ? 'header' : 'title' };
  if (!error && mayHaveShifted(cells, layout)) {
    const message = `The row has ${cells.length} cells, and the table ${headings} columns. Quote cells that hold a separator.`;
    return { line, cells, text: undefined, error: new NameError('BAD_INPUT', message) };
  }
  if (cells[column]?.includes('\0')) return { line, cells, text: undefined, error: unreadableBytes() };
  return { line, cells, error, text: (!error && cells[column]) || undefined };
}
