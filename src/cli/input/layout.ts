// Works out a table's separator, header and column from its first rows.
import { quote } from '../../messages.js';
import { notice, UsageError } from '../report.js';
import { RecordSplitter, type TableRecord } from './records.js';

export interface Layout {
  /** The header's line; 0 if there is none. */
  readonly headerLine: number;
  /** The first line that is data. */
  readonly firstLine: number;
  readonly column: number;
  readonly width: number;
}

const SEPARATORS = [',', ';', '\t', '|'];
const ADDRESS = /^[^\s@,;]+@[^\s@,;]+$/;
const ADDRESS_HEADING = /^(\S+ )?\S*(mail|address|principal|courriel|correo)\S*( \S+)?$/i;

const filled = ({ cells }: TableRecord): number => cells.filter((cell) => cell.trim() !== '').length;
const plain = (heading: string): string => heading.trim().replace(/\s+/g, ' ').normalize('NFC').toLowerCase();
const isAddress = (cell = ''): boolean => ADDRESS.test(cell.trim());

/** The most common number of cells, the larger among equals, and how many rows have it. */
function usualWidth(records: readonly TableRecord[]): { width: number; rows: number } {
  const counts = new Map<number, number>();
  for (const { cells } of records) counts.set(cells.length, (counts.get(cells.length) ?? 0) + 1);
  const [[width, rows] = [1, 0]] = [...counts].sort((a, b) => b[1] - a[1] || b[0] - a[0]);
  return { width, rows };
}

/** The separator that sets the most addresses apart or, failing that, gives the most even rows. */
export function chooseSeparator(sample: string, preferred: string, wanted: string | undefined): string {
  const scores = [...new Set([preferred, ...SEPARATORS])].map((separator) => {
    const records = new RecordSplitter(separator).push(sample, true).filter(filled);
    const { width, rows } = usualWidth(records);
    const cells = records.flatMap((record) => record.cells);
    const named = cells.some((cell) => wanted !== undefined && plain(cell) === plain(wanted));
    return { separator, score: [Number(named), cells.filter(isAddress).length, width > 1 ? rows : 0, width] };
  });
  const difference = (a: number[], b: number[]): number =>
    a.map((value, at) => value - (b[at] ?? 0)).find(Boolean) ?? 0;
  return scores.sort((a, b) => difference(b.score, a.score))[0]?.separator ?? preferred;
}

function listColumns(reason: string, header: TableRecord | undefined): UsageError {
  const columns = header?.cells.map((cell, index) => `${index + 1} ${quote(cell)}`).join(', ');
  return new UsageError(
    `${reason} Give --column with a name or a number. The columns are: ${columns ?? 'none'}.`,
  );
}

function findAddressColumn(records: readonly TableRecord[], top: TableRecord | undefined): number {
  const width = Math.max(0, ...records.map(({ cells }) => cells.length));
  const data = records.filter(({ line }) => line >= (top?.line ?? 0));
  const columns = Array.from({ length: width }, (_, column) => column).filter((column) => {
    const cells = data.map((record) => record.cells[column] ?? '').filter((cell) => cell.trim() !== '');
    const addresses = cells.filter(isAddress).length;
    return addresses > 0 && 2 * addresses >= cells.length - 1;
  });
  const [column] = columns;
  if (column !== undefined && columns.length === 1) return column;
  throw listColumns(
    column === undefined ? 'No column holds addresses.' : 'Several columns hold addresses.',
    top,
  );
}

/** The header of a column that was not given by name; `undefined` if the table starts with data. */
function findHeader(
  records: readonly TableRecord[],
  top: TableRecord,
  column: number,
): TableRecord | undefined {
  const firstAddress = records.findIndex(({ line, cells }) => line >= top.line && isAddress(cells[column]));
  const above = records
    .slice(0, firstAddress < 0 ? undefined : firstAddress)
    .filter(({ line }) => line >= top.line);
  const headed =
    firstAddress > 0 && above.findLast(({ cells }) => ADDRESS_HEADING.test(cells[column]?.trim() ?? ''));
  if (!headed && above.length > 0)
    notice('header', `Line ${top.line} was taken for the header, and gets no result.`);
  return headed || above[0];
}

export function chooseLayout(sample: readonly TableRecord[], given: string | undefined): Layout {
  const records = sample.filter(filled);
  if (records.length === 0) throw new UsageError('The table is empty. Check the export that made it.');
  const usual = usualWidth(records).width;
  // A title fills one cell or few, even where a spreadsheet has padded it with separators.
  const fullest = Math.max(...records.map(filled));
  const top = records.find(
    (record) => filled(record) >= Math.min(usual, fullest, Math.max(2, Math.min(usual, fullest) / 2)),
  );
  const from = (header: TableRecord | undefined, column: number): Layout => ({
    headerLine: header?.line ?? 0,
    firstLine: header ? header.line + 1 : (top?.line ?? 1),
    column,
    width: Math.max(header?.cells.length ?? 0, usual),
  });

  if (given !== undefined && !/^\d+$/.test(given)) {
    const matches = (cell: string): boolean => plain(cell) === plain(given);
    const named = records.filter(({ cells }) => cells.some(matches));
    const header = named.find(({ line }) => line >= (top?.line ?? 0)) ?? named[0];
    if (!header) throw listColumns(`No column is named ${quote(given)}.`, top);
    if (header.cells.filter(matches).length > 1)
      throw listColumns(`Several columns are named ${quote(given)}.`, header);
    return from(header, header.cells.findIndex(matches));
  }
  const column = given === undefined ? findAddressColumn(records, top) : Number(given) - 1;
  if (!top || column < 0 || column >= Math.max(usual, top.cells.length))
    throw listColumns(`There is no column ${given}.`, top);
  return from(findHeader(records, top, column), column);
}
