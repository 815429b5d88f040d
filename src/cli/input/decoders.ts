// The decoder of each encoding.
import { isUtf8 } from 'node:buffer';
import { quote } from '../../base/messages.js';
import { UsageError } from '../report.js';

export type Decoder = (bytes: Buffer, isLast: boolean) => string;

/** Stands for bytes that cannot be read. No well-formed text holds a lone surrogate. */
const UNREADABLE = '\udfff';
const LONGEST_HELD_LINE = 1 << 16;

/** Names that Windows and `iconv` use, but the Encoding Standard does not. */
const ALIASES = new Map([
  ['utf16', 'utf-16'],
  ['utf16le', 'utf-16le'],
  ['utf16be', 'utf-16be'],
  ['cp932', 'shift_jis'],
  ['cp936', 'gbk'],
  ['cp949', 'euc-kr'],
  ['cp950', 'big5'],
]);

export const flagUnreadable = (text: string): string => text.replaceAll('\ufffd', UNREADABLE);

export function createDecoder(label: string, Implementation = TextDecoder): Decoder {
  const decoder = new Implementation(label, { ignoreBOM: true });
  // Without `stream`, some releases of Node read Windows-1252 as Latin-1.
  return (bytes, isLast) =>
    flagUnreadable(decoder.decode(bytes, { stream: true }) + (isLast ? decoder.decode() : ''));
}

/** The decoder for `--encoding`; `undefined` for UTF-8. */
export async function loadDecoder(name: string): Promise<Decoder | undefined> {
  if (/^utf-?8$/i.test(name)) return undefined;
  // Node's own decoders misread thousands of Korean and Hong Kong characters, without any sign of it.
  const standard = await import('@exodus/bytes/encoding.js');
  const label = standard.normalizeEncoding(ALIASES.get(name.toLowerCase()) ?? name);
  if (label === null || label === 'replacement') {
    throw new UsageError(
      `Unknown encoding ${quote(name)}. Try utf-8, utf-16le, windows-1252, macintosh or shift_jis.`,
    );
  }
  return label === 'utf-8' ? undefined : createDecoder(label, standard.TextDecoder);
}

/** Where the last whole line ends or, if lines are very long, the last whole character. */
function safeEnd(bytes: Buffer, separators: readonly number[]): number {
  const end = Math.max(...separators.map((separator) => bytes.lastIndexOf(separator))) + 1;
  if (bytes.length - end <= LONGEST_HELD_LINE) return end;
  const lastStart = bytes.subarray(-4).findLastIndex((byte) => (byte & 0xc0) !== 0x80);
  return bytes.length - 4 + Math.max(0, lastStart);
}

/** Gives the lines that are not UTF-8 to `fallback`, because lists are often pasted together from several sources. */
export function createUtf8Decoder(fallback: (line: Buffer) => string, endsAtNul: boolean): Decoder {
  const separators = endsAtNul ? [0] : [0x0a, 0x0d];
  const lines = endsAtNul ? /[^\0]+/g : /[^\r\n]+/g;
  let held: Buffer = Buffer.alloc(0);
  return (bytes, isLast) => {
    const all = held.length > 0 ? Buffer.concat([held, bytes]) : bytes;
    const whole = all.subarray(0, isLast ? all.length : safeEnd(all, separators));
    held = all.subarray(whole.length);
    if (isUtf8(whole)) return whole.toString();
    return whole.toString('latin1').replace(lines, (line) => {
      const raw = Buffer.from(line, 'latin1');
      return isUtf8(raw) ? raw.toString() : fallback(raw);
    });
  };
}
