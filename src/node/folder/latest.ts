// Finds the latest state, while other writers replace it and a network client's listing may lag behind.
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { NameError } from '../../base/errors.js';
import type { EncoderConfig } from '../../encoder/options.js';
import { codeOf } from '../io-errors.js';
import { damagedFile, mayBeGone, Outdated } from './errors.js';
import { syncFolder } from './files.js';
import { inTurn, refreshListing } from './queue.js';
import { findRollback, receiptOf, writeReceipt } from './rollback.js';
import {
  highestNumber,
  latestNumber,
  listFiles,
  type NumberedFile,
  parseState,
  type State,
  stateFile,
} from './state.js';

/** How often one and the same state must fail before a stale cache is ruled out. */
const MOST_MISSES = 5;
const PAUSE_MS = 20;

/** Runs `work` on the latest state, and again whenever another writer takes that state away under it. */
export type OnLatest = <Result>(work: (state: State) => Promise<Result>) => Promise<Result>;

export interface Latest {
  readonly read: OnLatest;
  /** Like `read`, and sees to it that the state has its receipt. */
  readonly confirm: OnLatest;
  /** Like `confirm`, and waits for its turn before each run. */
  readonly write: OnLatest;
  /** Works on a ledger that has gone back too, so that it can be opened, verified and exported. */
  readConfig(): Promise<EncoderConfig>;
  /** That of the last state that could be read. */
  lastConfig(): EncoderConfig | undefined;
}

interface Stored {
  readonly record: string;
  readonly state: State;
}

async function retrying<Result>(
  folder: string,
  work: (files: readonly NumberedFile[]) => Promise<Result>,
  around = (run: () => Promise<Result>) => run(),
): Promise<Result> {
  for (let misses = 1; ; misses++) {
    let number: number | undefined;
    try {
      return await around(async () => {
        const files = await listFiles(folder);
        number = highestNumber(files, 'state');
        return work(files);
      });
    } catch (error) {
      if (error instanceof NameError || number === undefined) throw error;
      if ((await latestNumber(folder)) !== number) {
        misses = 0;
        continue;
      }
      if (!(error instanceof Outdated) && !mayBeGone(error)) throw error;
      if (misses === MOST_MISSES)
        throw asDamage(error, join(folder, number ? stateFile(number + 1) : '*.state'));
      await refreshListing(folder);
      await setTimeout(PAUSE_MS * misses);
    }
  }
}

function asDamage(error: unknown, awaited: string): unknown {
  if (error instanceof Outdated) return error.damage ?? damagedFile(awaited, 'is missing');
  const { path = awaited } = error as NodeJS.ErrnoException;
  return codeOf(error) === 'EIO' ? error : damagedFile(path, 'is missing');
}

/** With `firstConfig`, a folder that has no state yet counts as an empty ledger. */
export function trackLatest(folder: string, firstConfig?: EncoderConfig): Latest {
  /** The latest state that has passed all checks. */
  let known: Stored | undefined;
  let lastConfig: EncoderConfig | undefined;

  async function load(files: readonly NumberedFile[]): Promise<Stored> {
    const number = highestNumber(files, 'state');
    if (number === 0) {
      if (!firstConfig) throw new Outdated();
      return { record: '', state: { number, history: [], config: firstConfig, tables: [] } };
    }
    const file = join(folder, stateFile(number));
    const record = await readFile(file, 'latin1');
    if (known?.state.number === number && known.record === record) return known;
    const state = await parseState(number, record);
    if (!state) throw damagedFile(file);
    lastConfig = state.config;
    return { record, state };
  }

  function onLatest<Result>(
    work: (state: State) => Promise<Result>,
    isWriter: boolean,
    around?: (run: () => Promise<Result>) => Promise<Result>,
  ): Promise<Result> {
    // Taken before the listing, since a call beside this one may see a later state meanwhile.
    const seen = known?.state;
    async function checked(files: readonly NumberedFile[]): Promise<Result> {
      const stored = await load(files);
      const { record, state } = stored;
      const rollback = await findRollback(folder, files, state, seen);
      if (rollback) throw new Outdated(rollback);
      if (state.number === 0) return work(state);
      // Its writer may have been killed before it had synced it or left a receipt, and our answers depend on it.
      if (stored !== known) await syncFolder(folder);
      known = stored;
      const hasPredecessor = files.some(({ kind, number }) => kind === 'state' && number < state.number);
      if ((isWriter || hasPredecessor) && !files.some(({ file }) => file === receiptOf(state)))
        await writeReceipt(folder, state, record).catch(() => undefined);
      return work(state);
    }
    return retrying(folder, checked, around);
  }

  return {
    read: (work) => onLatest(work, false),
    confirm: (work) => onLatest(work, true),
    // A writer that has lost may have lost its place in the queue too, so each run takes a new one.
    write: (work) => onLatest(work, true, (run) => inTurn(folder, run)),
    readConfig: () => retrying(folder, async (files) => (await load(files)).state.config),
    lastConfig: () => lastConfig,
  };
}
