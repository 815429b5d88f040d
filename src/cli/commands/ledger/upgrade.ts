import { type InputFlags, inputFlags } from '../../flags/input.js';
import { loadLedgers } from '../../flags/ledger.js';
import { loadRegistry, type PluginFlag, pluginFlag } from '../../flags/plugin.js';
import { openSource } from '../../input/source.js';
import { print } from '../../output.js';
import { fail, failRow, UsageError } from '../../report.js';
import type { Subcommand } from '../../subcommand.js';
import { countEntries, readRows } from './shared.js';

async function upgrade(folder: string, flags: InputFlags & PluginFlag): Promise<void> {
  if (flags.input === undefined) {
    throw new UsageError(
      'Give --input with the names that are in use (- for standard input). Format 1 stores only some.',
    );
  }
  const { readOldConfig, upgradeLedger } = await loadLedgers();
  const source = await openSource([], flags, 'names', await readOldConfig(folder));
  const rows = await readRows(source);
  for (const { line, error } of rows) if (error) failRow(source.unit, line, error);
  if (rows.some(({ error }) => error)) return fail('Nothing was upgraded. Fix these rows, and try again.');

  const names = rows.flatMap(({ text }) => text ?? []);
  const { entries, ownerless } = await upgradeLedger(folder, names, { registry: await loadRegistry(flags) });
  for (const { name, error } of ownerless)
    fail(`${name} stays taken, and is nobody's: ${error.code}: ${error.message}`);
  await print([`Upgraded: ${countEntries(entries)}`]);
}

export const upgradeCommand: Subcommand = {
  usage: 'upgrade <folder>',
  summary: 'make a ledger of format 1 full, with its entries and the names that --input lists',
  options: () => [pluginFlag(), ...inputFlags('names')],
  examples: ['ledger upgrade names.ledger --input names-in-use.txt'],
  action: upgrade,
};
