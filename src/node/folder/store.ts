// A full ledger's store in a folder, with no server and no lock: a stack of sorted tables that never change, and a
// numbered state that lists them. One file for each entry, as in format 1, could not change a name's two sides in
// one step; one growing log could neither be searched nor forget.
import { stat } from 'node:fs/promises';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { NameError } from '../../base/errors.js';
import type { EncoderConfig } from '../../encoder/options.js';
import type { FullStore, Page } from '../../ledger/store.js';
import { codeOf, ignoring, ioError } from '../io-errors.js';
import { Overtaken } from './commit.js';
import { damagedFile, mayBeGone } from './errors.js';
import { syncFolder } from './files.js';
import { createFinder } from './finder.js';
import { TABLES_FOLDER } from './layout.js';
import { inTurn, refreshListing } from './queue.js';
import { createReader } from './reader.js';
import { latestNumber, listFiles, parseState, readStateFile, type State, stateFile } from './state.js';
import { type FolderTransaction, transact } from './transaction.js';

/** How often a file must be missing from one and the same state before a stale cache is ruled out. */
const MOST_MISSES = 5;
const PAUSE_MS = 20;

export interface FolderStore extends FullStore {
  change<Result>(work: (transaction: FolderTransaction) => Promise<Result>): Promise<Result>;
}

/** With `firstConfig`, a folder that has no state yet counts as an empty ledger. */
export function createFolderStore(root: string, firstConfig?: EncoderConfig): FolderStore {
  const folder = join(root, TABLES_FOLDER);
  const find = createFinder(folder);
  let known: { record: string; state: State } | undefined;
  let lastChange: Promise<unknown> = Promise.resolve();

  async function readState(number: number): Promise<State> {
    if (number === 0 && firstConfig) return { number, history: [], config: firstConfig, tables: [] };
    const record = await readStateFile(folder, number);
    if (known?.record === record) return known.state;
    const state = await parseState(folder, number, record);
    // Its writer may not have got as far as syncing it, and our answers depend on it.
    await syncFolder(folder);
    known = { record, state };
    return state;
  }

  const missing = (error: unknown, number: number): NameError =>
    number === 0
      ? damagedFile(join(folder, '*.state'), 'is missing')
      : damagedFile((error as NodeJS.ErrnoException).path ?? join(folder, stateFile(number)), 'is missing');

  const findLatest = async (): Promise<number> =>
    latestNumber((await listFiles(folder).catch(ignoring('ENOENT'))) ?? []);

  /** Runs `work` on the latest state, and again whenever another writer takes that state away under it. */
  async function onLatest<Result>(work: (state: State) => Promise<Result>): Promise<Result> {
    let number = await findLatest();
    for (let misses = 0; ; ) {
      try {
        return await work(await readState(number));
      } catch (error) {
        if (error instanceof NameError) throw error;
        const failed = number;
        number = await findLatest();
        misses = number === failed ? misses + 1 : 0;
        if (misses === 0) continue;
        if (!(error instanceof Overtaken) && !mayBeGone(error)) throw error;
        if (misses === MOST_MISSES) throw codeOf(error) === 'EIO' ? error : missing(error, number);
        await refreshListing(folder);
        await setTimeout(PAUSE_MS * misses);
      }
    }
  }

  const read = <Result>(work: (state: State) => Promise<Result>): Promise<Result> =>
    onLatest(work).catch((error) => Promise.reject(ioError('read', folder, error)));

  async function* scan(): AsyncGenerator<Page> {
    // The first page opens every table. An open file can be read even after a writer has deleted it, unless that
    // writer is on another NFS client.
    const { pages, first } = await read(async (state) => {
      const pages = createReader(folder, state, find).scan()[Symbol.asyncIterator]();
      return { pages, first: await pages.next() };
    });
    try {
      for (let page = first; !page.done; page = await pages.next()) yield page.value;
    } catch (error) {
      throw ioError('read', folder, error);
    } finally {
      await pages.return?.();
    }
  }

  function change<Result>(work: (transaction: FolderTransaction) => Promise<Result>): Promise<Result> {
    // Calls in one process wait for each other here, which is cheaper than in the folder's queue.
    const result = lastChange
      .then(async () => {
        const workplace = {
          folder,
          find,
          permissions: await stat(root),
          readLatest: () => read(async (state) => state),
        };
        return inTurn(folder, () => onLatest((state) => transact(workplace, state, work)));
      })
      .catch((error) => Promise.reject(ioError('write to', folder, error)));
    lastChange = result.catch(() => undefined);
    return result;
  }

  return {
    location: root,
    readConfig: () => read(async ({ config }) => config),
    findNames: (texts) => read((state) => createReader(folder, state, find).findNames(texts)),
    findEntries: (keys) => read((state) => createReader(folder, state, find).findEntries(keys)),
    scan,
    change,
    extend: change,
  };
}
