// Streams the rows of a sheet (ECMA-376, part 1, 18.3.1). Only the texts that cells share are held.
import { NameError } from '../../base/errors.js';
import { quote } from '../../base/messages.js';
import { LONGEST_ROW, rowTooLong } from '../input/row.js';
import type { TableRecord } from '../table/records.js';
import type { Archive, Listener } from './archive.js';
import { formatIsoDate, formatNumber, type NumberKind } from './numbers.js';

/** What all sheets of a workbook share. */
export interface Workbook {
  readonly archive: Archive;
  readonly sharedString: (index: number) => string | undefined;
  /** What a number means under each style. */
  readonly kinds: readonly NumberKind[];
  readonly is1904: boolean;
  /** Whether its formulas ask to be calculated when it is opened. */
  readonly isUncalculated: boolean;
}

interface StoredCell {
  readonly style: number;
  type: string;
  value?: string;
  hasFormula?: boolean;
}

interface StoredRow {
  line: number;
  readonly cells: Map<number, StoredCell>;
  /** Of the values so far. */
  length: number;
}

const MOST_SHEET_BYTES = 2_000_000_000;
/** As in Excel. */
const MOST_COLUMNS = 1 << 14;
const REFERENCE = /^\$?([A-Z]{1,3})\$?(\d*)$/i;

export const CALCULATE = 'Open the workbook in a spreadsheet, recalculate it, and save it.';
export const UNCALCULATED = new NameError(
  'BAD_INPUT',
  `The cell's formula was never calculated. ${CALCULATE}`,
);

/** What XML cannot carry is written as `_x000D_`, and a literal `_x` of that shape as `_x005F_x`. */
const decodeEscapes = (text: string): string =>
  text.includes('_x')
    ? text.replace(/_x([\da-fA-F]{4})_/g, (_, hex) => String.fromCharCode(Number.parseInt(hex, 16)))
    : text;

/** Keeps them end to end outside the heap, which millions of small strings would fill. */
export async function readSharedStrings(archive: Archive, part: string): Promise<Workbook['sharedString']> {
  if (!archive.has(part)) return () => undefined;
  const entry = await archive.verify(part);
  // Both have room for the worst case, and take memory only as far as they are written.
  const texts = Buffer.allocUnsafe(2 * entry.uncompressedSize);
  const starts = new Uint32Array(Math.ceil(entry.uncompressedSize / '<si/>'.length) + 1);
  let [count, end] = [0, 0];
  await archive.read(entry, {
    text(name, text) {
      if (name === 't') end += texts.write(decodeEscapes(text), end, 'utf16le');
    },
    close(name) {
      if (name === 'si') starts[++count] = end;
    },
  });
  return (index) =>
    Number.isInteger(index) && index >= 0 && index < count
      ? texts.toString('utf16le', starts[index], starts[index + 1])
      : undefined;
}

function columnOf(reference: string): number {
  const [, letters] = REFERENCE.exec(reference) ?? [];
  if (letters === undefined) throw new Error(`there is no cell ${quote(reference)}`);
  return [...letters].reduce((sum, letter) => 26 * sum + Number.parseInt(letter, 36) - 9, 0) - 1;
}

/** A row or a cell that does not say where it stands follows the one before. */
function gatherRows(rows: StoredRow[]): Listener {
  let row: StoredRow = { line: 0, cells: new Map(), length: 0 };
  let cell: StoredCell = { style: 0, type: 'n' };
  let column = -1;
  return {
    open(name, { r: reference, s: style = '0', t: type = 'n' }) {
      if (name === 'row') {
        const line = reference === undefined ? row.line + 1 : Number(reference);
        if (!(Number.isSafeInteger(line) && line > row.line)) throw new Error('its rows are out of order');
        [row, column] = [{ line, cells: new Map(), length: 0 }, -1];
      } else if (name === 'c') {
        column = reference === undefined ? column + 1 : columnOf(reference);
        if (column >= MOST_COLUMNS) throw new Error(`a row has over ${MOST_COLUMNS} columns`);
        cell = { style: Number(style), type };
      } else if (name === 'f') cell.hasFormula = true;
      else if (name === 'v') cell.value = '';
      else if (name === 'is') [cell.type, cell.value] = ['inlineStr', ''];
    },
    text(name, text) {
      if (name !== 'v' && name !== 't') return;
      row.length += text.length;
      if (row.length <= LONGEST_ROW) cell.value = (cell.value ?? '') + decodeEscapes(text);
    },
    close(name) {
      if (name === 'c' && (cell.value || cell.hasFormula)) row.cells.set(column, cell);
      else if (name === 'row') rows.push(row);
    },
  };
}

function textOf({ type, value = '', style }: StoredCell, { sharedString, kinds, is1904 }: Workbook): string {
  if (type === 'str' || type === 'inlineStr') return value;
  const stored = value.trim();
  const kind = kinds[style] ?? 'number';
  if (stored === '' || type === 'e') return '';
  if (type === 'b') return stored === '1' || stored === 'true' ? 'TRUE' : 'FALSE';
  if (type === 'd') return formatIsoDate(stored, kind);
  if (type !== 's') return formatNumber(stored, kind, is1904);
  const text = sharedString(Number(stored));
  if (text === undefined) throw new Error(`the shared text ${quote(stored)} is missing`);
  return text;
}

/** Why a cell gives nothing to go by, though it is not empty. */
function flawOf({ type, value, hasFormula }: StoredCell, workbook: Workbook): NameError | undefined {
  if (type === 'e' && value)
    return new NameError('BAD_INPUT', `The cell shows the error ${quote(value)}. Fix it in the workbook.`);
  if (!hasFormula) return undefined;
  // A program that cannot calculate leaves the result out, or writes 0 and asks for a calculation.
  const isMissing = type === 'str' || type === 'inlineStr' ? value === undefined : !value;
  return isMissing || (workbook.isUncalculated && type === 'n' && value === '0') ? UNCALCULATED : undefined;
}

/** `undefined` for a row that shows nothing. */
function toRecord({ line, cells: stored, length }: StoredRow, workbook: Workbook): TableRecord | undefined {
  const cells: string[] = [];
  let flaws: Map<number, NameError> | undefined;
  let shown = 0;
  for (const [column, cell] of stored) {
    const [text, flaw] = [textOf(cell, workbook), flawOf(cell, workbook)];
    shown += text.length;
    if (shown > LONGEST_ROW) break;
    if (flaw) flaws = (flaws ?? new Map()).set(column, flaw);
    if (text === '' && !flaw) continue;
    while (cells.length < column) cells.push('');
    cells[column] = text;
  }
  const longest = Math.max(shown, length);
  if (longest > LONGEST_ROW) return { line, cells: [], error: rowTooLong(longest) };
  return cells.length > 0 ? { line, cells, flaws } : undefined;
}

/** The rows that show anything, each up to its last such cell. */
export async function* readSheet(workbook: Workbook, part: string): AsyncGenerator<TableRecord> {
  const { archive } = workbook;
  const rows: StoredRow[] = [];
  for await (const _ of archive.stream(await archive.verify(part, MOST_SHEET_BYTES), gatherRows(rows))) {
    for (const row of rows.splice(0)) {
      const record = toRecord(row, workbook);
      if (record) yield record;
    }
  }
}
