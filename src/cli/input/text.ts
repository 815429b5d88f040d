// Turns bytes into text: the one place that chooses an encoding.
import { notice } from '../report.js';
import { createDecoder, createUtf8Decoder, type Decoder, loadDecoder, markUnreadable } from './decoders.js';
import { peekBytes } from './peek.js';

export interface TextOptions {
  readonly encoding?: string;
  /** Guess nothing, and keep a byte-order mark. */
  readonly exact?: boolean;
}

export interface TextSource {
  readonly chunks: AsyncIterable<string>;
  /** Whether the input so far is UTF-8 without a byte-order mark. */
  isPlainUtf8(): boolean;
  /** Whether the encoding of any of the input so far was a guess. */
  isGuessed(): boolean;
}

const SAMPLED_BYTES = 1024;
const MARKS = { efbbbf: 'utf-8', fffe: 'utf-16le', feff: 'utf-16be' };

/** UTF-16 without a mark shows in the zero bytes of its ASCII, which are all at even or all at odd places. */
function guessUtf16(head: Buffer): string | undefined {
  const sample = head.subarray(0, SAMPLED_BYTES);
  const [even = 0, odd = 0] = [0, 1].map(
    (parity) => sample.filter((byte, at) => byte === 0 && at % 2 === parity).length,
  );
  if (Math.abs(odd - even) < Math.max(2, sample.length / 16)) return undefined;
  return odd > even ? 'utf-16le' : 'utf-16be';
}

async function* decodeAll(
  chunks: AsyncIterable<Buffer>,
  markLength: number,
  decode: Decoder,
): AsyncGenerator<string> {
  let toSkip = markLength;
  for await (const chunk of chunks) {
    yield decode(chunk.subarray(toSkip), false);
    toSkip = Math.max(0, toSkip - chunk.length);
  }
  yield decode(Buffer.alloc(0), true);
}

/** A byte-order mark comes first, then `encoding`, then a guess. */
export async function readText(
  bytes: AsyncIterable<Buffer>,
  { encoding, exact = false }: TextOptions = {},
): Promise<TextSource> {
  const given = encoding === undefined ? undefined : await loadDecoder(encoding);
  const { head, chunks } = await peekBytes(bytes);
  const start = exact ? '' : head.toString('hex', 0, 3);
  const [mark = '', marked] = Object.entries(MARKS).find(([magic]) => start.startsWith(magic)) ?? [];
  const mayGuess = !exact && !marked && encoding === undefined;
  const guessed = mayGuess ? guessUtf16(head) : undefined;
  let isGuessed = guessed !== undefined;
  let windows1252: Decoder | undefined;

  function readAsWindows1252(line: Buffer): string {
    isGuessed = true;
    notice(
      'encoding',
      'Lines that are not UTF-8 were read as Windows-1252. If that is wrong, give --encoding.',
    );
    windows1252 ??= createDecoder('windows-1252');
    return windows1252(line, false);
  }

  const utf8 = createUtf8Decoder(mayGuess ? readAsWindows1252 : (line) => markUnreadable(`${line}`), exact);
  const found = marked ?? guessed;
  const decode = found === undefined ? (given ?? utf8) : found === 'utf-8' ? utf8 : createDecoder(found);
  return {
    chunks: decodeAll(chunks, mark.length / 2, decode),
    isPlainUtf8: () => !marked && !given && !isGuessed,
    isGuessed: () => isGuessed,
  };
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
    const text = rest.slice(0, rest.length - held.length);
    yield text.includes('\r') ? text.replace(/\r\n?/g, '\n') : text;
  }
}
