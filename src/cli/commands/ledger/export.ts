import { openFull } from '../../flags/ledger.js';
import type { Subcommand } from '../../subcommand.js';
import { printEach } from './shared.js';

export const exportCommand: Subcommand = {
  usage: 'export <ledger>',
  summary: 'print the whole ledger as JSON lines, for a backup or for import',
  options: () => [],
  examples: ['ledger export names.ledger > backup.jsonl'],
  action: async (place: string) => printEach((await openFull(place, {})).export(), (line) => line),
};
