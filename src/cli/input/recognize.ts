// Tells by its start whether an input is a list, a table or LDIF, or what to do about it if it is none of these.
import { looksLikeAddress } from '../addresses/plain.js';
import { UsageError } from '../report.js';
import { isFullSample, peek, sampleOf } from './peek.js';
import type { Content } from './row.js';

export interface Recognized {
  readonly format: 'list' | 'table' | 'ldif';
  /** The whole text, from its start. */
  readonly chunks: AsyncIterable<string>;
}

type Signature = readonly [start: RegExp, advice: string];

export const SAVE_AS_CSV = 'Open it in your spreadsheet, and save it as CSV.';
const OR_VERBATIM = 'To take each line as it stands, give --verbatim.';

/** The files that people mistake for a list, by their first bytes in hex. */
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

export const isZip = (firstBytes: Buffer): boolean => firstBytes.toString('latin1', 0, 4) === 'PK\x03\x04';

export function refuseBinaryFormats(firstBytes: Buffer): void {
  const advice = adviceFor(firstBytes.toString('hex', 0, LONGEST_SIGNATURE), BINARY);
  if (advice) throw new UsageError(`The input is ${advice}`);
}

function refuseTextFormats(sample: string): void {
  const advice = adviceFor(sample.trimStart(), TEXT);
  if (advice) throw new UsageError(`The input is ${advice} ${OR_VERBATIM}`);
}

/** Comments, with their folded lines, and the version. */
const LDIF_OPENING = /^(?:(?:[# ].*|version: *1 *)?\n)*/;
/** What `ldapsearch` opens with, even where it finds nothing. */
const LDIF_SIGN = /^(?:version: *1 *$|# (?:extended LDIF$|LDAPv3$|search result$|ref:? ?ldaps?:))/m;
/** Lines that only lead up to the data: a header, a comment, or the start of an entry or a document. */
const PREAMBLE = /[,;\t]|^(?:[#<[{]|version:|dn:|begin:)|mail|principal/im;

function isLdif(sample: string): boolean {
  const [opening = ''] = LDIF_OPENING.exec(`${sample}\n`) ?? [];
  const rest = sample.slice(opening.length);
  return /^dn:/i.test(rest) || (LDIF_SIGN.test(opening) && /^(?:$|search:|result:|ref:)/.test(rest));
}

const firstLine = (text: string): string | undefined => /^(.*)[\r\n]/.exec(text.trimStart())?.[1];

const hasNewLine = (taken: readonly string[]): boolean => /[\r\n]/.test(taken.at(-1) ?? '');

/** No table starts with a line that is one address, so the commonest input needs no further look. */
function startsWithAddress(text: string): boolean {
  const line = firstLine(text) ?? '';
  return looksLikeAddress(line) && !line.includes('|');
}

/** A program may write one line and wait for its name. So at a pause we go by what has come, if that is data. */
const holdsData = (text: string): boolean =>
  firstLine(text) !== undefined && (text.includes('@') || !PREAMBLE.test(text));

/** Throws for the formats that the command cannot read. */
export async function recognize(
  text: AsyncIterable<string>,
  { content, isInteractive }: { content: Content; isInteractive: boolean },
): Promise<Recognized> {
  const { taken, chunks } = await peek(
    text,
    (start) => isFullSample(start) || (hasNewLine(start) && startsWithAddress(start.join(''))),
    (start) => isInteractive && holdsData(start.join('')),
  );
  const sample = sampleOf(taken);
  if (startsWithAddress(`${sample}\n`)) return { format: 'list', chunks };
  if (isLdif(sample)) return { format: 'ldif', chunks };
  if (content === 'strings') refuseTextFormats(sample);
  const { isTable } = await import('../table/evidence.js');
  return { format: isTable(sample, content) ? 'table' : 'list', chunks };
}
