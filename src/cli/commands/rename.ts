import { Option } from 'commander';
import { type EncoderFlags, encoderFlags, givenOptions } from '../flags/encoder.js';
import { repeatable } from '../flags/kinds.js';
import { jsonFlag } from '../flags/output.js';
import { mayBeDamaged } from '../input/arguments.js';
import { UsageError } from '../report.js';
import type { Subcommand } from '../subcommand.js';
import type { TreeFlags } from '../tree/rename.js';

interface RenameFlags extends EncoderFlags, TreeFlags {
  readonly undo?: boolean;
}

/** The other flags of an encoder say how to spell a name, and not which names are legal. */
const RULE_FLAGS = ['max-length', 'reserved', 'reserved-file', 'config'];

async function rename(folder: string, flags: RenameFlags): Promise<void> {
  if (mayBeDamaged(folder))
    throw new UsageError(
      'The path of the folder has bytes that are not UTF-8. Go into it, and give "." instead.',
    );
  const { renameTree, undoRun } = await import('../tree/rename.js');
  if (flags.undo) return undoRun(folder, flags);
  const { target, maxLength, reserved } = (await givenOptions(flags)) ?? {};
  // No default will do: `portable` would rename `.git`.
  if (target === undefined) throw new UsageError('Say what the names must fit, as with --target windows.');
  return renameTree(folder, { target, maxLength, reserved }, flags);
}

export const renameCommand: Subcommand = {
  usage: 'rename <folder>',
  summary: 'make the names under a folder fit a target, or take that back',
  options: () => [
    repeatable('-t, --target <id>', 'the system that must accept the names'),
    new Option(
      '--base <path>',
      'the folder that the tree will lie in, which counts toward the limit on paths',
    ),
    new Option('--apply', 'rename; without it, only print the plan'),
    new Option('--undo', 'take back the latest run').conflicts('apply'),
    new Option('--journal <file>', 'where the old names are kept (default: renames.ncj in the folder)'),
    jsonFlag(),
    ...encoderFlags().filter((option) => RULE_FLAGS.includes(option.name())),
  ],
  examples: [
    'rename ~/Music --target windows',
    "rename ~/Music --target windows --base 'E:\\Music' --apply",
    'rename ~/Music --undo',
  ],
  action: rename,
};
