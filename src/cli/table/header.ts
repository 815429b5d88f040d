// Which row of a table is its header, and what each heading says about its column.
import { quote } from '../../base/messages.js';
import { looksLikeAddress } from '../addresses/plain.js';
import type { TableShape } from '../input/row.js';
import { notice } from '../report.js';
import type { TableRecord } from './records.js';
import { askForColumn, mentionsAddress, type Records, withoutTitle } from './shape.js';

/** The headings that `encode` gives its results, numbered where the table had one already. */
const NAME_HEADING = /^(?:username|encoded)(?:_\d+)?$/;

const MAIL_WORD = /^(?:e?mails?|e?mail(?:add?ress?e?|id)|courriel|correo|upn)$/;
const ADDRESS_WORD = /^add?ress?(?:e|es)?$/;
/** Words that leave no doubt that the address is the one of the row's own person. */
const NEUTRAL_WORD = /^(?:e|user|name|id|your|primary|work|business|smtp|required|electrónico)$/;
/** Words that show the address to be somebody else's, or as a spare one. */
const OTHERS_WORD =
  /^(?:by|cc|reports|lead|boss|chef|manager|supervisor|vorgesetzt.*|responsable|approver|sponsor|owner|creator|admin|assistant|mentor|advis[eo]r|teacher|parent|guardian|mother|father|emergency|recovery|backup|alternat.*|secondary|forward.*|old|previous)$/;

/** Up to three words around one that speaks of mail, which is too short for a title. */
const SHORT_HEADING = /^(\S+ )?[^\s@]*(mail|address|principal|courriel|correo)[^\s@]*( \S+)?$/i;
const LONGEST_HEADING = 200;
/** What people type where they have no address. */
const PLACEHOLDER = /^(?:\P{L}*|#?n\/?a|none|null|unknown|tb[acd])$/iu;
const SPELLED_AT = / ?(?:[([{]at[)\]}]|[@＠]) ?| at (?=\S+\.\S)/i;

const plain = (heading: string): string => heading.trim().replace(/\s+/g, ' ').normalize('NFC').toLowerCase();

/** `managerEmail` is two words. A cell with an `@` is data, and has none. */
function wordsOf(cell: string): string[] {
  if (cell.includes('@')) return [];
  const spaced = plain(cell.replace(/(?<=[a-z])(?=[A-Z])/g, ' '));
  // Alone, a principal may be the head of a school.
  return spaced.replace(/principal.?name/g, ' upn ').match(/[\p{L}\d]+/gu) ?? [];
}

export const isHeading = (cell: string, wanted: string): boolean => plain(cell) === plain(wanted);

export const headsNames = (cell: string): boolean => NAME_HEADING.test(plain(cell));

/** As `Manager Email` and `Address` do. */
export const headsAddresses = (cell = ''): boolean =>
  wordsOf(cell).some((word) => MAIL_WORD.test(word) || ADDRESS_WORD.test(word));

/** As `E-mail address` and `userPrincipalName` do, but not `Manager Email` or `Address`. */
export function headsOwnAddresses(cell = ''): boolean {
  const words = wordsOf(cell).filter((word) => !NEUTRAL_WORD.test(word) && !ADDRESS_WORD.test(word));
  return words.length > 0 && words.every((word) => MAIL_WORD.test(word));
}

export const headsOthersAddresses = (cell = ''): boolean =>
  wordsOf(cell).some((word) => OTHERS_WORD.test(word));

export const columnsWhere = (cells: readonly string[], passes: (cell: string) => boolean): number[] =>
  cells.flatMap((cell, column) => (passes(cell) ? column : []));

/** The column that `flag` names, by its heading or its number from 1, beside the one that is worked on. */
export function findColumn({ headings, width }: TableShape, wanted: string, flag: string): number {
  if (/^\d+$/.test(wanted) && Number(wanted) >= 1 && Number(wanted) <= width) return Number(wanted) - 1;
  const candidates = columnsWhere(headings, (cell) => isHeading(cell, wanted));
  const [column, second] = candidates;
  if (column === undefined) throw askForColumn(`There is no column ${quote(wanted)}.`, headings, { flag });
  if (second === undefined) return column;
  throw askForColumn(`Several columns are named ${quote(wanted)}.`, headings, { flag, candidates });
}

/** Bare or wrapped. A sentence that mentions an address, as a title may, does not count. */
const holdsAddress = (cell: string): boolean =>
  looksLikeAddress(cell) || /^(?:mailto|smtp):\S+@|@[^\s<>]+>$|^[^\s@]+@[^\s@]+(?:[;,]| \()/i.test(cell);

/** As `ann(at)example.com`, `ann lee@example.com` and `ann.example.com` are, above an `address` that ends in `.com`. */
function isMistypedAddress(cell: string, address: string): boolean {
  const joined = cell.replace(SPELLED_AT, '@').toLowerCase();
  const [ending] = /\.\p{L}+(?=\P{L}*$)/u.exec(address.toLowerCase().slice(-LONGEST_HEADING)) ?? [];
  const isAddressLike = mentionsAddress(joined) || (ending !== undefined && joined.endsWith(ending));
  return isAddressLike && joined.split(/\s+/).length <= 2;
}

/** The header of a column that was not given by name; `undefined` if the table starts with data. */
export function findHeader(records: Records, column: number): TableRecord | undefined {
  const cellOf = (record: TableRecord | undefined): string => record?.cells[column]?.trim() ?? '';
  const [first, second] = records.filter((record) => holdsAddress(cellOf(record)));
  const table = withoutTitle(records);
  /** A row whose address is missing or mistyped is a person all the same, and must not pass for the header. */
  const isPerson = (record: TableRecord): boolean =>
    record.flaws?.has(column) === true ||
    (first !== undefined &&
      (isMistypedAddress(cellOf(record), cellOf(first)) ||
        (table.includes(record) && PLACEHOLDER.test(cellOf(record)))));
  const above = (address: TableRecord | undefined): Records =>
    records.filter((record) => record.line < (address?.line ?? 0) && !isPerson(record));
  const isHeader = (record: TableRecord): boolean =>
    SHORT_HEADING.test(cellOf(record).slice(0, LONGEST_HEADING));
  // A title may hold one address, of whoever made the export.
  const headed = above(first).findLast(isHeader) ?? above(second ?? first).findLast(isHeader);
  if (headed) return headed;

  const [top] = table;
  const nearest = above(first).at(-1);
  const startsWithData = top !== undefined && (top === first || isPerson(top));
  const header = startsWithData
    ? above(top).at(-1)
    : top?.cells.length === 1 && headsAddresses(cellOf(nearest))
      ? nearest
      : top;
  if (header && !headsAddresses(cellOf(header)))
    notice('header', `Line ${header.line} was taken for the header, and gets no result.`);
  return header;
}
