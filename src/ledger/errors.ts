import { NameError } from '../base/errors.js';
import { printable, quote } from '../base/messages.js';

export function noLedger(location: string, reason: string): NameError {
  const message = `${printable(location)} is no ledger: ${reason}. Check it, or make one with "namecodec ledger init".`;
  return new NameError('NO_LEDGER', message, { file: location });
}

export function ledgerExists(location: string): NameError {
  const message = `There is a ledger in ${printable(location)} already. Use that one, or choose another place.`;
  return new NameError('LEDGER_EXISTS', message, { file: location });
}

export function needsUpgrade(location: string): NameError {
  const message = `${printable(location)} is a ledger of format 1, which does not record every name. Make it full with "namecodec ledger upgrade".`;
  return new NameError('NEEDS_UPGRADE', message, { file: location });
}

export function alreadyFull(location: string): NameError {
  const message = `${printable(location)} never had format 1, so there is nothing to upgrade. To adopt names, pin them.`;
  return new NameError('LEDGER_EXISTS', message, { file: location });
}

export function inconsistent(location: string, complaint: string): NameError {
  const message = `The ledger in ${printable(location)} is damaged: ${complaint}. The manual's page on the ledger shows how to recover.`;
  return new NameError('LEDGER_DAMAGED', message, { file: location });
}

export const hasNoName = (text: string): NameError =>
  new NameError(
    'NOT_IN_LEDGER',
    `${quote(text)} has no name in this ledger. Check the spelling and the ledger.`,
  );

export const alreadyNamed = (text: string, name: string): NameError =>
  new NameError('ALREADY_NAMED', `${quote(text)} has the name ${quote(name)}, and can have only one.`);

export function nameTaken(name: string, holder: string | null): NameError {
  const reason = holder === null ? 'is retired' : `belongs to ${quote(holder)}`;
  return new NameError('NAME_TAKEN', `The name ${quote(name)} ${reason}.`);
}

/** What can be done about a refusal depends on what was tried. */
export const withCure = ({ code, message, option }: NameError, cure: string): NameError =>
  new NameError(code, `${message} ${cure}`, option ? { option } : {});

export function damaged(file: string, complaint = 'is damaged'): NameError {
  const message = `The ledger's entry ${printable(file)} ${complaint}. Restore it from a backup; do not delete it.`;
  return new NameError('LEDGER_DAMAGED', message, { file });
}

export function newerVersion(file: string): NameError {
  const message = `The ledger of ${printable(file)} was made by a newer version of namecodec. Upgrade to open it.`;
  return new NameError('NEWER_VERSION', message, { file });
}
