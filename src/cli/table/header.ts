import { looksLikeAddress } from '../addresses/plain.js';
import { notice } from '../report.js';
import { headsAddresses } from './headings.js';
import type { TableRecord } from './records.js';
import { type Records, withoutTitle } from './shape.js';

/** Up to three words around one that speaks of mail, which is too short for a title. */
const SHORT_HEADING = /^(\S+ )?[^\s@]*(mail|address|principal|courriel|correo)[^\s@]*( \S+)?$/i;
const LONGEST_HEADING = 200;

/** The header of a column that was not given by name; `undefined` if the table starts with data. */
export function findHeader(records: Records, column: number): TableRecord | undefined {
  const cellOf = (record: TableRecord | undefined): string => record?.cells[column]?.trim() ?? '';
  const [first, second] = records.filter((record) => holdsAddress(cellOf(record)));
  const above = (address: TableRecord | undefined): Records =>
    records.filter(({ line }) => line < (address?.line ?? 0));
  const isHeader = (record: TableRecord): boolean =>
    SHORT_HEADING.test(cellOf(record).slice(0, LONGEST_HEADING));
  // A title may hold one address, of whoever made the export.
  const headed = above(first).findLast(isHeader) ?? above(second ?? first).findLast(isHeader);
  if (headed) return headed;

  const [top] = withoutTitle(records);
  const nearest = above(first).at(-1);
  const isNearest =
    first !== undefined && (top === first || (top?.cells.length === 1 && headsAddresses(cellOf(nearest))));
  const header = isNearest ? nearest : top;
  if (header && !headsAddresses(cellOf(header)))
    notice('header', `Line ${header.line} was taken for the header, and gets no result.`);
  return header;
}

/** Bare or wrapped. A sentence that mentions an address, as a title may, does not count. */
const holdsAddress = (cell: string): boolean =>
  looksLikeAddress(cell) || /^(?:mailto|smtp):\S+@|@[^\s<>]+>$|^[^\s@]+@[^\s@]+(?:[;,]| \()/i.test(cell);
