import { type InputFlags, inputFlags } from '../../flags/input.js';
import { openFull } from '../../flags/ledger.js';
import { type JsonFlag, jsonFlag } from '../../flags/output.js';
import { type PluginFlag, pluginFlag } from '../../flags/plugin.js';
import { UsageError } from '../../report.js';
import type { Subcommand } from '../../subcommand.js';
import { openRecorded, printNames } from './shared.js';

async function forget(
  place: string,
  args: string[],
  flags: InputFlags & JsonFlag & PluginFlag,
): Promise<void> {
  // With an unset variable in a loop, reading standard input unasked would erase the rest of the loop's list.
  if (args.length === 0 && flags.input === undefined) {
    throw new UsageError('Name the strings to erase, or give --input (- for standard input).');
  }
  const ledger = await openFull(place, flags);
  await printNames(await openRecorded(args, flags, ledger), flags, ledger.forget);
}

export const forgetCommand: Subcommand = {
  usage: 'forget <ledger> [strings...]',
  summary: 'erase strings, and print their names, which are retired',
  options: () => [pluginFlag(), jsonFlag(), ...inputFlags()],
  examples: ['ledger forget names.ledger john.smith@example.com'],
  action: forget,
};
