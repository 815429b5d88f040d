// The files that people mistake for a list, each with what to do about it.
import { UsageError } from '../report.js';

type Signature = readonly [start: RegExp, advice: string];

const SAVE_AS_CSV = 'Open it in your spreadsheet, and save it as CSV.';
const OR_VERBATIM = 'To take each line as it stands, give --verbatim.';

/** Matched against the first bytes in hex. */
const BINARY: readonly Signature[] = [
  [/^d0cf11e0/, `an old Excel workbook (.xls), or one with a password. ${SAVE_AS_CSV}`],
  [/^(?:fffe0000|0000feff)/, 'UTF-32. Save it as UTF-8.'],
  [/^1f8b08/, 'compressed with gzip. Unpack it first.'],
  [/^425a683.314159265359/, 'compressed with bzip2. Unpack it first.'],
  [/^fd377a58/, 'compressed with xz. Unpack it first.'],
  [/^28b52ffd/, 'compressed with Zstandard. Unpack it first.'],
  [/^377abcaf/, 'a 7-Zip archive. Unpack it first.'],
  [/^53514c69746520666f726d6174203300/, 'an SQLite database. Export the table as CSV.'],
  [/^(?:89504e47|ffd8ff)/, 'a picture (PNG or JPEG). Get the list as text or CSV.'],
];

const TEXT: readonly Signature[] = [
  [/^BEGIN:VCARD\b/i, 'a vCard file. Export the contacts as CSV or LDIF.'],
  [/^BEGIN:VCALENDAR\b/i, 'an iCalendar file. Get the list as text or CSV.'],
  [/^%PDF-\d/, 'a PDF document. Get the list as text or CSV.'],
  [/^\{\\rtf/, 'rich text (RTF). Save it as plain text.'],
  [/^<(?:!doctype html|html|table)[\s>]/i, `an HTML page. ${SAVE_AS_CSV}`],
  [/^<(?:\?xml\s|\w+\s+(?:\w+="[^"]*"\s+)?xmlns)/, 'XML. Export it as CSV.'],
  [/^(?:\[\s*[{["]|\{\s*"[^"]*"\s*:)/, 'JSON. Take the addresses out first, as "jq -r" does.'],
  // As PowerShell's Format-Table prints it. Cells may hold spaces too, and long ones are cut short.
  [/^.*\n *-{2,}(?: +-{2,})+ *\n/, 'a table lined up with spaces. Export it as CSV, as Export-Csv does.'],
  [/^From \S+ \w{3} \w{3} [ \d]\d /, 'a mailbox (mbox). Get the list as text or CSV.'],
];

const LONGEST_SIGNATURE = 16;

const adviceFor = (start: string, signatures: readonly Signature[]): string | undefined =>
  signatures.find(([pattern]) => pattern.test(start))?.[1];

export const isZip = (head: Buffer): boolean => head.toString('latin1', 0, 4) === 'PK\x03\x04';

export function refuseBinaryFormats(head: Buffer): void {
  const advice = adviceFor(head.toString('hex', 0, LONGEST_SIGNATURE), BINARY);
  if (advice) throw new UsageError(`The input is ${advice}`);
}

export function refuseTextFormats(sample: string): void {
  const advice = adviceFor(sample.trimStart(), TEXT);
  if (advice) throw new UsageError(`The input is ${advice} ${OR_VERBATIM}`);
}
