// Picks a table's column where none was given. A wrong guess makes accounts for the wrong people, so any doubt
// ends in a question.
import { quote } from '../../base/messages.js';
import { looksLikeAddress } from '../addresses/plain.js';
import { findHeader } from './header.js';
import { headsNames, headsOthersAddresses, headsOwnAddresses } from './headings.js';
import type { TableRecord } from './records.js';
import { askForColumn, cellsIn, type Records, withoutTitle } from './shape.js';

export type Choice = readonly [header: TableRecord | undefined, column: number];

const SEVERAL = 'Several columns may hold addresses.';

function isMostlyAddresses(cells: readonly string[]): boolean {
  const addresses = cells.filter((cell) => cell.includes('@')).length;
  // One of the cells may be the heading.
  return addresses > 0 && 2 * addresses >= cells.length - 1;
}

/** Why the one column that is full of addresses may still be the wrong one. */
function findDoubt(records: Records, [header, column]: Choice): string | undefined {
  const rows = records.filter(({ line }) => line > (header?.line ?? 0));
  const heading = header?.cells[column] ?? '';
  const otherHeadings = header?.cells.filter((_, index) => index !== column) ?? [];
  if (otherHeadings.some((cell) => headsOwnAddresses(cell))) return SEVERAL;
  if (headsOwnAddresses(heading) || records.every(({ cells }) => cells.length === 1)) return undefined;

  const isElsewhere = ({ cells }: TableRecord): boolean =>
    cells.some((cell, index) => index !== column && looksLikeAddress(cell));
  if (otherHeadings.some((cell) => /mail/i.test(cell)) || rows.some(isElsewhere)) return SEVERAL;
  if (headsOthersAddresses(heading)) return `The addresses under ${quote(heading)} may be other people's.`;
  const addresses = cellsIn(rows, column).filter((cell) => cell.includes('@'));
  if (2 * new Set(addresses).size <= addresses.length)
    return `Column ${column + 1} repeats its addresses, which may be other people's.`;
  return undefined;
}

export function guessAddresses(records: Records): Choice {
  const table = withoutTitle(records);
  const width = Math.max(...table.map(({ cells }) => cells.length));
  const columns = Array.from({ length: width }, (_, column) => column);
  const [column, second] = columns.filter((each) => isMostlyAddresses(cellsIn(table, each)));
  if (column === undefined) throw askForColumn('No column holds addresses.', table[0]);
  if (second !== undefined) throw askForColumn('Several columns hold addresses.', table[0]);
  const choice: Choice = [findHeader(records, column), column];
  const doubt = findDoubt(records, choice);
  if (doubt) throw askForColumn(doubt, choice[0] ?? table[0]);
  return choice;
}

export function guessNames(records: Records): Choice {
  const hasHeading = ({ cells }: TableRecord): boolean => cells.some(headsNames);
  const table = withoutTitle(records);
  const header = table.find(hasHeading) ?? records.find(hasHeading);
  if (!header) throw askForColumn('No column evidently holds names.', table[0]);
  // A table that had usernames before `encode` added its own now has two such columns.
  if (header.cells.filter(headsNames).length > 1) throw askForColumn('Several columns hold names.', header);
  return [header, header.cells.findIndex(headsNames)];
}
