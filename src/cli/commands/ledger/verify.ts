import { type LedgerFlags, ledgerFlag, openExisting } from '../../flags/ledger.js';
import { print } from '../../output.js';
import { fail } from '../../report.js';
import type { Subcommand } from '../../subcommand.js';

async function verifyLedger(folder: string | undefined, flags: LedgerFlags): Promise<void> {
  const { entries, problems } = await (await openExisting(folder, flags)).verify();
  for (const { code, message } of problems) fail(`${code}: ${message}`);
  await print([`${entries} ${entries === 1 ? 'entry' : 'entries'}, ${problems.length} damaged`]);
}

export const verifyCommand: Subcommand = {
  usage: 'verify [folder]',
  summary: 'check every entry',
  options: () => [ledgerFlag('the same as the argument')],
  examples: ['ledger verify names.ledger'],
  action: verifyLedger,
};
