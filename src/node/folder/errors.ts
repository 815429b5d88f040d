import { NameError } from '../../base/errors.js';
import { printable } from '../../base/messages.js';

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
