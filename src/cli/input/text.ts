// Turns bytes into text: the one place that chooses an encoding.
import { notice } from '../report.js';
import { createDecoder, createUtf8Decoder, type Decoder, flagUnreadable, loadDecoder } from './decoders.js';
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
const BOMS = { efbbbf: 'utf-8', fffe: 'utf-16le', feff: 'utf-16be' };

/** UTF-16 without a byte-order mark shows in the zero bytes of its ASCII, which are all at even or all at odd places. */
function guessUtf16(firstBytes: Buffer): string | undefined {
  const sample = firstBytes.subarray(0, SAMPLED_BYTES);
  const [even = 0, odd = 0] = [0, 1].map(
    (parity) => sample.filter((byte, at) => byte === 0 && at % 2 === parity).length,
  );
  if (Math.abs(odd - even) < Math.max(2, sample.length / 16)) return undefined;
  return odd > even ? 'utf-16le' : 'utf-16be';
}

async function* decodeAll(
  chunks: AsyncIterable<Buffer>,
  bomLength: number,
  decode: Decoder,
): AsyncGenerator<string> {
  let toSkip = bomLength;
  for await (const chunk of chunks) {
    yield decode(chunk.subarray(toSkip), false);
    toSkip = Math.max(0, toSkip - chunk.length);
  }
  yield decode(Buffer.alloc(0), true);
}

/** Old DOS programs end a file with Ctrl-Z. */
async function* withoutCtrlZ(chunks: AsyncIterable<string>): AsyncGenerator<string> {
  let held = '';
  for await (const chunk of chunks) {
    const text = held + chunk;
    held = text.endsWith('\x1a') ? '\x1a' : '';
    yield text.slice(0, text.length - held.length);
  }
}

/** A byte-order mark comes first, then `encoding`, then a guess. */
export async function readText(
  bytes: AsyncIterable<Buffer>,
  { encoding, exact = false }: TextOptions = {},
): Promise<TextSource> {
  const given = encoding === undefined ? undefined : await loadDecoder(encoding);
  const { firstBytes, chunks } = await peekBytes(bytes);
  const start = exact ? '' : firstBytes.toString('hex', 0, 3);
  const [bom = '', declared] = Object.entries(BOMS).find(([magic]) => start.startsWith(magic)) ?? [];
  const mayGuess = !exact && !declared && encoding === undefined;
  const guessed = mayGuess ? guessUtf16(firstBytes) : undefined;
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

  const utf8 = createUtf8Decoder(mayGuess ? readAsWindows1252 : (line) => flagUnreadable(`${line}`), exact);
  const found = declared ?? guessed;
  const decode = found === undefined ? (given ?? utf8) : found === 'utf-8' ? utf8 : createDecoder(found);
  const text = decodeAll(chunks, bom.length / 2, decode);
  return {
    chunks: exact ? text : withoutCtrlZ(text),
    isPlainUtf8: () => !declared && !given && !isGuessed,
    isGuessed: () => isGuessed,
  };
}

/** Ends every line with LF alone. */
export async function* asLines(chunks: AsyncIterable<string>): AsyncGenerator<string> {
  let afterReturn = false;
  for await (const chunk of chunks) {
    if (chunk === '') continue;
    const text = afterReturn && chunk.startsWith('\n') ? chunk.slice(1) : chunk;
    afterReturn = chunk.endsWith('\r');
    yield text.includes('\r') ? text.replace(/\r\n?/g, '\n') : text;
  }
}
