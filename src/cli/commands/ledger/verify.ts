import { type LedgerFlags, ledgerFlag, openExisting } from '../../flags/ledger.js';
import { pluginFlag } from '../../flags/plugin.js';
import { print } from '../../output.js';
import { fail } from '../../report.js';
import type { Subcommand } from '../../subcommand.js';
import { countEntries } from './shared.js';

async function verifyLedger(place: string | undefined, flags: LedgerFlags): Promise<void> {
  const { entries, problems } = await (await openExisting(place, flags)).verify();
  for (const { code, message } of problems) fail(`${code}: ${message}`);
  await print([`${countEntries(entries)}, ${problems.length} damaged`]);
}

export const verifyCommand: Subcommand = {
  usage: 'verify [ledger]',
  summary: 'check every entry',
  options: () => [ledgerFlag('the same as the argument'), pluginFlag()],
  examples: ['ledger verify names.ledger'],
  action: verifyLedger,
};
