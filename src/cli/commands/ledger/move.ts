import { addressFlags, type InputFlags } from '../../flags/input.js';
import { openFull } from '../../flags/ledger.js';
import { type PluginFlag, pluginFlag } from '../../flags/plugin.js';
import { print } from '../../output.js';
import type { Subcommand } from '../../subcommand.js';
import { failOn, openRecorded, readStrings } from './shared.js';

async function move(place: string, from: string, to: string, flags: InputFlags & PluginFlag): Promise<void> {
  const ledger = await openFull(place, flags);
  try {
    const [oldText = '', newText = ''] = await readStrings(
      [from, to],
      await openRecorded([from, to], flags, ledger),
    );
    await print([await ledger.move(oldText, newText)]);
  } catch (error) {
    failOn(error);
  }
}

export const moveCommand: Subcommand = {
  usage: 'move <ledger> <old> <new>',
  summary: "give an old address's name to a new address, and print it",
  options: () => [pluginFlag(), ...addressFlags()],
  examples: ['ledger move names.ledger ann.lee@example.com ann.berg@example.com'],
  action: move,
};
