import { printable } from '../../../base/messages.js';
import { type LedgerFlags, ledgerFlag, openExisting } from '../../flags/ledger.js';
import { type JsonFlag, jsonFlag } from '../../flags/output.js';
import { jsonLine, print } from '../../output.js';
import type { Subcommand } from '../../subcommand.js';

async function listLedger(folder: string | undefined, flags: LedgerFlags & JsonFlag): Promise<void> {
  for await (const entry of (await openExisting(folder, flags)).entries()) {
    await print([flags.json ? jsonLine(entry) : `${entry.name}\t${printable(entry.text)}`]);
  }
}

export const listCommand: Subcommand = {
  usage: 'list [folder]',
  summary: 'print each stored name and its string',
  options: () => [ledgerFlag('the same as the argument'), jsonFlag()],
  examples: ['ledger list names.ledger'],
  action: listLedger,
};
