// Reads one sheet of an Excel workbook (.xlsx) as a table.
import { posix } from 'node:path';
import { NameError } from '../../base/errors.js';
import { quote, unknown } from '../../base/messages.js';
import { describeCause } from '../../node/io-errors.js';
import type { ByteSource } from '../input/bytes.js';
import { SAMPLE_LINES } from '../input/peek.js';
import { SAVE_AS_CSV } from '../input/recognize.js';
import { LONGEST_ROW, type Row } from '../input/row.js';
import { notice, UsageError } from '../report.js';
import { headsNames, isHeading } from '../table/header.js';
import { chooseLayout, type Layout, type Table, type TableOptions, toRow } from '../table/layout.js';
import type { TableRecord } from '../table/records.js';
import { mentionsAddress, type Records } from '../table/shape.js';
import { Archive, type Attributes } from './archive.js';
import { kindsOfStyles } from './numbers.js';
import { CALCULATE, readSharedStrings, readSheet, UNCALCULATED, type Workbook } from './sheet.js';

interface Sheet {
  readonly name: string;
  /** Reads it anew at each call. A chart has no rows. */
  rows(): AsyncIterable<TableRecord> | Records;
}

interface WorkbookOptions extends TableOptions {
  /** A name or a number from 1; `undefined` to guess. */
  readonly sheet?: string;
}

const BATCH_ROWS = 500;
/** Empty rows are kept, so that results can be pasted beside their rows, but not the gulf above a stray cell. */
const MOST_EMPTY_ROWS = 1000;

/** A part that only this kind of archive has. */
const OTHER_FORMATS = [
  ['xl/workbook.bin', `a binary Excel workbook (.xlsb). ${SAVE_AS_CSV}`],
  ['content.xml', `an OpenDocument file (.ods or .odt). ${SAVE_AS_CSV}`],
  ['Index/Document.iwa', `a Numbers or Pages document. ${SAVE_AS_CSV}`],
  ['word/document.xml', 'a Word document. Save it as plain text.'],
] as const;

const isTrue = (value: string | undefined): boolean => value === '1' || value === 'true';

/** The attribute `r:id`, whatever prefix the file has chosen. */
const relationshipOf = (sheet: Attributes): string | undefined =>
  Object.entries(sheet).find(([name]) => name.endsWith(':id'))?.[1];

function explain(error: unknown): never {
  if (error instanceof UsageError || error instanceof NameError) throw error;
  const cause = describeCause(error).replace(/\.$/, '');
  throw new UsageError(`The input is a damaged workbook or zip archive (${cause}). ${SAVE_AS_CSV}`);
}

async function listSheets(archive: Archive): Promise<Sheet[]> {
  const root = (await archive.relationshipsOf('/')).find(({ kind }) => kind === 'officeDocument');
  const main = root?.part ?? '/xl/workbook.xml';
  const [, other] = OTHER_FORMATS.find(([part]) => archive.has(part)) ?? [];
  if (other) throw new UsageError(`The input is ${other}`);
  const { sheet, workbookPr, calcPr } = await archive.elementsOf(main, 'sheet', 'workbookPr', 'calcPr');
  if (sheet.length === 0) throw new UsageError('The input is a zip archive. Unpack it first.');

  const relationships = await archive.relationshipsOf(main);
  const partOf = (wanted: string): string =>
    relationships.find(({ kind }) => kind === wanted)?.part ?? `${posix.dirname(main)}/${wanted}.xml`;
  const { xf, numFmt } = await archive.elementsOf(partOf('styles'), 'xf', 'numFmt');
  const workbook: Workbook = {
    archive,
    sharedString: await readSharedStrings(archive, partOf('sharedStrings')),
    kinds: kindsOfStyles(xf, numFmt),
    is1904: isTrue(workbookPr[0]?.date1904),
    isUncalculated: isTrue(calcPr[0]?.fullCalcOnLoad),
  };
  const byId = new Map(relationships.map((relationship) => [relationship.id, relationship]));
  return sheet.map((attributes) => {
    const id = relationshipOf(attributes);
    const found = byId.get(id);
    if (id && !found) throw new Error(`the sheet ${quote(attributes.name)} is missing`);
    const rows = () => (found?.kind === 'worksheet' ? readSheet(workbook, found.part) : []);
    return { name: attributes.name ?? '', rows };
  });
}

