import { NameError } from '../../errors.js';
import { chooseLayout, chooseSeparator, type Layout } from './layout.js';
import { RecordSplitter, type TableRecord } from './records.js';
import type { Row } from './row.js';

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

function toRow({ line, cells, error }: TableRecord, { headerLine, firstLine, column, width }: Layout): Row {
  if (line < firstLine)
    return { line, cells, error, text: undefined, role: line === headerLine ? 'header' : 'title' };
  const text = cells[column];
  // With cells to spare, the columns may have shifted; an address still shows that this one has not.
  if (!error && !text?.includes('@') && cells.slice(width).some((cell) => cell.trim() !== '')) {
    const message = `The row has ${cells.length} cells, and the table ${width} columns. Quote cells that hold a separator.`;
    return { line, cells, text: undefined, error: new NameError('BAD_INPUT', message) };
  }
  return { line, cells, error, text: error || text === '' ? undefined : text };
}

/** Takes text with LF line ends. */
export async function readTable(
  chunks: AsyncGenerator<string>,
  options: { column: string | undefined; usualSeparator: string },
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
  const layout = chooseLayout(first.slice(0, SAMPLE_LINES), options.column);
  const toRows = (records: readonly TableRecord[]): Row[] => records.map((record) => toRow(record, layout));

  async function* batches(): AsyncGenerator<Row[]> {
    yield toRows(first);
    for await (const chunk of chunks) yield toRows(splitter.push(chunk, false));
    yield toRows(splitter.push('', true));
  }
  return { shape: { separator, separatorLine, width: layout.width }, batches: batches() };
}
