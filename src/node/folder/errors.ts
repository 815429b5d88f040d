import { NameError } from '../../base/errors.js';
import { printable } from '../../base/messages.js';
import { codeOf, ioError } from '../io-errors.js';

const WITH_INDEX = 1.05;
const ROOM_FOR_STATE = 50_000;

/** The state in hand seems not to be the latest. If it stays the latest all the same, that is `damage`. */
export class Outdated extends Error {
  constructor(readonly damage?: NameError) {
    super();
  }
}

/** Whether a call may have failed because another writer has deleted its file. OpenAFS reports that as EIO. */
export function mayBeGone(error: unknown): boolean {
  // A sync that has failed may seem to succeed when it is tried again.
  if ((error as NodeJS.ErrnoException | undefined)?.syscall === 'fsync') return false;
  return ['ENOENT', 'ESTALE', 'EIO'].includes(codeOf(error) ?? '');
}

export const isDiskFull = (error: unknown): boolean => ['ENOSPC', 'EDQUOT'].includes(codeOf(error) ?? '');

/** For a change that is void because its rows did not fit on the disk. Only this error says what is `needed`. */
export function needsSpace(folder: string, rowBytes: number, cause: unknown): NameError {
  const kilobytes = Math.ceil((rowBytes * WITH_INDEX + ROOM_FOR_STATE) / 1000);
  const size = kilobytes < 10_000 ? `${kilobytes} kB` : `${Math.ceil(kilobytes / 1000)} MB`;
  const message = `${ioError('write to', folder, cause).message} This change needs about ${size} of free space.`;
  return new NameError('IO_ERROR', message, { file: folder, needed: 1000 * kilobytes, cause });
}

export function damagedFile(file: string, complaint = 'is damaged'): NameError {
  const message = `The ledger's file ${printable(file)} ${complaint}. Delete nothing: the manual's page on the ledger shows how to recover.`;
  return new NameError('LEDGER_DAMAGED', message, { file });
}

export function unfinished(root: string, commands: string): NameError {
  const message = `The ledger ${printable(root)} is unfinished. If ${commands} was interrupted, run it again; else restore the ledger from a backup.`;
  return new NameError('LEDGER_DAMAGED', message, { file: root });
}

export function holdsOtherFiles(root: string): NameError {
  const message = `${printable(root)} holds other files, and no ledger. Choose a new or empty folder.`;
  return new NameError('IO_ERROR', message, { file: root });
}