async function* inBatches(records: AsyncIterable<TableRecord> | Records): AsyncGenerator<Records> {
  let batch: TableRecord[] = [];
  let size = 0;
  for await (const record of records) {
    for (const cell of record.cells) size += cell.length + 1;
    if (batch.push(record) < BATCH_ROWS && size < LONGEST_ROW) continue;
    yield batch;
    [batch, size] = [[], 0];
  }
  yield batch;
}

async function sampleOf(sheet: Sheet): Promise<Records> {
  for await (const batch of inBatches(sheet.rows())) return batch.slice(0, SAMPLE_LINES);
  return [];
}

function findSheet(sheets: readonly Sheet[], wanted: string): Sheet {
  const found = sheets.find(({ name }) => isHeading(name, wanted)) ?? sheets[Number(wanted) - 1];
  if (found) return found;
  const names = sheets.map(({ name }) => name);
  throw new UsageError(unknown('sheet', wanted, names));
}

/** The only sheet with data, or else the only one that has what we look for. */
async function guessSheet(sheets: readonly Sheet[], { column, content }: TableOptions): Promise<Sheet> {
  const isWanted = (cell: string): boolean =>
    (column !== undefined && isHeading(cell, column)) ||
    (content === 'names' ? headsNames(cell) : mentionsAddress(cell));
  const [filled, wanted]: [Sheet[], Sheet[]] = [[], []];
  for (const sheet of sheets) {
    const sample = await sampleOf(sheet);
    if (sample.length > 0) filled.push(sheet);
    if (sample.some(({ cells }) => cells.some(isWanted))) wanted.push(sheet);
  }
  if (filled.length < 2) return filled[0] ?? { name: '', rows: () => [] };
  const [only, second] = wanted;
  if (!only || second) {
    const names = sheets.map(({ name }, index) => `${index + 1} ${quote(name)}`).join(', ');
    throw new UsageError(
      `The workbook has several sheets. Give --sheet with a name or a number. They are: ${names}.`,
    );
  }
  notice('sheet', `Using the sheet ${quote(only.name)}.`);
  return only;
}

function padded(record: TableRecord, width: number): TableRecord {
  while (record.cells.length < width) record.cells.push('');
  return record;
}

function noticeUncalculated({ line, flaws }: TableRecord): void {
  if (flaws && [...flaws.values()].includes(UNCALCULATED))
    notice('uncalculated', `Some formulas were never calculated, first on line ${line}. ${CALCULATE}`);
}

async function* withEmptyCells(sheet: Sheet, width: number): AsyncGenerator<TableRecord> {
  let next = 1;
  for await (const record of sheet.rows()) {
    if (record.line - next <= MOST_EMPTY_ROWS)
      for (let line = next; line < record.line; line++) yield padded({ line, cells: [] }, width);
    next = record.line + 1;
    noticeUncalculated(record);
    yield padded(record, width);
  }
}

async function* readRows(sheet: Sheet, layout: Layout): AsyncGenerator<Row[]> {
  try {
    for await (const records of inBatches(withEmptyCells(sheet, layout.width)))
      yield records.map((record) => toRow(record, layout));
  } catch (error) {
    explain(error);
  }
}

async function openTable(bytes: ByteSource, options: WorkbookOptions): Promise<Table> {
  const sheets = await listSheets(await Archive.open(bytes));
  const sheet =
    options.sheet === undefined ? await guessSheet(sheets, options) : findSheet(sheets, options.sheet);
  const sample = await sampleOf(sheet);
  // Before the guess, which they may foil.
  sample.forEach(noticeUncalculated);
  const width = Math.max(...sample.map(({ cells }) => cells.length));
  const records = sample.map((record) => padded(record, width));
  const layout = chooseLayout(records, options);
  const table = { ...layout, separator: ',', declaresSeparator: false };
  return { table, batches: readRows(sheet, layout) };
}

export const readWorkbook = (bytes: ByteSource, options: WorkbookOptions): Promise<Table> =>
  openTable(bytes, options).catch(explain);
