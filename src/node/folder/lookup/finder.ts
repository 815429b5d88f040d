// Finds rows in tables. A table never changes and its name is never used again, so what was read stays true.
import { type FileHandle, open } from 'node:fs/promises';
import { join } from 'node:path';
import { damagedFile } from '../errors.js';
import { using } from '../files.js';
import { bisect } from '../merge.js';
import { type Block, isSound, readBytes, readIndex, type Table } from '../table.js';
import { createCache } from './cache.js';
import { createFilters, type Filters, hashRow } from './filter.js';

const READS_AT_ONCE = 16;
const LINE_FEED = 0x0a;

/** For each prefix, the row that starts with it, if there is one. */
export type Finder = (
  tables: readonly Table[],
  prefixes: readonly string[],
) => Promise<(string | undefined)[]>;

interface Search {
  readonly prefix: string;
  readonly hash: number;
  row: string | undefined;
}

/** What is kept of a table for as long as the ledger has it. */
interface Outline {
  readonly index: readonly Block[];
  readonly filters: Filters;
}

/** Bisects a block's bytes as they are. Splitting it into rows would take far longer. */
function findRow(rows: Buffer, prefix: string): string | undefined {
  let [low, high] = [0, rows.length];
  while (low < high) {
    let start = (low + high) >> 1;
    while (start > low && rows[start - 1] !== LINE_FEED) start--;
    let end = start;
    while (rows[end] === prefix.charCodeAt(end - start)) end++;
    const isFound = end - start === prefix.length;
    if (!isFound && (rows[end] as number) > prefix.charCodeAt(end - start)) high = start;
    else {
      while (rows[end] !== LINE_FEED) end++;
      if (isFound) return rows.toString('latin1', start, end);
      low = end + 1;
    }
  }
  return undefined;
}

/** The searches that each block may be able to answer, by its place in the index. */
function groupByBlock({ index, filters }: Outline, searches: readonly Search[]): Map<number, Search[]> {
  const groups = new Map<number, Search[]>();
  for (const search of searches) {
    if (search.row !== undefined) continue;
    const place = bisect(index, ({ lastRow }) => lastRow >= search.prefix);
    if (place === index.length || !filters.mayHold(place, search.hash)) continue;
    const group = groups.get(place);
    if (group) group.push(search);
    else groups.set(place, [search]);
  }
  return groups;
}

export function createFinder(folder: string): Finder {
  const outlines = new Map<string, Outline>();
  const cache = createCache();
  const spareBuffers: Buffer[] = [];

  async function readOutline(path: string, table: Table): Promise<Outline> {
    const index = await using(open(path), (handle) => readIndex(handle, table));
    if (!index) throw damagedFile(path);
    const outline = { index, filters: createFilters(index.length) };
    outlines.set(table.file, outline);
    return outline;
  }

  async function findInTable(table: Table, searches: readonly Search[]): Promise<void> {
    const path = join(folder, table.file);
    const outline = outlines.get(table.file) ?? (await readOutline(path, table));
    const groups = groupByBlock(outline, searches);
    function answer(place: number, rows: Buffer): void {
      for (const search of groups.get(place) ?? []) search.row = findRow(rows, search.prefix);
    }

    const unread: number[] = [];
    for (const place of groups.keys()) {
      const rows = cache.get(outline.index[place] as Block);
      if (rows) answer(place, rows);
      else unread.push(place);
    }

    async function readOn(handle: FileHandle): Promise<void> {
      let buffer = spareBuffers.pop() ?? Buffer.alloc(0);
      for (let place = unread.pop(); place !== undefined; place = unread.pop()) {
        const block = outline.index[place] as Block;
        if (buffer.length < block.length) buffer = Buffer.allocUnsafe(2 * block.length);
        const rows = await readBytes(handle, block.start, buffer.subarray(0, block.length));
        if (!isSound(rows, block)) throw damagedFile(path);
        outline.filters.learn(place, rows);
        cache.set(block, rows);
        answer(place, rows);
      }
      if (spareBuffers.length < READS_AT_ONCE) spareBuffers.push(buffer);
    }
    const length = Math.min(unread.length, READS_AT_ONCE);
    if (length > 0)
      await using(open(path), (handle) => Promise.all(Array.from({ length }, () => readOn(handle))));
  }

  return async (tables, prefixes) => {
    for (const file of outlines.keys())
      if (!tables.some((table) => table.file === file)) outlines.delete(file);
    const searches = prefixes.map((prefix): Search => ({ prefix, hash: hashRow(prefix), row: undefined }));
    for (const table of tables) await findInTable(table, searches);
    return searches.map(({ row }) => row);
  };
}
