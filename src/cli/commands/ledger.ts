import { existsSync } from 'node:fs';
import { SETTINGS_KEY } from '../../ledger/settings.js';
import { printable } from '../../messages.js';
import { createFolderStore } from '../../node/folder-store.js';
import { type FolderLedger, openLedger } from '../../node/open-ledger.js';
import { jsonLine, print } from '../output.js';
import { fail, UsageError } from '../report.js';

export interface LedgerFlags {
  readonly ledger?: string;
  readonly json?: boolean;
}

/** Only `encode` makes a ledger; elsewhere a missing one is a mistyped path. */
export function requireLedger(folder: string): void {
  const settings = createFolderStore(folder).locate(SETTINGS_KEY);
  if (!existsSync(settings))
    throw new UsageError(`${folder} is no ledger: ${settings} is missing. Check the path.`);
}

function openExisting(argument: string | undefined, flags: LedgerFlags): Promise<FolderLedger> {
  const folder = argument ?? flags.ledger;
  if (folder === undefined) throw new UsageError("Name the ledger's folder.");
  requireLedger(folder);
  return openLedger(folder);
}

export async function listLedger(folder: string | undefined, flags: LedgerFlags): Promise<void> {
  for await (const entry of (await openExisting(folder, flags)).entries()) {
    await print([flags.json ? jsonLine(entry) : `${entry.name}\t${printable(entry.text)}`]);
  }
}

export async function verifyLedger(folder: string | undefined, flags: LedgerFlags): Promise<void> {
  const { entries, problems } = await (await openExisting(folder, flags)).verify();
  for (const { code, message } of problems) fail(`${code}: ${message}`);
  await print([`${entries} ${entries === 1 ? 'entry' : 'entries'}, ${problems.length} damaged`]);
}
