// Reads a table of pins: a column of strings and a column of their names. A wrong pin hands somebody another's
// account, so any doubt about the two ends in a question.
import { Option } from 'commander';
import { NameError } from '../../../base/errors.js';
import { quote } from '../../../base/messages.js';
import type { EncoderConfig } from '../../../encoder/options.js';
import type { LedgerEntry } from '../../../ledger/site-ledger.js';
import { rulesOf } from '../../../targets/check.js';
import { looksLikeAddress } from '../../addresses/plain.js';
import type { InputFlags } from '../../flags/input.js';
import type { Row, TableShape } from '../../input/row.js';
import { openSource } from '../../input/source.js';
import { UsageError } from '../../report.js';
import { isGuarded } from '../../results/spreadsheet.js';
import { columnsWhere, findColumn, headsAddresses, headsNames, isHeading } from '../../table/header.js';
import {
  askForColumn,
  columnsOfAddresses,
  mentionsAddress,
  type Records,
  withoutTitle,
} from '../../table/shape.js';

export interface PinTableFlags extends InputFlags {
  readonly nameColumn?: string;
}

export interface PinTable {
  readonly pins: (LedgerEntry & { readonly line: number })[];
  readonly unreadable: { readonly line: number; readonly error: NameError }[];
}

type Rows = readonly Pick<Row, 'cells'>[];

const FLAG = '--name-column';
const ACCOUNT_HEADING = /^(?:(?:user|login|account|samaccount)[ _]?(?:name)?|uid)$/i;

export const nameColumnFlag = (): Option =>
  new Option(`${FLAG} <name>`, "the table's column of names (a heading, or a number from 1)").helpGroup(
    'Input:',
  );

const isFilled = (cell = ''): boolean => cell.trim() !== '';
const headsAccounts = (cell = ''): boolean => headsNames(cell) || ACCOUNT_HEADING.test(cell.trim());
const headsStrings = (cell = ''): boolean => isHeading(cell, 'string');

/** `Name` may head people's names, and counts only beside `string`. */
const namesIn = (headings: readonly string[]): number[] =>
  columnsWhere(
    headings,
    (cell) => headsAccounts(cell) || (isHeading(cell, 'name') && headings.some(headsStrings)),
  );

const needsTwoColumns = (): UsageError =>
  new UsageError('Give a table of at least two columns, strings and names, with a comma or a tab between.');

/** Those that the first row or most rows fill. A sheet's table may stand anywhere, and have a note beside it. */
function usedColumns(rows: Rows): number[] {
  const counts: number[] = [];
  for (const { cells = [] } of rows)
    for (const column of columnsWhere(cells, isFilled)) counts[column] = (counts[column] ?? 0) + 1;
  return counts.flatMap((count, column) =>
    isFilled(rows[0]?.cells?.[column]) || 2 * count > rows.length ? column : [],
  );
}

/** Of two columns the strings are the first, unless the table shows otherwise. Among more, they are the addresses. */
function pickStrings(sample: Records, { nameColumn = '' }: PinTableFlags): string | undefined {
  const table = withoutTitle(sample);
  const top = table[0]?.cells ?? [];
  const [first, second, third] = usedColumns(table);
  if (first === undefined || second === undefined) throw needsTwoColumns();
  if (top.some(headsStrings)) return 'string';
  if (third !== undefined) return undefined;
  const isNamed = nameColumn === `${first + 1}` || isHeading(top[first] ?? '', nameColumn);
  const mayHoldNames = headsAccounts(top[first]) || mentionsAddress(top[second]);
  const areNamesFirst = isNamed || (mayHoldNames && columnsOfAddresses(table).join() === `${second}`);
  return `${(areNamesFirst ? second : first) + 1}`;
}

function findNames(table: TableShape, rows: Rows, { nameColumn }: PinTableFlags): number {
  const { column: strings, headings } = table;
  const others = usedColumns(rows).filter((column) => column !== strings);
  if (nameColumn !== undefined) {
    const column = findColumn(table, nameColumn, FLAG);
    if (column === strings)
      throw askForColumn(`Column ${column + 1} holds the names, not the strings.`, headings);
    return column;
  }
  if (others.length === 0) throw needsTwoColumns();
  const candidates = others.length === 1 ? others : namesIn(headings).filter((column) => column !== strings);
  const [column, second] = candidates;
  if (column === undefined) throw askForColumn('No column evidently holds names.', headings, { flag: FLAG });
  if (second !== undefined)
    throw askForColumn('Several columns hold names.', headings, { flag: FLAG, candidates });
  return column;
}

/** A pin that passed for the header would leave its account free for the next person. */
function requireEvidentHeader(rows: readonly Row[], { column = '', nameColumn = '' }: PinTableFlags): void {
  const isEvident = (cell: string): boolean =>
    headsAccounts(cell) ||
    headsAddresses(cell) ||
    ['name', column, nameColumn].some((name) => /\D/.test(name) && isHeading(cell, name));
  const header = rows.find(({ role }) => role === 'header');
  if (header && !header.cells?.some(isEvident)) {
    throw new UsageError(
      `Line ${header.line} may be a header or a pin. If it is a pin, put the headings string and name above it. If not, give --column with its heading.`,
    );
  }
}

function complaintOf({ text, cells = [] }: Row, name: string): string | undefined {
  if (text === undefined || !isFilled(name)) return 'The row must have a string and its name.';
  if (looksLikeAddress(name) && !text.includes('@'))
    return `The name would be ${quote(name)}. If the strings are there, give --column ${cells.findIndex((cell) => cell.includes(name)) + 1}.`;
  return undefined;
}

export async function readPins(flags: PinTableFlags, config: EncoderConfig): Promise<PinTable> {
  const pickColumn = (sample: Records): string | undefined => pickStrings(sample, flags);
  const { table, format, batches } = await openSource([], { ...flags, pickColumn }, 'strings', config);
  if (!table) throw needsTwoColumns();
  const rows: Row[] = [];
  for await (const batch of batches)
    rows.push(
      ...batch.filter(({ role, error, cells }) => role !== 'title' && (error || cells?.some(isFilled))),
    );
  const names = findNames(table, rows, flags);
  requireEvidentHeader(rows, flags);
  const isOwnOutput = format === 'table' && headsNames(table.headings[names] ?? '');

  const { isAccount } = rulesOf(config.target);
  const found: PinTable = { pins: [], unreadable: [] };
  for (const row of rows.filter(({ role }) => role === undefined)) {
    const { line, text = '', cells = [] } = row;
    const name = isAccount ? (cells[names] ?? '').trim() : (cells[names] ?? '');
    const flaw = row.error ?? row.flaws?.get(names);
    // As `encode` leaves the row of somebody without an address.
    if (!flaw && text === '' && name === '') continue;
    const guarded = isOwnOutput ? [text, name].find(isGuarded) : undefined;
    const complaint = guarded
      ? `The ' of ${quote(guarded)} may only guard a formula. Write the table with --keep-formulas, or pin this row by itself.`
      : complaintOf(row, name);
    const error = flaw ?? (complaint && new NameError('BAD_INPUT', complaint));
    if (error) found.unreadable.push({ line, error });
    else found.pins.push({ line, text, name });
  }
  return found;
}
