// Reads a table of pins: the strings in the first column, or in that of `--column`, and the names in the other.
import { NameError } from '../../../base/errors.js';
import { quote } from '../../../base/messages.js';
import type { EncoderConfig } from '../../../encoder/options.js';
import type { LedgerEntry } from '../../../ledger/site-ledger.js';
import { rulesOf } from '../../../targets/check.js';
import { looksLikeAddress } from '../../addresses/plain.js';
import type { InputFlags } from '../../flags/input.js';
import type { Row } from '../../input/row.js';
import { openSource } from '../../input/source.js';
import { UsageError } from '../../report.js';
import { readRows } from './shared.js';

const NAME_HEADING = /^(user ?name|name|login|account|user|uid|encoded)$/i;

export interface PinTable {
  readonly pins: (LedgerEntry & { readonly line: number })[];
  readonly unreadable: { readonly line: number; readonly error: NameError }[];
}

const isFilled = (cell: string): boolean => cell.trim() !== '';

/** A pin that passed for the header would leave its account free for the next person. */
function requireEvidentHeader(rows: readonly Row[], column: string): void {
  const header = rows.find(({ role }) => role === 'header');
  if (!header || !/^\d+$/.test(column) || header.cells?.some((cell) => NAME_HEADING.test(cell.trim())))
    return;
  throw new UsageError(
    `Line ${header.line} may be a header or a pin. Give --column with its heading, or start the table with the headings string and name.`,
  );
}

function complaintOf({ text, cells = [] }: Row, name: string): string | undefined {
  if (text === undefined || !isFilled(name) || cells.slice(2).some(isFilled)) {
    return 'The row must have two cells: a string and its name.';
  }
  if (looksLikeAddress(name) && !text.includes('@')) {
    return `The name would be ${quote(name)}. If the names come first, give --column 2.`;
  }
  return undefined;
}

export async function readPins(flags: InputFlags, config: EncoderConfig): Promise<PinTable> {
  const { column = '1' } = flags;
  const source = await openSource([], { ...flags, column }, 'strings', config);
  if (!source.table || source.table.width < 2 || source.table.column > 1)
    throw new UsageError('Give a table of two columns, strings and names, with a comma or a tab between.');
  const nameColumn = 1 - source.table.column;
  const rows = await readRows(source);
  requireEvidentHeader(rows, column);

  const { isAccount } = rulesOf(config.target);
  const table: PinTable = { pins: [], unreadable: [] };
  for (const row of rows.filter(({ role, error, cells }) => !role && (error || cells?.some(isFilled)))) {
    const cell = row.cells?.[nameColumn] ?? '';
    const name = isAccount ? cell.trim() : cell;
    const complaint = complaintOf(row, name);
    const error = row.error ?? (complaint && new NameError('BAD_INPUT', complaint));
    if (error) table.unreadable.push({ line: row.line, error });
    else table.pins.push({ line: row.line, text: row.text ?? '', name });
  }
  return table;
}
