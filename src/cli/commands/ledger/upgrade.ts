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
      'Give --input with the names that are in use (- for standard input). Format 1 stores only some.',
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
  summary:
    'make a ledger of format 1 full: first stop its writers, then list the names that it gave (no hand-made ones) in --input',
  options: () => [pluginFlag(), ...inputFlags('names')],
  examples: ['ledger upgrade names.ledger --input names-in-use.txt'],
  action: upgrade,
};
