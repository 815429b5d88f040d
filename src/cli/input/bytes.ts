// Reads a file or standard input, and remembers enough of it to tell whether an output would destroy it.
import { createHash } from 'node:crypto';
import { type BigIntStats, createReadStream } from 'node:fs';
import { ioError } from '../../node/io-errors.js';
import { isSameFile, statOf } from '../files.js';
import { notice, UsageError } from '../report.js';
import { peekBytes } from './peek.js';

export interface ByteSource {
  /** The first few bytes at least, unless there are fewer. `chunks` starts with them too. */
  readonly firstBytes: Buffer;
  readonly chunks: AsyncIterable<Buffer>;
  /** The path of a regular file, which can be read again and in any order. */
  readonly file?: string;
  /** A pipe or a terminal, whose writer may wait for our answer. */
  readonly isInteractive: boolean;
  /** Whether this file is the input, or holds just what has come through the pipe, as after `cat file |`. */
  cameFrom(path: string): Promise<boolean>;
}

// Small batches of rows die young, which spares the garbage collector both time and memory.
const BATCH_BYTES = 1 << 14;

async function* readChunks(
  path: string | undefined,
  onRead: (chunk: Buffer) => void,
): AsyncGenerator<Buffer> {
  try {
    for await (const chunk of path === undefined ? process.stdin : createReadStream(path)) {
      onRead(chunk);
      for (let start = 0; start < chunk.length; start += BATCH_BYTES)
        yield chunk.subarray(start, start + BATCH_BYTES);
    }
  } catch (error) {
    throw ioError('read', path ?? 'standard input', error);
  }
}

async function hashOf(path: string): Promise<string> {
  const hash = createHash('sha256');
  for await (const chunk of createReadStream(path)) hash.update(chunk);
  return hash.digest('hex');
}

/** With `>> file`, the command would read its own results, and never end. */
function refuseLoop(stats: BigIntStats | undefined): void {
  if (stats?.isFile() && stats.size > 0 && isSameFile(stats, statOf(process.stdout.fd)))
    throw new UsageError('Standard output leads to the input. Give --output to replace a file.');
}

/** `input` is a path, or `-` or nothing for standard input. `output` is the file that the run may replace. */
export async function readBytes(input: string | undefined, output?: string): Promise<ByteSource> {
  const path = input === '-' ? undefined : input;
  if (path === undefined && process.stdin.isTTY)
    notice('terminal', 'Reading from the terminal. End with Ctrl-D.');
  const stats = statOf(path ?? 0);
  refuseLoop(stats);
  const isInteractive = stats?.isFile() !== true;
  const hash =
    isInteractive && output !== undefined && statOf(output)?.isFile() ? createHash('sha256') : undefined;
  return {
    ...(await peekBytes(readChunks(path, (chunk) => hash?.update(chunk)))),
    file: isInteractive ? undefined : path,
    isInteractive,
    cameFrom: async (file) =>
      hash
        ? hash.copy().digest('hex') === (await hashOf(file).catch(() => undefined))
        : isSameFile(stats, statOf(file)),
  };
}
