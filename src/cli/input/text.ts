// Turns bytes into text: the one place that knows of encodings.
import { isUtf8 } from 'node:buffer';
import { notice, UsageError } from '../report.js';

/** Stands for bytes that cannot be read. No well-formed text holds a lone surrogate. */
const UNREADABLE = '\udfff';

export interface TextOptions {
  readonly encoding?: string;
  /** Guess nothing, and keep a byte-order mark. */
  readonly exact: boolean;
}

export interface TextSource {
  /** Whether the input so far is UTF-8 without a byte-order mark. */
  isPlainUtf8(): boolean;
  readonly chunks: AsyncIterable<string>;
}

type Decoder = (bytes: Buffer, isLast: boolean) => string;

const SNIFFED_BYTES = 4;
const SAMPLED_BYTES = 1024;
const LONGEST_HELD_LINE = 1 << 16;
const MARKS = { efbbbf: 'utf-8', fffe: 'utf-16le', feff: 'utf-16be' };
const SAVE_AS_CSV = 'The input is a workbook. Open it in your spreadsheet, and save it as CSV.';
const UTF_32 = 'The input is UTF-32. Save it as UTF-8.';
const REFUSED = { '504b0304': SAVE_AS_CSV, d0cf11e0: SAVE_AS_CSV, fffe0000: UTF_32, '0000feff': UTF_32 };

function labelledDecoder(label: string): Decoder {
  const decoder = new TextDecoder(label, { ignoreBOM: true });
  // Without `stream`, some releases of Node read Windows-1252 as Latin-1.
  return (bytes, isLast) =>
    (decoder.decode(bytes, { stream: true }) + (isLast ? decoder.decode() : '')).replaceAll(
      '\ufffd',
      UNREADABLE,
    );
}

/** Where the last whole line ends or, if lines are very long, the last whole character. */
function safeEnd(bytes: Buffer, separators: readonly number[]): number {
  const end = Math.max(...separators.map((separator) => bytes.lastIndexOf(separator))) + 1;
  if (bytes.length - end <= LONGEST_HELD_LINE) return end;
  const lastStart = bytes.subarray(-4).findLastIndex((byte) => (byte & 0xc0) !== 0x80);
  return bytes.length - 4 + Math.max(0, lastStart);
}

/** Judges line by line, because lists are often pasted together from several sources. */
function utf8Decoder(fallback: (line: Buffer) => string, exact: boolean): Decoder {
  const separators = exact ? [0] : [0x0a, 0x0d];
  const lines = exact ? /[^\0]+/g : /[^\r\n]+/g;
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

function canonicalLabel(label: string): string {
  try {
    return new TextDecoder(label.replace(/^utf16/i, 'utf-16')).encoding;
  } catch {
    throw new UsageError(
      `Unknown encoding "${label}". Try utf-8, utf-16le, windows-1252, macintosh or shift_jis.`,
    );
  }
}

/** UTF-16 without a mark shows in the zero bytes of its ASCII, which are all at even or all at odd places. */
function guessUtf16(head: Buffer): string | undefined {
  const sample = head.subarray(0, SAMPLED_BYTES);
  const [even = 0, odd = 0] = [0, 1].map(
    (parity) => sample.filter((byte, at) => byte === 0 && at % 2 === parity).length,
  );
  if (Math.abs(odd - even) < Math.max(2, sample.length / 16)) return undefined;
  return odd > even ? 'utf-16le' : 'utf-16be';
}

function chooseDecoder(label: string | undefined, exact: boolean, onFallback: () => void): Decoder {
  if (label !== undefined && label !== 'utf-8') return labelledDecoder(label);
  if (label !== undefined || exact)
    return utf8Decoder((line) => line.toString().replaceAll('\ufffd', UNREADABLE), exact);
  const windows1252 = labelledDecoder('windows-1252');
  return utf8Decoder((line) => {
    onFallback();
    return windows1252(line, false);
  }, exact);
}

export async function readText(
  bytes: AsyncIterable<Buffer>,
  { encoding, exact }: TextOptions,
): Promise<TextSource> {
  const given = encoding === undefined ? undefined : canonicalLabel(encoding);
  const iterator = bytes[Symbol.asyncIterator]();
  let head: Buffer = Buffer.alloc(0);
  while (head.length < SNIFFED_BYTES) {
    const next = await iterator.next();
    if (next.done) break;
    head = Buffer.concat([head, next.value]);
  }
  const start = exact ? '' : head.toString('hex', 0, SNIFFED_BYTES);
  const [, refusal] = Object.entries(REFUSED).find(([magic]) => start === magic) ?? [];
  if (refusal) throw new UsageError(refusal);
  const [mark = '', marked] = Object.entries(MARKS).find(([magic]) => start.startsWith(magic)) ?? [];
  const label = marked ?? given ?? (exact ? undefined : guessUtf16(head));
  let isPlain = !marked && (label ?? 'utf-8') === 'utf-8';
  const decode = chooseDecoder(label, exact, () => {
    isPlain = false;
    notice(
      'encoding',
      'Lines that are not UTF-8 were read as Windows-1252. If that is wrong, give --encoding.',
    );
  });

  async function* chunks(): AsyncGenerator<string> {
    yield decode(head.subarray(mark.length / 2), false);
    for await (const chunk of { [Symbol.asyncIterator]: () => iterator }) yield decode(chunk, false);
    yield decode(Buffer.alloc(0), true);
  }
  return { isPlainUtf8: () => isPlain, chunks: chunks() };
}

/** Ends every line with LF alone. */
export async function* asLines(chunks: AsyncIterable<string>): AsyncGenerator<string> {
  let afterReturn = false;
  let held = '';
  for await (const chunk of chunks) {
    if (chunk === '') continue;
    const rest = held + (afterReturn && chunk.startsWith('\n') ? chunk.slice(1) : chunk);
    afterReturn = chunk.endsWith('\r');
    // Old DOS programs end a file with Ctrl-Z.
    held = rest.endsWith('\x1a') ? '\x1a' : '';
    yield rest.slice(0, rest.length - held.length).replace(/\r\n?/g, '\n');
  }
}
