import { NameError } from '../../base/errors.js';
import { printable } from '../../base/messages.js';
import { codeOf } from '../io-errors.js';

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

export const isDiskFull = (error: unknown): boolean =>
  ['ENOSPC', 'EDQUOT'].includes(codeOf(error instanceof NameError ? error.cause : error) ?? '');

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
