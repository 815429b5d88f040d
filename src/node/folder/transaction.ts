// Takes a ledger from one state to the next. All is written under names that nobody reads, and one hard link then
// commits it: of the writers who start from the same state, only one can make that link.
import type { FileHandle } from 'node:fs/promises';
import { join } from 'node:path';
import type { Transaction } from '../../ledger/store.js';
import { cleanUp, commit, erase } from './commit.js';
import { isDiskFull, needsSpace, Outdated } from './errors.js';
import { createFile, discard, lacksHardLinks, type Permissions, syncFolder } from './files.js';
import type { OnLatest } from './latest.js';
import type { Finder } from './lookup/finder.js';
import { createReader } from './lookup/reader.js';
import { merge } from './merge.js';
import { rowsOf } from './rows.js';
import { formatState, latestNumber, newFile, type State, successorOf } from './state.js';
import { scanTable, type Table, writeTable } from './table.js';

export interface FolderTransaction extends Transaction {
  /** Whether it makes the ledger's first state. */
  readonly isFirst: boolean;
}

export interface Workplace {
  readonly folder: string;
  readonly permissions: Permissions;
  readonly find: Finder;
  readonly confirm: OnLatest;
}

/** How many of the last tables a new one takes in. Sizes then halve along the list, which keeps it short. */
function countToMerge(tables: readonly Table[], newRows: number): number {
  let [count, rows] = [0, newRows];
  for (const table of tables.toReversed()) {
    if (table.rows >= 2 * rows) break;
    [count, rows] = [count + 1, rows + table.rows];
  }
  return count;
}

async function* without(
  batches: AsyncIterable<string[]>,
  dropped: ReadonlySet<string>,
): AsyncGenerator<string[]> {
  for await (const rows of batches) {
    const kept = dropped.size > 0 ? rows.filter((row) => !dropped.has(row)) : rows;
    if (kept.length > 0) yield kept;
  }
}

/** Runs `work` on `base`, and commits its changes. Throws `Outdated` if `base` is no longer the latest state. */
export async function transact<Result>(
  { folder, permissions, find, confirm }: Workplace,
  base: State,
  work: (transaction: FolderTransaction) => Promise<Result>,
): Promise<Result> {
  const written = new Set<string>();
  let next = successorOf(base);
  let mustErase = false;
  /** Those that the change holds beside the ledger while it writes its last table. */
  let rowBytes = 0;

  async function requireLatest(): Promise<void> {
    if ((await latestNumber(folder)) !== base.number) throw new Outdated();
  }

  function create<Value>(file: string, write: (handle: FileHandle) => Promise<Value>): Promise<Value> {
    written.add(file);
    return createFile(join(folder, file), permissions, async (handle) => {
      // Either this shows a later state, or the writer of that state will see the file and delete it.
      await requireLatest();
      return write(handle);
    });
  }

  /** Replaces the last `count` tables by one. */
  async function rewrite(count: number, added: string[], dropped: ReadonlySet<string>): Promise<void> {
    const kept = next.tables.slice(0, next.tables.length - count);
    const merged = next.tables.slice(kept.length);
    const old = merged.map((table) => without(scanTable(join(folder, table.file), table), dropped));
    const ours = next.tables.filter(({ file }) => written.has(file));
    const copied = [...ours, ...merged].reduce((sum, { indexAt }) => sum + indexAt, 0);
    rowBytes = added.reduce((sum, row) => sum + row.length + 1, copied);
    const file = newFile(next.number, 'table');
    const table = await create(file, (handle) =>
      writeTable(handle, merge([...old, [added.sort()].values()])),
    );
    next = { ...next, tables: [...kept, { file, ...table }] };
    for (const { file } of merged) if (written.delete(file)) await discard(join(folder, file));
  }

  const reader = () => createReader(folder, next, find);
  const transaction: FolderTransaction = {
    isFirst: base.number === 0,
    isAlone: true,
    config: base.config,
    findNames: (texts) => reader().findNames(texts),
    findEntries: (keys) => reader().findEntries(keys),
    scan: () => reader().scan(),
    async add(entries) {
      const rows = entries.flatMap(rowsOf);
      if (rows.length > 0) await rewrite(countToMerge(next.tables, rows.length), rows, new Set());
    },
    async replace(replacements) {
      const dropped = new Set(replacements.flatMap(({ before }) => rowsOf(before)));
      const added = replacements.flatMap(({ after }) => rowsOf(after));
      // Nothing stands in for a deleted row, so a replaced string is gone from the disk at once.
      if (dropped.size > 0) await rewrite(next.tables.length, added, dropped);
    },
    eraseCopies() {
      mustErase = true;
    },
    async setConfig(config) {
      next = { ...next, config };
    },
  };

  const draft = newFile(next.number, 'draft');
  let isOffered = false;
  try {
    const result = await work(transaction);
    const isChanged = next.tables !== base.tables || next.config !== base.config;
    if (!isChanged && !mustErase && !transaction.isFirst) return result;
    const record = await formatState(next);
    await create(draft, (handle) => handle.writeFile(record));
    await syncFolder(folder);
    // A writer that has stalled in the syncs learns here that it has lost. After the link, it might never know.
    await requireLatest();
    isOffered = true;
    await commit(folder, draft, next, confirm);
    // Files that stay do no other harm, and the next commit tries again.
    await (mustErase ? erase(folder, next) : cleanUp(folder, next).catch(() => undefined));
    return result;
  } catch (error) {
    // Once a link was tried, our tables may be the ledger's whatever is reported. A later commit sorts that out.
    if (!isOffered || lacksHardLinks(error)) for (const file of written) await discard(join(folder, file));
    throw isDiskFull(error) ? needsSpace(folder, rowBytes, error) : error;
  }
}
