// Finds rows in tables. A table never changes and its name is never used again, so what was read stays true.
import { type FileHandle, open } from 'node:fs/promises';
import { join } from 'node:path';
import { damagedFile } from './errors.js';
import { bisect } from './merge.js';
import { type Block, readBlock, readIndex, type Table } from './table.js';

/** About 25 MB of rows, or 200,000 entries. */
const MOST_CACHED_BLOCKS = 3000;

/** For each prefix, the row that starts with it, if there is one. */
export type Finder = (
  tables: readonly Table[],
  prefixes: readonly string[],
) => Promise<(string | undefined)[]>;

/** Bisects a block's text as it is. Splitting it into rows would take longer, and twice the memory. */
function findRow(rows: string, prefix: string): string | undefined {
  let [low, high] = [0, rows.length];
  while (low < high) {
    const start = rows.lastIndexOf('\n', ((low + high) >> 1) - 1) + 1;
    let same = 0;
    while (same < prefix.length && rows.charCodeAt(start + same) === prefix.charCodeAt(same)) same++;
    if (same === prefix.length) return rows.slice(start, rows.indexOf('\n', start));
    if (rows.charCodeAt(start + same) > prefix.charCodeAt(same)) high = start;
    else low = rows.indexOf('\n', start) + 1;
  }
  return undefined;
}

export function createFinder(folder: string): Finder {
  const indexes = new Map<string, readonly Block[]>();
  const blocks = new Map<Block, string>();

  function dropAllBut(tables: readonly Table[]): void {
    for (const [file, index] of indexes) {
      if (tables.some((table) => table.file === file)) continue;
      for (const block of index) blocks.delete(block);
      indexes.delete(file);
    }
  }

  async function findInTable(
    table: Table,
    prefixes: readonly string[],
    found: (string | undefined)[],
  ): Promise<void> {
    const path = join(folder, table.file);
    let handle: FileHandle | undefined;

    async function load<Key, Value>(
      cache: Map<Key, Value>,
      key: Key,
      read: (handle: FileHandle) => Promise<Value | undefined>,
    ): Promise<Value> {
      handle ??= await open(path, 'r');
      const value = await read(handle);
      if (value === undefined) throw damagedFile(path);
      // A map lists its oldest key first.
      if (cache.size >= MOST_CACHED_BLOCKS) cache.delete(cache.keys().next().value as Key);
      cache.set(key, value);
      return value;
    }

    try {
      const index =
        indexes.get(table.file) ?? (await load(indexes, table.file, (file) => readIndex(file, table)));
      for (const [place, prefix] of prefixes.entries()) {
        if (found[place] !== undefined) continue;
        const block = index[bisect(index, ({ lastRow }) => lastRow >= prefix)];
        if (!block) continue;
        const rows = blocks.get(block) ?? (await load(blocks, block, (file) => readBlock(file, block)));
        found[place] = findRow(rows, prefix);
      }
    } finally {
      await handle?.close();
    }
  }

  return async (tables, prefixes) => {
    dropAllBut(tables);
    const found: (string | undefined)[] = prefixes.map(() => undefined);
    for (const table of tables) await findInTable(table, prefixes, found);
    return found;
  };
}
