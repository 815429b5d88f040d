import { NameError } from '../../base/errors.js';
import { notice } from '../report.js';
import { isAddress } from './address.js';
import { chooseLayout, type Layout } from './layout.js';
import { holdsRow, RecordSplitter, type TableRecord } from './records.js';
import { type Content, type Row, unreadableBytes } from './row.js';
import { chooseSeparator } from './separator.js';

const SAMPLE_LINES = 200;
const LONGEST_SAMPLE = 1 << 21;
const SEPARATOR_LINE = /^"?sep=(.)"?[,;\t]*\n/i;

export interface TableShape {
  readonly separator: string;
  /** The input's `sep=` line, or nothing. */
  readonly separatorLine: string;
  /** The number of columns, and so the place of the new one. */
  readonly width: number;
}

/** With cells to spare, the columns may have shifted. Only the row's one address shows that ours has not. */
function mayHaveShifted(cells: readonly string[], { column, headings, width }: Layout): boolean {
  const hasSpare = cells.length > width || cells.slice(headings).some((cell) => cell.trim() !== '');
  if (!hasSpare || cells.slice(column === 0 ? 1 : 0).every((cell) => cell.trim() === '')) return false;
  return !isAddress(cells[column]) || cells.filter((cell) => cell.includes('@')).length > 1;
}

function toRow({ line, cells, error }: TableRecord, layout: Layout, separator: string): Row {
  const { headerLine, column, headings } = layout;
  if (line <= headerLine)
    return { line, cells, error, text: undefined, role: line === headerLine ? 'header' : 'title' };
  if (!error && mayHaveShifted(cells, layout)) {
    const message = `The row has ${cells.length} cells, and the table ${headings} columns. Quote cells that hold a separator.`;
    return { line, cells, text: undefined, error: new NameError('BAD_INPUT', message) };
  }
  if (cells[column]?.includes('\0')) return { line, cells, text: undefined, error: unreadableBytes() };
  if (cells.some((cell) => cell.includes('\n') && holdsRow(cell, separator))) {
    notice(
      'swallowed',
      `A quoted cell on line ${line} runs on, and seems to hold the next row. Check its quotes.`,
    );
  }
  return { line, cells, error, text: (!error && cells[column]) || undefined };
}

/** Takes text with LF line ends. */
export async function readTable(
  chunks: AsyncGenerator<string>,
  options: { column: string | undefined; usualSeparator: string; content: Content },
): Promise<{ shape: TableShape; batches: AsyncIterable<Row[]> }> {
  let head = '';
  let isWhole = false;
  while (!isWhole && head.length < LONGEST_SAMPLE && head.split('\n', SAMPLE_LINES).length < SAMPLE_LINES) {
    const next = await chunks.next();
    isWhole = next.done === true;
    head += next.value ?? '';
  }
  const [separatorLine = '', declared] = SEPARATOR_LINE.exec(head) ?? [];
  const sample = head.split('\n', SAMPLE_LINES).join('\n').slice(separatorLine.length);
  const separator = declared ?? chooseSeparator(sample, options.usualSeparator, options.column);

  // A blank line stands in for the `sep=` line, so that line numbers stay right.
  const splitter = new RecordSplitter(separator);
  const first = splitter
    .push(separatorLine ? `\n${head.slice(separatorLine.length)}` : head, isWhole)
    .slice(separatorLine ? 1 : 0);
  const layout = chooseLayout(first.slice(0, SAMPLE_LINES), options.column, options.content);
  const toRows = (records: readonly TableRecord[]): Row[] =>
    records.map((record) => toRow(record, layout, separator));

  async function* batches(): AsyncGenerator<Row[]> {
    yield toRows(first);
    for await (const chunk of chunks) yield toRows(splitter.push(chunk, false));
    yield toRows(splitter.push('', true));
  }
  return { shape: { separator, separatorLine, width: layout.width }, batches: batches() };
}
