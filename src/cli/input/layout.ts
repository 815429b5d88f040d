// Works out a table's header and column from its first rows. Every guess is announced.
import { quote } from '../../base/messages.js';
import { notice, UsageError } from '../report.js';
import { isAddress } from './address.js';
import type { TableRecord } from './records.js';
import type { Content } from './row.js';

export interface Layout {
  /** The header's line; 0 if there is none. */
  readonly headerLine: number;
  readonly column: number;
  /** The number of columns that the header has, or else most rows. */
  readonly headings: number;
  /** The same, or more where most rows end in spare separators. */
  readonly width: number;
}

type Records = readonly TableRecord[];
type Choice = readonly [header: TableRecord | undefined, column: number];

const ADDRESS_HEADING = /^(\S+ )?[^\s@]*(mail|address|principal|courriel|correo)[^\s@]*( \S+)?$/i;
// The headings that `encode` gives its results.
const NAME_HEADINGS = ['username', 'encoded'];

const plain = (heading: string): string => heading.trim().replace(/\s+/g, ' ').normalize('NFC').toLowerCase();
export const isHeading = (cell: string, wanted: string): boolean => plain(cell) === plain(wanted);
export const filled = ({ cells }: TableRecord): number => cells.filter((cell) => cell.trim() !== '').length;
const cellsIn = (records: Records, column: number): string[] =>
  records.map(({ cells }) => cells[column]?.trim() ?? '').filter((cell) => cell !== '');

/** The most common number of cells, the larger among equals, and how many rows have it. */
export function usualWidth(records: Records): { width: number; rows: number } {
  const counts = new Map<number, number>();
  for (const { cells } of records) counts.set(cells.length, (counts.get(cells.length) ?? 0) + 1);
  const [[width, rows] = [1, 0]] = [...counts].sort((a, b) => b[1] - a[1] || b[0] - a[0]);
  return { width, rows };
}

/** The rows from the first that is no title. A title fills few cells, even where it is padded with separators. */
function withoutTitle(records: Records): Records {
  const full = Math.min(usualWidth(records).width, Math.max(...records.map(filled)));
  const isTitle = (record: TableRecord): boolean =>
    filled(record) < Math.min(full, Math.max(2, full / 2)) && !record.cells.some((cell) => isAddress(cell));
  return records.slice(records.findIndex((record) => !isTitle(record)));
}

function listColumns(reason: string, header: TableRecord | undefined): UsageError {
  const columns = header?.cells.map((cell, index) => `${index + 1} ${quote(cell)}`).join(', ');
  return new UsageError(`${reason} Give --column with a name or a number. The columns are: ${columns}.`);
}

/** The header of a column that was not given by name; `undefined` if the table starts with data. */
function findHeader(records: Records, column: number): TableRecord | undefined {
  const [first, second] = records.filter(({ cells }) => isAddress(cells[column]));
  const above = (address: TableRecord | undefined): Records =>
    records.filter(({ line }) => line < (address?.line ?? 0));
  const headsAddresses = ({ cells }: TableRecord): boolean =>
    ADDRESS_HEADING.test(cells[column]?.trim() ?? '');
  // A title may hold one address, of whoever made the export.
  const headed = above(first).findLast(headsAddresses) ?? above(second ?? first).findLast(headsAddresses);
  if (headed) return headed;
  const [top] = withoutTitle(records);
  const header = first && top === first ? above(first).at(-1) : top;
  if (header) notice('header', `Line ${header.line} was taken for the header, and gets no result.`);
  return header;
}

function chooseByName(records: Records, name: string): Choice {
  const table = withoutTitle(records);
  const choices = records.flatMap((header) =>
    header.cells.flatMap((cell, column) => {
      if (!isHeading(cell, name)) return [];
      const addresses = cellsIn(records.slice(records.indexOf(header)), column).filter(isAddress).length;
      return [{ header, column, rank: 2 * addresses + Number(table.includes(header)) }];
    }),
  );
  // A title may hold the name too.
  const [best] = choices.toSorted((a, b) => b.rank - a.rank);
  if (!best) throw listColumns(`No column is named ${quote(name)}.`, table[0]);
  if (choices.filter(({ header }) => header === best.header).length > 1) {
    throw listColumns(`Several columns are named ${quote(name)}.`, best.header);
  }
  return [best.header, best.column];
}

function chooseByNumber(records: Records, number: number): Choice {
  if (number >= 1 && records.some(({ cells }) => cells.length >= number))
    return [findHeader(records, number - 1), number - 1];
  throw listColumns(`There is no column ${number}.`, withoutTitle(records)[0]);
}

function guessAddresses(records: Records): Choice {
  const table = withoutTitle(records);
  const width = Math.max(...table.map(({ cells }) => cells.length));
  const columns = Array.from({ length: width }, (_, column) => column).filter((column) => {
    const cells = cellsIn(table, column);
    const addresses = cells.filter((cell) => cell.includes('@')).length;
    return addresses > 0 && 2 * addresses >= cells.length - 1;
  });
  const [column] = columns;
  if (column === undefined) throw listColumns('No column holds addresses.', table[0]);
  if (columns.length > 1) throw listColumns('Several columns hold addresses.', table[0]);
  const header = findHeader(records, column);
  const mail = header?.cells.flatMap((cell, index) => (/mail/i.test(cell) ? [index] : [])) ?? [];
  if (mail.length > 0 && !mail.includes(column))
    throw listColumns('Several columns may hold addresses.', header);
  return [header, column];
}

function guessNames(records: Records): Choice {
  const heading = NAME_HEADINGS.find((name) =>
    records.some(({ cells }) => cells.some((cell) => isHeading(cell, name))),
  );
  if (heading) return chooseByName(records, heading);
  throw listColumns('No column evidently holds names.', withoutTitle(records)[0]);
}

function choose(records: Records, given: string | undefined, content: Content): Choice {
  if (given !== undefined)
    return /^\d+$/.test(given) ? chooseByNumber(records, Number(given)) : chooseByName(records, given);
  const [header, column] = content === 'names' ? guessNames(records) : guessAddresses(records);
  notice('column', `Using column ${column + 1}${header ? `, ${quote(header.cells[column] ?? '')}` : ''}.`);
  return [header, column];
}

export function chooseLayout(sample: Records, given: string | undefined, content: Content): Layout {
  const records = sample.filter(filled);
  if (records.length === 0) throw new UsageError('The table is empty. Check the export that made it.');
  const [header, column] = choose(records, given, content);
  const headerLine = header?.line ?? 0;
  const passed = records.find(({ line, cells }) => line < headerLine && isAddress(cells[column]));
  if (passed) notice('title', `Line ${passed.line} stands above the header, and gets no result.`);
  const usual = usualWidth(records).width;
  const headings = header?.cells.length ?? usual;
  return { headerLine, column, headings, width: Math.max(headings, usual) };
}
