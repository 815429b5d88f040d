// Works out a table's header and column from its first rows, and so turns its records into rows with one cell to
// work on. Every guess is announced.
import { NameError } from '../../base/errors.js';
import { quote } from '../../base/messages.js';
import { looksLikeAddress } from '../addresses/plain.js';
import {
  type Content,
  type Row,
  type Source,
  strayNul,
  type TableShape,
  unreadableBytes,
} from '../input/row.js';
import { notice, UsageError } from '../report.js';
import { type Choice, guessAddresses, guessNames } from './guess.js';
import { columnsWhere, findHeader, isHeading } from './header.js';
import type { TableRecord } from './records.js';
import {
  askForColumn,
  cellsIn,
  filled,
  isRule,
  isRuled,
  mentionsAddress,
  type Records,
  usualWidth,
  withoutTitle,
} from './shape.js';

export type Table = Required<Pick<Source, 'table' | 'batches'>>;

export interface TableOptions {
  /** A heading or a number from 1; `undefined` to guess. */
  readonly column?: string;
  /** Stands in for a missing `column`, for a command that knows more of its tables. */
  readonly pickColumn?: (sample: Records) => string | undefined;
  readonly content: Content;
  /** Whether the input is taken for an administrator's list, whose form is recognised and whose rows are unwrapped. */
  readonly interprets: boolean;
}

export interface Layout extends Pick<TableShape, 'column' | 'width' | 'headings'> {
  /** The header's line; 0 if there is none. */
  readonly headerLine: number;
  /** Whether the table was printed for people, with rules and perhaps a count of its rows. */
  readonly isRuled: boolean;
  /** Whether an unquoted separator can have shifted a row's cells, as it cannot in a workbook. */
  readonly canShift?: boolean;
}

/** What `psql` and `sqlcmd` end a table with. */
const ROW_COUNT = /^\(\d+ rows?(?: affected)?\)$/;

const isDecoration = (record: TableRecord): boolean =>
  isRule(record) || ROW_COUNT.test(record.cells.join('').trim());

function chooseByName(records: Records, name: string): Choice {
  const table = withoutTitle(records);
  const choices = records.flatMap((header) =>
    header.cells.flatMap((cell, column) => {
      if (!isHeading(cell, name)) return [];
      const addresses = cellsIn(records.slice(records.indexOf(header)), column).filter(looksLikeAddress);
      return [{ header, column, rank: 2 * addresses.length + Number(table.includes(header)) }];
    }),
  );
  // A title may hold the name too.
  const [best] = choices.toSorted((a, b) => b.rank - a.rank);
  if (!best) throw askForColumn(`There is no column ${quote(name)}.`, table[0]?.cells);
  const { cells } = best.header;
  const candidates = columnsWhere(cells, (cell) => isHeading(cell, name));
  if (candidates.length > 1)
    throw askForColumn(`Several columns are named ${quote(name)}.`, cells, { candidates });
  return [best.header, best.column];
}

function choose(records: Records, { column: given, pickColumn, content }: TableOptions): Choice {
  const wanted = given ?? pickColumn?.(records);
  if (wanted !== undefined) {
    if (!/^\d+$/.test(wanted)) return chooseByName(records, wanted);
    const column = Number(wanted) - 1;
    if (records.some(({ cells }) => column in cells)) return [findHeader(records, column), column];
    throw askForColumn(`There is no column ${wanted}.`, withoutTitle(records)[0]?.cells);
  }
  const [header, column] = content === 'names' ? guessNames(records) : guessAddresses(records);
  notice('column', `Using column ${column + 1}${header ? `, ${quote(header.cells[column]?.trim())}` : ''}.`);
  return [header, column];
}

export function chooseLayout(sample: Records, options: TableOptions): Layout {
  const lines = sample.filter(filled);
  if (lines.length === 0) throw new UsageError('The table is empty. Check the export that made it.');
  const hasRules = options.interprets && isRuled(lines);
  const records = hasRules ? lines.filter((record) => !isDecoration(record)) : lines;
  const [header, column] = choose(records, options);
  const { line: headerLine = 0, cells: headings = [] } = header ?? {};
  const passed = records.find(({ line, cells }) => line < headerLine && mentionsAddress(cells[column]));
  if (passed) notice('title', `Line ${passed.line} stands above the header, and gets no result.`);
  // Most rows may end in spare separators.
  const width = Math.max(headings.length, usualWidth(records).width);
  return { headerLine, column, headings, width, isRuled: hasRules };
}

/** With cells to spare, the columns may have shifted. Only the row's one address shows that it is in its place. */
function findShifted(cells: readonly string[], { column, headings, width }: Layout): Row['flaws'] {
  const columns = headings.length || width;
  const hasSpare = cells.length > width || cells.slice(columns).some((cell) => cell.trim() !== '');
  if (!hasSpare || cells.slice(column === 0 ? 1 : 0).every((cell) => cell.trim() === '')) return undefined;
  const message = `The row has ${cells.length} cells, and the table ${columns} columns. Quote cells that hold a separator.`;
  const error = new NameError('BAD_INPUT', message);
  const flaws = new Map(Array.from({ length: width }, (_, each) => [each, error]));
  if (looksLikeAddress(cells[column]) && cells.filter(mentionsAddress).length === 1) flaws.delete(column);
  else flaws.set(column, error);
  return flaws;
}

const findUnreadable = (cell = ''): NameError | undefined =>
  cell.includes('\0') ? strayNul() : cell.isWellFormed() ? undefined : unreadableBytes();

export function toRow(record: TableRecord, layout: Layout): Row {
  const { line, cells } = record;
  const { headerLine, column } = layout;
  if (line <= headerLine || (layout.isRuled && isDecoration(record)))
    return {
      line,
      cells,
      error: record.error,
      text: undefined,
      role: line === headerLine ? 'header' : 'title',
    };
  const flaws = layout.canShift ? findShifted(cells, layout) : record.flaws;
  const error = record.error ?? flaws?.get(column) ?? findUnreadable(cells[column]);
  return { line, cells, flaws, error, text: (!error && cells[column]) || undefined };
}
