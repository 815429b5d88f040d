import { hasNoName } from '../../../ledger/errors.js';
import { type InputFlags, inputFlags } from '../../flags/input.js';
import { openFull } from '../../flags/ledger.js';
import { type JsonFlag, jsonFlag } from '../../flags/output.js';
import { type PluginFlag, pluginFlag } from '../../flags/plugin.js';
import type { Subcommand } from '../../subcommand.js';
import { openRecorded, printNames } from './shared.js';

async function find(place: string, args: string[], flags: InputFlags & JsonFlag & PluginFlag): Promise<void> {
  const ledger = await openFull(place, flags);
  const source = await openRecorded(args, flags, ledger);
  await printNames(
    source,
    flags,
    async (text) => (await ledger.find(text)) ?? Promise.reject(hasNoName(text)),
  );
}

export const findCommand: Subcommand = {
  usage: 'find <ledger> [strings...]',
  summary: 'print the name that each string has, and claim none',
  options: () => [pluginFlag(), jsonFlag(), ...inputFlags()],
  examples: ['ledger find names.ledger john.smith@example.com'],
  action: find,
};
