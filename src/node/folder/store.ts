// A full ledger's store in a folder, with no server and no lock: a stack of sorted tables that never change, and a
// numbered state that lists them. One file for each entry could not change a name's two sides in one step; one
// growing log could neither be searched nor forget.
//
// A lookup takes the state from latest.ts, and searches its tables with lookup/. A change waits in queue.ts, writes
// its files in transaction.ts, and links them in with commit.ts. Only a damaged ledger needs recovery/.
import { stat } from 'node:fs/promises';
import { join } from 'node:path';
import type { EncoderConfig } from '../../encoder/options.js';
import type { FullStore, Page, Work } from '../../ledger/store.js';
import { codeOf, ioError } from '../io-errors.js';
import { cleanUp, listLeftovers } from './commit.js';
import { discard } from './files.js';
import { trackLatest } from './latest.js';
import { TABLES_FOLDER } from './layout.js';
import { createFinder } from './lookup/finder.js';
import { createReader } from './lookup/reader.js';
import { scanRemains } from './recovery/remains.js';
import { receiptOf } from './rollback.js';
import type { State } from './state.js';
import { type FolderTransaction, transact, type Workplace } from './transaction.js';

type FolderWork<Result> = (transaction: FolderTransaction) => Promise<Result>;

export interface FolderStore extends FullStore {
  change<Result>(work: FolderWork<Result>): Promise<Result>;
}

/** Deletes what killed writers have left, and tells whether there was any. */
async function makeRoom(workplace: Workplace, state: State): Promise<boolean> {
  const { folder } = workplace;
  const leftovers = await listLeftovers(folder, state);
  // The work of an import cannot run again.
  if (leftovers.length === 0 || state.number === 0) return false;
  await cleanUp(folder, state);
  // The writer of a later table may only have stalled, so it must first lose to a commit. One that changes nothing
  // takes as much room as the receipt does.
  if (leftovers.some(({ number }) => number > state.number)) {
    await discard(join(folder, receiptOf(state)));
    await transact(workplace, state, (transaction) => transaction.setConfig({ ...state.config }));
  }
  return true;
}

/** With `firstConfig`, a folder that has no state yet counts as an empty ledger. */
export function createFolderStore(root: string, firstConfig?: EncoderConfig): FolderStore {
  const folder = join(root, TABLES_FOLDER);
  const find = createFinder(folder);
  const latest = trackLatest(folder, firstConfig);
  const readerOf = (state: State) => createReader(folder, state, find);
  const cannotRead = (error: unknown) => Promise.reject(ioError('read', folder, error));
  let lastChange: Promise<unknown> = Promise.resolve();

  /** The first page opens every table, which can then be read even after a writer on this machine has deleted it. */
  async function startScan(all: AsyncIterable<Page>) {
    const pages = all[Symbol.asyncIterator]();
    return { pages, first: await pages.next() };
  }

  async function* scan(): AsyncGenerator<Page> {
    const { pages, first } = await latest
      .read((state) => startScan(readerOf(state).scan()))
      .catch((error) => {
        const config = latest.lastConfig();
        if (!config || !['LEDGER_DAMAGED', 'EIO', 'EISDIR'].includes(codeOf(error) ?? '')) throw error;
        return startScan(scanRemains(folder, ioError('read', folder, error), config));
      })
      .catch(cannotRead);
    try {
      for (let page = first; !page.done; page = await pages.next().catch(cannotRead)) yield page.value;
    } finally {
      await pages.return?.();
    }
  }

  async function changeNow<Result>(work: FolderWork<Result>): Promise<Result> {
    const workplace = { folder, find, permissions: await stat(root), confirm: latest.confirm };
    const run = () => latest.write((state) => transact(workplace, state, work));
    return run().catch(async (error) => {
      const needsRoom = codeOf(error) === 'IO_ERROR' && error.needed !== undefined;
      if (needsRoom && (await latest.write((state) => makeRoom(workplace, state)).catch(() => false)))
        return run();
      throw error;
    });
  }

  function change<Result>(work: FolderWork<Result>): Promise<Result> {
    // Calls in one process wait for each other here, which is cheaper than in the folder's queue.
    const result = lastChange
      .then(() => changeNow(work))
      .catch((error) => Promise.reject(ioError('write to', folder, error)));
    lastChange = result.catch(() => undefined);
    return result;
  }

  /** Work that only adds entries can settle an unknown outcome: it is done if it now finds nothing to add. */
  function extend<Result>(work: Work<Result>): Promise<Result> {
    return change(work).catch((error) => {
      if (codeOf(error) !== 'OUTCOME_UNKNOWN') throw error;
      const add: FolderTransaction['add'] = async (entries) => {
        if (entries.length > 0) throw error;
      };
      return change((transaction) => work({ ...transaction, add })).catch(() => Promise.reject(error));
    });
  }

  return {
    location: root,
    readConfig: () => latest.readConfig().catch(cannotRead),
    findNames: (texts) => latest.read((state) => readerOf(state).findNames(texts)).catch(cannotRead),
    findEntries: (keys) => latest.read((state) => readerOf(state).findEntries(keys)).catch(cannotRead),
    scan,
    change,
    extend,
  };
}
