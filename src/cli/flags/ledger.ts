import { existsSync } from 'node:fs';
import { Option } from 'commander';
import { SETTINGS_KEY } from '../../ledger/settings.js';
import { createFolderStore } from '../../node/folder-store.js';
import { type FolderLedger, openLedger } from '../../node/open-ledger.js';
import { UsageError } from '../report.js';

export interface LedgerFlags {
  readonly ledger?: string;
}

export const ledgerFlag = (description: string): Option => new Option('--ledger <folder>', description);

/** The ledger's flags of `encode` and `decode`. */
export const convertLedgerFlags = (): Option[] => [
  ledgerFlag('name every string, and remember here those that cannot fit').helpGroup('Encoder:'),
];

/** Only `encode` makes a ledger; elsewhere a missing one is a mistyped path. */
export function requireLedger(folder: string): void {
  const settings = createFolderStore(folder).locate(SETTINGS_KEY);
  if (!existsSync(settings))
    throw new UsageError(`${folder} is no ledger: ${settings} is missing. Check the path.`);
}

export function openExisting(argument: string | undefined, flags: LedgerFlags): Promise<FolderLedger> {
  const folder = argument ?? flags.ledger;
  if (folder === undefined) throw new UsageError("Name the ledger's folder.");
  requireLedger(folder);
  return openLedger(folder);
}
