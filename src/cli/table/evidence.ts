// Whether a text is a table. Separators alone prove nothing: `Lee, Ann <ann@example.com>` has one, and so have a
// line of several addresses, the id `auth0|123`, and the slip `john,smith@example.com`.
import { looksLikeAddress } from '../addresses/plain.js';
import type { Content } from '../input/row.js';
import { headsAddresses, headsNames } from './headings.js';
import { RecordSplitter, type TableRecord } from './records.js';
import { chooseSeparator, SEPARATOR_LINE } from './separator.js';
import { filled, type Records, usualWidth } from './shape.js';

const mentionsAddress = ({ cells }: TableRecord): boolean => cells.some((cell) => cell.includes('@'));

/** A heading such as `Email`, beside other headings or above addresses. */
function hasAddressHeading(records: Records): boolean {
  const [first, second] = records.filter(mentionsAddress);
  return records.some((record) => {
    if (mentionsAddress(record) || !record.cells.some(headsAddresses)) return false;
    // A title may hold one address. But a lone `no email` below an address is a row of a list.
    return record.line < (filled(record) > 1 ? (second?.line ?? Infinity) : (first?.line ?? 0));
  });
}

/** Rows of one width, with addresses in cells of their own, and with other data beside them or a header above. */
function hasColumnOfAddresses(records: Records, separator: string): boolean {
  const { width, rows } = usualWidth(records);
  if (width < 2 || 2 * rows <= records.length) return false;
  const even = records.filter(({ cells }) => cells.length === width);
  const withAddresses = records.filter(mentionsAddress);
  const hasHeader = even[0] !== undefined && filled(even[0]) > 1 && !mentionsAddress(even[0]);
  const tabular = even.filter(({ cells }) => {
    const addresses = cells.filter((cell) => cell.includes('@'));
    const hasOtherData = cells.some((cell) => cell.trim() !== '' && !cell.includes('@'));
    return addresses.length > 0 && addresses.every(looksLikeAddress) && (hasHeader || hasOtherData);
  });
  // One row alone may be a slip of the finger, but nobody types a tab for a dot.
  return (
    tabular.length >= (hasHeader || separator === '\t' ? 1 : 2) && 2 * tabular.length > withAddresses.length
  );
}

export function isTable(sample: string, content: Content): boolean {
  if (SEPARATOR_LINE.test(`${sample}\n`)) return true;
  const separator = chooseSeparator(sample, ',', undefined);
  const records = new RecordSplitter(separator).push(sample, true).filter(filled);
  if (content === 'names')
    return records.some((record) => filled(record) > 1 && record.cells.some(headsNames));
  // Sign-in services put bars in their ids, as in `samlp|site|ann@example.com`.
  return hasAddressHeading(records) || (separator !== '|' && hasColumnOfAddresses(records, separator));
}
