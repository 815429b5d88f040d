// Reads one sheet of an Excel workbook (.xlsx) as a table.
import readXlsxFile from 'read-excel-file/universal';
import { NameError } from '../../base/errors.js';
import { quote, unknown } from '../../base/messages.js';
import { describeCause } from '../../node/io-errors.js';
import { SAMPLE_LINES } from '../input/peek.js';
import type { Row } from '../input/row.js';
import { notice, UsageError } from '../report.js';
import { MOST_BYTES, repackWorkbook, SAVE_AS_CSV, tooLarge } from './archive.js';
import { headsNames, isHeading } from './headings.js';
import { chooseLayout } from './layout.js';
import type { TableRecord } from './records.js';
import { type Table, type TableOptions, toRow } from './table.js';

interface Sheet {
  readonly sheet: string;
  readonly data: readonly (readonly unknown[])[];
}

interface WorkbookOptions extends TableOptions {
  /** A name or a number from 1; `undefined` to guess. */
  readonly sheet: string | undefined;
}

const BATCH_ROWS = 500;
/** As many as Excel shows. It stores 0.1 as 0.10000000000000001. */
const SIGNIFICANT_DIGITS = 15;
/** A time without a date counts from the day before this one. */
const FIRST_DATE = Date.UTC(1900, 0, 1);

const formatNumber = (stored: string): string =>
  /^-?\d+$/.test(stored) ? stored : String(Number(Number(stored).toPrecision(SIGNIFICANT_DIGITS)));

/** In ISO order, to the second, which every spreadsheet reads back. */
function formatDate(date: Date): string {
  const rounded = new Date(Math.round(date.getTime() / 1000) * 1000);
  const [day = '', time = ''] = (rounded.toJSON() ?? '').split(/[T.]/);
  return date.getTime() < FIRST_DATE ? time : time === '00:00:00' ? day : `${day} ${time}`.trim();
}

function formatCell(value: unknown): string {
  if (value instanceof Date) return formatDate(value);
  return typeof value === 'boolean' ? String(value).toUpperCase() : String(value ?? '');
}

const recordsOf = ({ data }: Sheet, start: number, count: number): TableRecord[] =>
  data
    .slice(start, start + count)
    .map((row, index) => ({ line: start + index + 1, cells: row.map(formatCell) }));

async function readSheets(chunks: AsyncIterable<Buffer>): Promise<Sheet[]> {
  try {
    return await readXlsxFile(await repackWorkbook(chunks), { trim: false, parseNumber: formatNumber });
  } catch (error) {
    if (error instanceof UsageError || error instanceof NameError) throw error;
    throw new UsageError(
      `The input is a damaged workbook or zip archive (${describeCause(error)}). ${SAVE_AS_CSV}`,
    );
  }
}

function findSheet(sheets: readonly Sheet[], wanted: string): Sheet {
  const found = sheets.find(({ sheet }) => isHeading(sheet, wanted)) ?? sheets[Number(wanted) - 1];
  if (found) return found;
  const names = sheets.map(({ sheet }) => sheet);
  throw new UsageError(unknown('sheet', wanted, names));
}

/** The only sheet with data, or else the only one that has what we look for. */
function guessSheet(sheets: readonly Sheet[], { column, content }: TableOptions): Sheet {
  const isWanted = (cell: string): boolean =>
    (column !== undefined && isHeading(cell, column)) ||
    (content === 'names' ? headsNames(cell) : cell.includes('@'));
  const filled = sheets.filter(({ data }) => data.length > 0);
  if (filled.length < 2) return filled[0] ?? { sheet: '', data: [] };
  const [only, second] = filled.filter((sheet) =>
    recordsOf(sheet, 0, SAMPLE_LINES).some(({ cells }) => cells.some(isWanted)),
  );
  if (!only || second) {
    const names = sheets.map(({ sheet }, index) => `${index + 1} ${quote(sheet)}`).join(', ');
    throw new UsageError(
      `The workbook has several sheets. Give --sheet with a name or a number. They are: ${names}.`,
    );
  }
  notice('sheet', `Using the sheet ${quote(only.sheet)}.`);
  return only;
}

/** A text is stored once however many cells show it, so a sheet can be far larger than its XML. */
function requireWithinLimit({ data }: Sheet): void {
  let length = 0;
  for (const row of data) for (const cell of row) length += typeof cell === 'string' ? cell.length : 0;
  if (length > MOST_BYTES) throw tooLarge();
}

export async function readWorkbook(chunks: AsyncIterable<Buffer>, options: WorkbookOptions): Promise<Table> {
  const sheets = await readSheets(chunks);
  const sheet = options.sheet === undefined ? guessSheet(sheets, options) : findSheet(sheets, options.sheet);
  requireWithinLimit(sheet);
  const layout = chooseLayout(recordsOf(sheet, 0, SAMPLE_LINES), options.column, options.content);

  function* batches(): Generator<Row[]> {
    for (let start = 0; start < sheet.data.length; start += BATCH_ROWS)
      yield recordsOf(sheet, start, BATCH_ROWS).map((record) => toRow(record, layout));
  }
  const shape = { separator: ',', declaresSeparator: false, column: layout.column, width: layout.width };
  return { shape, batches: batches() };
}
