// Where rows come from: arguments, a list or a table.
import { createReadStream } from 'node:fs';
import { ioError } from '../../node/io-errors.js';
import { notice, showProgress, UsageError } from '../report.js';
import { readList } from './list.js';
import type { Content, Row } from './row.js';
import type { TableShape } from './table.js';
import { asLines, readText } from './text.js';

export interface InputFlags {
  readonly input?: string;
  readonly encoding?: string;
  readonly column?: string;
  readonly null?: boolean;
}

export interface Source {
  readonly batches: AsyncIterable<Row[]> | Iterable<Row[]>;
  /** What a row is called in messages. */
  readonly unit: 'argument' | 'line' | 'record';
  readonly table?: TableShape;
  readonly isPlainUtf8?: boolean;
}

// Small batches of rows die young, which spares the garbage collector both time and memory.
const BATCH_BYTES = 1 << 14;

async function* readBytes(path: string | undefined): AsyncGenerator<Buffer> {
  const isStandard = path === undefined || path === '-';
  if (isStandard && process.stdin.isTTY) notice('terminal', 'Reading from the terminal. End with Ctrl-D.');
  try {
    for await (const chunk of isStandard ? process.stdin : createReadStream(path)) {
      for (let start = 0; start < chunk.length; start += BATCH_BYTES)
        yield chunk.subarray(start, start + BATCH_BYTES);
    }
  } catch (error) {
    throw ioError('read', isStandard ? 'standard input' : path, error);
  }
}

async function* withProgress(batches: AsyncIterable<Row[]>): AsyncGenerator<Row[]> {
  let count = 0;
  let hasData = false;
  for await (const rows of batches) {
    hasData ||= rows.some(({ text, error }) => text !== undefined || error);
    yield rows;
    count += rows.length;
    showProgress(count);
  }
  if (!hasData) notice('empty', 'The input holds nothing to work on.');
}

function fromArguments(args: readonly string[], { input, column, encoding }: InputFlags): Source {
  if ((input ?? column ?? encoding) !== undefined) {
    throw new UsageError(
      '--input, --column and --encoding do not go with strings as arguments. Give one or the other.',
    );
  }
  if (args.some((text) => text.includes('\ufffd'))) {
    notice(
      'encoding',
      'An argument holds U+FFFD, which may stand for bytes that are not UTF-8. Use --input for those.',
    );
  }
  return { unit: 'argument', batches: [args.map((text, index) => ({ line: index + 1, text }))] };
}

export async function openSource(
  args: readonly string[],
  flags: InputFlags,
  content: Content,
): Promise<Source> {
  if (args.length > 0) return fromArguments(args, flags);
  const { input, column, encoding } = flags;
  const { chunks, isPlainUtf8 } = await readText(readBytes(input), {
    encoding,
    exact: flags.null === true,
  });
  if (flags.null) return { unit: 'record', batches: withProgress(readList(chunks, '\0')) };

  const extension = /\.([ct]sv)$/i.exec(input ?? '')?.[1]?.toLowerCase();
  if (column === undefined && !extension) {
    return { unit: 'line', batches: withProgress(readList(asLines(chunks), '\n')) };
  }
  const { readTable } = await import('./table.js');
  const usualSeparator = extension === 'tsv' ? '\t' : ',';
  const { shape, batches } = await readTable(asLines(chunks), { column, usualSeparator, content });
  return { unit: 'line', batches: withProgress(batches), table: shape, isPlainUtf8: isPlainUtf8() };
}
