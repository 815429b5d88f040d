// Whether a text is a table, and with which separator. Separators alone prove nothing: `Lee, Ann <ann@example.com>`
// has one, and so have a line of several addresses, the id `auth0|123`, and the slip `john,smith@example.com`.
import { looksLikeAddress } from '../addresses/plain.js';
import type { Content } from '../input/row.js';
import { headsAddresses, headsNames, isHeading } from './header.js';
import { RecordSplitter, type TableRecord } from './records.js';
import { filled, isRuled, mentionsAddress, type Records, usualWidth } from './shape.js';

/** Excel's way for a file to name its separator. */
export const SEPARATOR_LINE = /^"?sep=(.)"?[,;\t]*(?:\r\n?|\n)/i;

const SEPARATORS = [',', ';', '\t', '|'];

/** The separator that sets the wanted heading and the most addresses apart or, failing that, gives the most even rows. */
export function chooseSeparator(sample: string, preferred: string, wanted: string | undefined): string {
  const scores = [...new Set([preferred, ...SEPARATORS])].map((separator) => {
    const records = new RecordSplitter(separator).push(sample, true).filter(filled);
    const { width, rows } = usualWidth(records);
    const cells = records.flatMap((record) => record.cells);
    const named = wanted !== undefined && cells.some((cell) => isHeading(cell, wanted));
    return {
      separator,
      score: [Number(named), cells.filter(looksLikeAddress).length, width > 1 ? rows : 0, width],
    };
  });
  const difference = (a: number[], b: number[]): number =>
    a.map((value, at) => value - (b[at] ?? 0)).find(Boolean) ?? 0;
  return scores.sort((a, b) => difference(b.score, a.score))[0]?.separator ?? preferred;
}

const hasAddress = ({ cells }: TableRecord): boolean => cells.some(mentionsAddress);

/** A heading such as `Email`, beside other headings or above addresses. */
function hasAddressHeading(records: Records): boolean {
  const [first, second] = records.filter(hasAddress);
  return records.some((record) => {
    if (hasAddress(record) || !record.cells.some(headsAddresses)) return false;
    // A title may hold one address. But a lone `no email` below an address is a row of a list.
    return record.line < (filled(record) > 1 ? (second?.line ?? Infinity) : (first?.line ?? 0));
  });
}

/** Rows of one width, with addresses in cells of their own, and with other data beside them or a header above. */
function hasColumnOfAddresses(records: Records, separator: string): boolean {
  const { width, rows } = usualWidth(records);
  if (width < 2 || 2 * rows <= records.length) return false;
  const even = records.filter(({ cells }) => cells.length === width);
  const withAddresses = records.filter(hasAddress);
  const hasHeader = even[0] !== undefined && filled(even[0]) > 1 && !hasAddress(even[0]);
  const tabular = even.filter(({ cells }) => {
    const addresses = cells.filter(mentionsAddress);
    const hasOtherData = cells.some((cell) => cell.trim() !== '' && !mentionsAddress(cell));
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
  if (isRuled(records)) return true;
  if (content === 'names')
    return records.some((record) => filled(record) > 1 && record.cells.some(headsNames));
  // Sign-in services put bars in their ids, as in `samlp|site|ann@example.com`.
  return hasAddressHeading(records) || (separator !== '|' && hasColumnOfAddresses(records, separator));
}
