// Plans a change of options. It only prints: renaming is for the administrator.
import { Option } from 'commander';
import { NameError } from '../../base/errors.js';
import { createEncoder } from '../../library/create-encoder.js';
import { rulesOf } from '../../targets/check.js';
import { collisionKeyOf } from '../../targets/compare.js';
import { readConfig } from '../flags/config-file.js';
import { inputFlags } from '../flags/input.js';
import { jsonFlag, outputFlag } from '../flags/output.js';
import { loadRegistry, type PluginFlag, pluginFlag } from '../flags/plugin.js';
import { noticeIdleEntries } from '../flags/reserved.js';
import { type InputFlags, openSource } from '../input/source.js';
import { jsonLine } from '../output.js';
import { fail, failRow, say } from '../report.js';
import { openOutput } from '../results/open.js';
import type { Subcommand } from '../subcommand.js';

interface MigrateFlags extends PluginFlag, InputFlags {
  readonly from: string;
  readonly to: string;
  readonly output?: string;
  readonly json?: boolean;
}

/** The new name of each old one; `undefined` where there is none. */
type Plan = Map<string, string | undefined>;

function warnOfClashes(plan: Plan, keyOf: (name: string) => string): void {
  const oldNames = new Map([...plan.keys()].map((old) => [keyOf(old), old]));
  /** Who must make way before `old` can be renamed. */
  function blockerOf(old: string): string | undefined {
    const name = plan.get(old);
    return name === undefined || keyOf(name) === keyOf(old) ? undefined : oldNames.get(keyOf(name));
  }
  function isInCycle(old: string): boolean {
    const met = new Set<string>();
    for (let next = blockerOf(old); next !== undefined && !met.has(next); next = blockerOf(next))
      met.add(next);
    return met.has(old);
  }

  const takers = new Map<string, string>();
  for (const [old, name] of plan) {
    if (name === undefined) continue;
    const [blocker, rival] = [blockerOf(old), takers.get(keyOf(name))];
    takers.set(keyOf(name), old);
    if (rival !== undefined)
      fail(`warning: ${rival} and ${old} would both become ${name}. Merge or remove one first.`);
    if (blocker === undefined || keyOf(plan.get(blocker) ?? '') === keyOf(name)) continue;
    const advice = isInCycle(old)
      ? 'They wait for each other: give one a temporary name first.'
      : `Rename ${blocker} first.`;
    say(`warning: ${name}, the new name of ${old}, is another's old name. ${advice}`);
  }
}

async function migrate(args: readonly string[], flags: MigrateFlags): Promise<void> {
  const registry = await loadRegistry(flags);
  const from = createEncoder({ ...(await readConfig(flags.from)), registry });
  const to = createEncoder({ ...(await readConfig(flags.to)), registry });
  noticeIdleEntries({ ...to.config, registry });
  const source = await openSource(args, flags, 'names', from.config);
  const output = await openOutput(flags, source);
  const show = (old: string, name: string): string =>
    flags.json ? `${jsonLine({ old, new: name })}\n` : flags.null ? `${old}\0${name}\0` : `${old}\t${name}\n`;

  const plan: Plan = new Map();
  for await (const rows of source.batches) {
    let changes = '';
    for (const { line, text: old, error } of rows) {
      if (error) failRow(source.unit, line, error);
      if (old === undefined || plan.has(old)) continue;
      // A name that cannot be migrated stays where it is, and may be in another's way.
      plan.set(old, undefined);
      try {
        const text = from.decode(old);
        const name = to.encode(text);
        plan.set(old, name);
        // The target may have handed the old name back in another case or normal form.
        if (name !== old && name !== from.encode(text)) changes += show(old, name);
      } catch (thrown) {
        if (!(thrown instanceof NameError)) throw thrown;
        failRow(source.unit, line, thrown);
        if (flags.json) changes += `${jsonLine({ old, error: thrown.code, message: thrown.message })}\n`;
      }
    }
    await output.write(changes);
  }
  await output.finish('the output leaves out the names that stay');
  const rules = rulesOf(to.config.target);
  warnOfClashes(plan, (name) => collisionKeyOf(name, rules));
}

export const migrateCommand: Subcommand = {
  usage: 'migrate [names...]',
  summary: 'print the old and new name of each name that a change of options alters',
  options: () => [
    new Option('--from <file>', 'the old config').makeOptionMandatory(),
    new Option('--to <file>', 'the new config').makeOptionMandatory(),
    pluginFlag(),
    ...inputFlags('names'),
    outputFlag(),
    jsonFlag(),
  ],
  examples: ['migrate --from old.json --to new.json < names.txt'],
  action: migrate,
};
