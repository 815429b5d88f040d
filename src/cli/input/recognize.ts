// Tells by its first lines whether a text is a list, a table or LDIF.
import { looksLikeAddress } from '../addresses/plain.js';
import { isFullSample, peek, sampleOf } from './peek.js';
import type { Content } from './row.js';
import { refuseTextFormats } from './signatures.js';

export interface Recognized {
  readonly format: 'list' | 'table' | 'ldif';
  /** The whole text, from its start. */
  readonly chunks: AsyncIterable<string>;
}

/** After comments and the version, the first entry starts with its name. */
const LDIF = /^(?:(?:[# ].*|version: *1 *)?\n)*dn:/i;
/** What `ldapsearch` starts with, even where it finds nothing. */
const LDIF_COMMENT = '# extended LDIF\n';
/** Lines that only lead up to the data: a header, a comment, or the start of an entry or a document. */
const PREAMBLE = /[,;\t]|^(?:[#<[{]|version:|dn:|begin:)|mail|principal/im;

const firstLine = (text: string): string | undefined => /^(.*)\n/.exec(text.trimStart())?.[1];

const hasNewLine = (taken: readonly string[]): boolean => taken.at(-1)?.includes('\n') === true;

/** No table starts with a line that is one address, so the commonest input needs no further look. */
function startsWithAddress(text: string): boolean {
  const line = firstLine(text) ?? '';
  return looksLikeAddress(line) && !line.includes('|');
}

/** A program may write one line and wait for its name. So at a pause we go by what has come, if that is data. */
const holdsData = (text: string): boolean =>
  firstLine(text) !== undefined && (text.includes('@') || !PREAMBLE.test(text));

/** Takes text with LF line ends. Throws for the formats that the command cannot read. */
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
  if (LDIF.test(sample) || sample.startsWith(LDIF_COMMENT)) return { format: 'ldif', chunks };
  if (content === 'strings') refuseTextFormats(sample);
  const { isTable } = await import('../table/evidence.js');
  return { format: isTable(sample, content) ? 'table' : 'list', chunks };
}
