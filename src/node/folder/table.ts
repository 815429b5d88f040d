// A table is a file of sorted rows that never changes. Its index has the length, checksum and last row of each
// block, so that finding a row takes one small read, and damage spoils one block.
import { createHash } from 'node:crypto';
import { type FileHandle, open } from 'node:fs/promises';
import { damagedFile } from './errors.js';

const BLOCK_BYTES = 1 << 13;
/** Tables are written and scanned in pieces of about this size. */
const PIECE_BYTES = 1 << 18;

/** What a state says of one of its tables. */
export interface Table {
  readonly file: string;
  readonly rows: number;
  readonly indexAt: number;
  /** Of the index. */
  readonly checksum: string;
}

export interface Block {
  readonly start: number;
  readonly length: number;
  readonly checksum: string;
  readonly lastRow: string;
}

/** A part of a table that fails its check: the rows above `after`, up to and including `upTo`. */
export interface Gap {
  readonly after: string;
  readonly upTo: string;
}

type IndexItem = [length: number, checksum: string, lastRow: string];

export const checksumOf = (content: string | Buffer): string =>
  createHash('sha256').update(content).digest('hex').slice(0, 16);

/** Takes rows in order, each one line of ASCII. */
export async function writeTable(
  handle: FileHandle,
  batches: AsyncIterable<readonly string[]>,
): Promise<Omit<Table, 'file'>> {
  const items: string[] = [];
  let [block, piece, lastRow] = ['', '', ''];
  let [rows, indexAt] = [0, 0];

  function endBlock(): void {
    items.push(JSON.stringify([block.length, checksumOf(block), lastRow] satisfies IndexItem));
    indexAt += block.length;
    piece += block;
    block = '';
  }

  for await (const batch of batches) {
    for (lastRow of batch) {
      block += `${lastRow}\n`;
      if (block.length >= BLOCK_BYTES) endBlock();
    }
    rows += batch.length;
    if (piece.length < PIECE_BYTES) continue;
    await handle.writeFile(piece);
    piece = '';
  }
  if (block !== '') endBlock();
  const index = `[${items.join(',')}]\n`;
  await handle.writeFile(piece + index);
  return { rows, indexAt, checksum: checksumOf(index) };
}

/** Fills the buffer, unless the file ends first, and gives the part that it has filled. */
export async function readBytes(handle: FileHandle, start: number, buffer: Buffer): Promise<Buffer> {
  let filled = 0;
  while (filled < buffer.length) {
    const { bytesRead } = await handle.read(buffer, filled, buffer.length - filled, start + filled);
    if (bytesRead === 0) break;
    filled += bytesRead;
  }
  return buffer.subarray(0, filled);
}

/** `undefined` if it is damaged. */
export async function readIndex(handle: FileHandle, table: Table): Promise<Block[] | undefined> {
  const { size } = await handle.stat();
  const bytes = await readBytes(handle, table.indexAt, Buffer.allocUnsafe(Math.max(0, size - table.indexAt)));
  if (checksumOf(bytes) !== table.checksum) return undefined;
  let end = 0;
  return (JSON.parse(bytes.toString('latin1')) as IndexItem[]).map(([length, checksum, lastRow]) => {
    end += length;
    return { start: end - length, length, checksum, lastRow };
  });
}

export const isSound = (bytes: Buffer, block: Block): boolean => checksumOf(bytes) === block.checksum;

/** Every row in order, a block at a time. Throws at damage, unless there is `onGap` to tell. */
export async function* scanTable(
  path: string,
  table: Table,
  onGap = (_: Gap): void => {
    throw damagedFile(path);
  },
): AsyncGenerator<string[]> {
  const handle = await open(path, 'r');
  try {
    const blocks = await readIndex(handle, table);
    if (!blocks) onGap({ after: '', upTo: '~' });
    let [buffer, piece]: [Buffer, Buffer] = [Buffer.alloc(0), Buffer.alloc(0)];
    let after = '';
    for (const block of blocks ?? []) {
      if (piece.length < block.length) {
        const length = Math.min(Math.max(block.length, PIECE_BYTES), table.indexAt - block.start);
        if (buffer.length < length) buffer = Buffer.allocUnsafe(length);
        piece = await readBytes(handle, block.start, buffer.subarray(0, length));
      }
      const bytes = piece.subarray(0, block.length);
      piece = piece.subarray(block.length);
      if (isSound(bytes, block)) yield bytes.toString('latin1', 0, block.length - 1).split('\n');
      else onGap({ after, upTo: block.lastRow });
      after = block.lastRow;
    }
  } finally {
    await handle.close();
  }
}
