import { printable } from '../../../base/messages.js';
import { type LedgerFlags, ledgerFlag, openExisting } from '../../flags/ledger.js';
import { type JsonFlag, jsonFlag } from '../../flags/output.js';
import { jsonLine } from '../../output.js';
import type { Subcommand } from '../../subcommand.js';
import { printEach } from './shared.js';

async function listLedger(place: string | undefined, flags: LedgerFlags & JsonFlag): Promise<void> {
  const { entries } = await openExisting(place, flags);
  await printEach(entries(), flags.json ? jsonLine : ({ name, text }) => `${name}\t${printable(text)}`);
}

export const listCommand: Subcommand = {
  usage: 'list [ledger]',
  summary: 'print each stored name and its string',
  options: () => [ledgerFlag('the same as the argument'), jsonFlag()],
  examples: ['ledger list names.ledger'],
  action: listLedger,
};
