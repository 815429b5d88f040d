// Picks a table's column where none was given. A wrong guess makes accounts for the wrong people, so any doubt
// ends in a question.
import { quote } from '../../base/messages.js';
import { looksLikeAddress } from '../addresses/plain.js';
import { UsageError } from '../report.js';
import { columnsWhere, findHeader, headsNames, headsOthersAddresses, headsOwnAddresses } from './header.js';
import type { TableRecord } from './records.js';
import {
  askForColumn,
  cellsIn,
  columnsOfAddresses,
  mentionsAddress,
  type Records,
  withoutTitle,
} from './shape.js';

export type Choice = readonly [header: TableRecord | undefined, column: number];

/** Throws where the one column that is full of addresses may still be the wrong one. */
function requireNoDoubt(records: Records, [header, column]: Choice, shown: readonly string[] = []): void {
  const rows = records.filter(({ line }) => line > (header?.line ?? 0));
  const headings = header?.cells ?? [];
  const heading = headings[column] ?? '';
  function requireNoRival(columns: readonly number[]): void {
    const candidates = [...new Set([column, ...columns])].sort((a, b) => a - b);
    if (candidates.length > 1)
      throw askForColumn('Several columns may hold addresses.', shown, { candidates });
  }
  requireNoRival(columnsWhere(headings, headsOwnAddresses));
  if (headsOwnAddresses(heading) || records.every(({ cells }) => cells.length === 1)) return;

  requireNoRival([
    ...columnsWhere(headings, (cell) => /mail/i.test(cell)),
    ...rows.flatMap(({ cells }) => columnsWhere(cells, looksLikeAddress)),
  ]);
  if (headsOthersAddresses(heading))
    throw askForColumn(`The addresses under ${quote(heading)} may be other people's.`, shown);
  const addresses = cellsIn(rows, column).filter(mentionsAddress);
  if (2 * new Set(addresses).size <= addresses.length)
    throw askForColumn(`Column ${column + 1} repeats its addresses, which may be other people's.`, shown);
}

export function guessAddresses(records: Records): Choice {
  const table = withoutTitle(records);
  const top = table[0]?.cells;
  const candidates = columnsOfAddresses(table);
  const [column, second] = candidates;
  if (column === undefined && table.length === 1 && top?.some(headsOwnAddresses))
    throw new UsageError('The table has a header, but no rows. Check the export that made it.');
  if (column === undefined) throw askForColumn('No column holds addresses.', top);
  if (second !== undefined) throw askForColumn('Several columns hold addresses.', top, { candidates });
  const header = findHeader(records, column);
  requireNoDoubt(records, [header, column], header?.cells ?? top);
  return [header, column];
}

export function guessNames(records: Records): Choice {
  const hasHeading = ({ cells }: TableRecord): boolean => cells.some(headsNames);
  const table = withoutTitle(records);
  const header = table.find(hasHeading) ?? records.find(hasHeading);
  if (!header) throw askForColumn('No column evidently holds names.', table[0]?.cells);
  const candidates = columnsWhere(header.cells, headsNames);
  // A table that had usernames before `encode` added its own now has two such columns.
  if (candidates.length > 1) throw askForColumn('Several columns hold names.', header.cells, { candidates });
  return [header, header.cells.findIndex(headsNames)];
}
