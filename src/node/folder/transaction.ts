// Takes a ledger from one state to the next. All is written under names that nobody reads, and one hard link then
// commits it: of the writers who start from the same state, only one can make that link. docs/format.md has the
// steps, and shows why a writer that has stalled cannot commit either.
import { type FileHandle, unlink } from 'node:fs/promises';
import { join } from 'node:path';
import { NameError } from '../../base/errors.js';
import type { Transaction } from '../../ledger/full/store.js';
import { codeOf, ignoring, ioError } from '../io-errors.js';
import { createFile, discard, hardLink, type Permissions, syncFolder } from './files.js';
import type { Finder } from './finder.js';
import { merge } from './merge.js';
import { createReader, rowsOf } from './rows.js';
import {
  formatState,
  latestNumber,
  listFiles,
  newFile,
  readStateFile,
  type State,
  stateFile,
} from './state.js';
import { scanTable, type Table, writeTable } from './table.js';

/** Another writer has committed first. */
export class Overtaken extends Error {}

export interface FolderTransaction extends Transaction {
  /** Whether it makes the ledger's first state. */
  readonly isFirst: boolean;
}

export interface Workplace {
  readonly folder: string;
  readonly permissions: Permissions;
  readonly find: Finder;
}

/** Deletes what `state` has made needless. */
async function cleanUp(folder: string, state: State): Promise<void> {
  const kept = new Set([stateFile(state.number), ...state.tables.map(({ file }) => file)]);
  const needless = (await listFiles(folder)).filter(
    ({ file, number }) => number <= state.number && !kept.has(file),
  );
  // While a draft is there, its writer could link it in the place of a deleted state.
  for (const kind of ['draft', 'state', 'table']) {
    for (const { file } of needless.filter((other) => other.kind === kind)) {
      await unlink(join(folder, file)).catch(ignoring('ENOENT', 'ESTALE'));
    }
  }
}

async function commit(folder: string, draft: string, number: number, record: string): Promise<void> {
  try {
    await hardLink(join(folder, draft), join(folder, stateFile(number)));
  } catch (error) {
    // Over NFS, `link` can report failure after it has succeeded.
    if ((await readStateFile(folder, number).catch(() => undefined)) === record) return;
    throw ['EEXIST', 'ENOENT', 'ESTALE'].includes(codeOf(error) ?? '') ? new Overtaken() : error;
  }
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

function refuse(problem: NameError): never {
  throw problem;
}

/** Runs `work` on `base`, and commits its changes. Throws `Overtaken` if `base` is no longer the latest state. */
export async function transact<Result>(
  { folder, permissions, find }: Workplace,
  base: State,
  work: (transaction: FolderTransaction) => Promise<Result>,
): Promise<Result> {
  const number = base.number + 1;
  const written = new Set<string>();
  let next: State = base.number === 0 ? { ...base, number } : base;
  let mustErase = false;

  function create<Value>(file: string, write: (handle: FileHandle) => Promise<Value>): Promise<Value> {
    written.add(file);
    return createFile(join(folder, file), permissions, async (handle) => {
      // Either this shows a later state, or the writer of that state will see the file and delete it.
      if (latestNumber(await listFiles(folder)) !== base.number) throw new Overtaken();
      return write(handle);
    });
  }

  /** Replaces the last `count` tables by one. */
  async function rewrite(count: number, added: string[], dropped: ReadonlySet<string>): Promise<void> {
    const kept = next.tables.slice(0, next.tables.length - count);
    const merged = next.tables.slice(kept.length);
    const old = merged.map((table) => without(scanTable(join(folder, table.file), table, refuse), dropped));
    const file = newFile(number, 'table');
    const table = await create(file, (handle) =>
      writeTable(handle, merge([...old, [added.sort()].values()])),
    );
    next = { ...next, number, tables: [...kept, { file, ...table }] };
    for (const { file } of merged) if (written.delete(file)) await discard(join(folder, file));
  }

  const reader = () => createReader(folder, next, find);
  const transaction: FolderTransaction = {
    isFirst: base.number === 0,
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
      await rewrite(next.tables.length, added, dropped);
      mustErase = true;
    },
    async setConfig(config) {
      next = { ...next, number, config };
    },
  };

  const draft = newFile(number, 'draft');
  let result: Result;
  let record: string;
  try {
    result = await work(transaction);
    if (next === base) return result;
    record = await formatState(next);
    await create(draft, (handle) => handle.writeFile(record));
    await syncFolder(folder);
  } catch (error) {
    for (const file of written) await discard(join(folder, file));
    throw error;
  }

  // From here on our tables may be the ledger's, whatever is reported. Only a later commit can delete them.
  await commit(folder, draft, number, record);
  await syncFolder(folder).catch((error) => refuse(ioError('write to', folder, error)));
  try {
    await cleanUp(folder, next);
    if (mustErase) await syncFolder(folder);
  } catch (cause) {
    // Otherwise the files do no harm, and the next commit tries again.
    if (mustErase) throw notErased(folder, cause);
  }
  return result;
}

function notErased(folder: string, cause: unknown): NameError {
  const { message } = ioError('delete the old files in', folder, cause);
  return new NameError('IO_ERROR', `The change is made, but old copies remain. ${message}`, {
    file: folder,
    cause,
  });
}
