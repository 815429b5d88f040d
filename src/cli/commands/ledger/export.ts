import { NameError } from '../../../base/errors.js';
import { openFull } from '../../flags/ledger.js';
import { fail } from '../../report.js';
import type { Subcommand } from '../../subcommand.js';
import { printEach } from './shared.js';

/** A folder that is too damaged to open may still hold most of its entries. */
async function openLines(place: string): Promise<AsyncIterable<string>> {
  try {
    return (await openFull(place, {})).export();
  } catch (error) {
    if (!(error instanceof NameError) || !['LEDGER_DAMAGED', 'NO_LEDGER'].includes(error.code)) throw error;
    const { exportRemains } = await import('../../../node/folder/recovery/remains.js');
    return exportRemains(place, error);
  }
}

async function exportLedger(place: string): Promise<void> {
  try {
    await printEach(await openLines(place), (line) => line);
  } catch (error) {
    if (!(error instanceof NameError) || !error.failures) throw error;
    for (const { error: fault } of error.failures) fail(`${fault.code}: ${fault.message}`);
  }
}

export const exportCommand: Subcommand = {
  usage: 'export <ledger>',
  summary: 'print the whole ledger as JSON lines, for a backup or for import',
  options: () => [],
  examples: ['ledger export names.ledger > backup.jsonl'],
  action: exportLedger,
};
