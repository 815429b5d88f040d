import { type InputFlags, inputFlags } from '../../flags/input.js';
import { loadLedgers } from '../../flags/ledger.js';
import { loadRegistry, type PluginFlag, pluginFlag } from '../../flags/plugin.js';
import { openSource } from '../../input/source.js';
import { print } from '../../output.js';
import { fail, failRow, notice, UsageError } from '../../report.js';
import type { Subcommand } from '../../subcommand.js';
import { countEntries, readRows } from './shared.js';

async function upgrade(folder: string, flags: InputFlags & PluginFlag): Promise<void> {
  if (flags.input === undefined) {
    throw new UsageError(
      'Stop the writers, and give --input with every name in use that the ledger gave. Leave hand-made accounts out.',
    );
  }
  const { readOldConfig, upgradeLedger } = await loadLedgers();
  const source = await openSource([], flags, 'names', await readOldConfig(folder));
  const rows = await readRows(source);
  for (const { line, error } of rows) if (error) failRow(source.unit, line, error);
  if (rows.some(({ error }) => error)) return fail('Nothing was upgraded. Fix these rows, and try again.');

  const names = rows.flatMap(({ text }) => text ?? []);
  const { entries, problems } = await upgradeLedger(folder, names, { registry: await loadRegistry(flags) });
  for (const { name, error } of problems) fail(`${name} stays taken: ${error.code}: ${error.message}`);
  notice(
    'backup',
    'From now on, back this ledger up with "ledger export": a copy of a folder in use may be torn.',
  );
  await print([`Upgraded: ${countEntries(entries)}`]);
}

export const upgradeCommand: Subcommand = {
  usage: 'upgrade <folder>',
  summary: 'make a ledger of format 1 full, from its entries and a list of the names in use',
  options: () => [pluginFlag(), ...inputFlags('names')],
  examples: [
    'ledger upgrade names.ledger --input in-use.txt  # stop the writers first; list no hand-made account',
  ],
  action: upgrade,
};
