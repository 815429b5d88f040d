import { addressFlags } from '../../flags/input.js';
import { openFull } from '../../flags/ledger.js';
import { pluginFlag } from '../../flags/plugin.js';
import { print } from '../../output.js';
import type { Subcommand } from '../../subcommand.js';
import { type PinFlags, pinFlags, readName } from './pin.js';
import { failOn, openRecorded, readStrings } from './shared.js';

async function rename(place: string, string: string, name: string, flags: PinFlags): Promise<void> {
  const ledger = await openFull(place, flags);
  try {
    const [text = ''] = await readStrings([string], await openRecorded([string], flags, ledger));
    await print([await ledger.rename(text, readName(name), { force: flags.force, reuse: flags.reuse })]);
  } catch (error) {
    failOn(error);
  }
}

export const renameCommand: Subcommand = {
  usage: 'rename <ledger> <string> <name>',
  summary: 'give a string another name, and print its old one, which is retired',
  options: () => [...pinFlags(), pluginFlag(), ...addressFlags()],
  examples: ['ledger rename names.ledger ann.berg@example.com aberg'],
  action: rename,
};
