// The end of a change: one hard link makes a draft the next state, and what that state replaces is deleted.
// docs/format.md has the steps, and shows why a writer that has stalled cannot commit.
import { readdir, unlink } from 'node:fs/promises';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { NameError } from '../../base/errors.js';
import { printable } from '../../base/messages.js';
import { codeOf, ioError } from '../io-errors.js';
import { mayBeGone, Outdated } from './errors.js';
import { hardLink, syncFolder } from './files.js';
import type { OnLatest } from './latest.js';
import { receiptOf } from './rollback.js';
import { idAt, listFiles, type NumberedFile, type State, stateFile } from './state.js';

/** What NFS, AFS and FUSE call a deleted file for as long as a process on that machine has it open. */
const STILL_OPEN = /^\.(nfs|__afs|fuse_hidden)/;
const ERASE_TRIES = 20;
const ERASE_PAUSE_MS = 100;

function outcomeUnknown(folder: string, reason: string, cause?: unknown): NameError {
  const message = `The change to ${printable(folder)} may or may not have been made: look before you repeat it. ${reason}`;
  return new NameError('OUTCOME_UNKNOWN', message, { file: folder, cause });
}

/**
 * Returns once `state` is durably part of the ledger. Only the latest state can tell that: over NFS, `link` can
 * report failure after it has succeeded, and can succeed in the place of a state that was deleted long ago.
 * Throws `Outdated` only if another state has surely won, since the change then runs again.
 */
export async function commit(folder: string, draft: string, state: State, confirm: OnLatest): Promise<void> {
  const failure = await hardLink(join(folder, draft), join(folder, stateFile(state.number))).catch(
    (error) => error,
  );
  const isNumberTaken = !failure || codeOf(failure) === 'EEXIST' || mayBeGone(failure);
  const latest = await confirm(async (found) => {
    if (isNumberTaken && found.number < state.number)
      throw new Outdated(failure && ioError('write to', folder, failure));
    return found;
  }).catch((cause) => Promise.reject(outcomeUnknown(folder, ioError('read', folder, cause).message, cause)));
  if (latest.number < state.number) throw failure;
  const winner = idAt(latest, state.number);
  if (winner === undefined)
    throw outcomeUnknown(
      folder,
      `This writer was held up while others made ${latest.number - state.number} changes.`,
    );
  if (winner !== idAt(state, state.number)) throw new Outdated();
}

/** Another writer may be deleting it too, and file systems differ in how they say so. */
async function remove(folder: string, file: string): Promise<void> {
  await unlink(join(folder, file)).catch(async (error) => {
    if ((await readdir(folder)).includes(file)) throw error;
  });
}

/** The files that this state does not need. */
export async function listLeftovers(folder: string, state: State): Promise<NumberedFile[]> {
  const kept = new Set([stateFile(state.number), receiptOf(state), ...state.tables.map(({ file }) => file)]);
  return (await listFiles(folder)).filter(({ file }) => !kept.has(file));
}

/** Deletes what a committed state has made needless. */
export async function cleanUp(folder: string, state: State): Promise<void> {
  const needless = (await listLeftovers(folder, state)).filter(({ number }) => number <= state.number);
  // While a draft is there, its writer could link it in the place of a deleted state.
  for (const kind of ['draft', 'state', 'table', 'receipt']) {
    for (const { file } of needless.filter((other) => other.kind === kind)) {
      await remove(folder, file);
    }
  }
}

async function cleanUpWholly(folder: string, state: State): Promise<void> {
  await cleanUp(folder, state);
  for (const file of (await readdir(folder)).filter((name) => STILL_OPEN.test(name))) {
    await remove(folder, file);
  }
  await syncFolder(folder);
}

/** Like `cleanUp`, but throws unless every old copy is gone for good. It gives readers a moment to close theirs. */
export async function erase(folder: string, state: State): Promise<void> {
  for (let tries = 1; ; tries++) {
    try {
      return await cleanUpWholly(folder, state);
    } catch (cause) {
      if (tries < ERASE_TRIES) await setTimeout(ERASE_PAUSE_MS);
      else {
        const { message } = ioError('delete the old files in', folder, cause);
        throw new NameError('IO_ERROR', `Old copies remain, so forget once more. ${message}`, {
          file: folder,
          cause,
        });
      }
    }
  }
}
