import { Option } from 'commander';
import { NameError } from '../../../base/errors.js';
import type { SiteLedger } from '../../../ledger/site-ledger.js';
import { type InputFlags, inputFlags } from '../../flags/input.js';
import { openFull } from '../../flags/ledger.js';
import { type PluginFlag, pluginFlag } from '../../flags/plugin.js';
import { readArguments } from '../../input/arguments.js';
import { openSource } from '../../input/source.js';
import { fail, failRow, UsageError } from '../../report.js';
import type { Subcommand } from '../../subcommand.js';
import { nameColumnFlag, readPins } from './pin-table.js';
import { failOn, readStrings } from './shared.js';

export interface PinFlags extends InputFlags, PluginFlag {
  readonly force?: boolean;
  readonly reuse?: boolean;
}

export const pinFlags = (): Option[] => [
  new Option('--force', 'accept a system account, or a name that the target forbids'),
  new Option('--reuse', 'accept a retired name, whose files and mail the string then inherits'),
];

export function readName(argument: string): string {
  const damage = readArguments([argument], false)[0]?.error;
  if (damage) throw damage;
  return argument;
}

async function pinOne(ledger: SiteLedger, string: string, name: string, flags: PinFlags): Promise<void> {
  const [text = ''] = await readStrings(
    [string],
    await openSource([string], flags, 'strings', ledger.config),
  );
  await ledger.pin(text, readName(name), { force: flags.force, reuse: flags.reuse });
}

async function pinTable(ledger: SiteLedger, flags: PinFlags): Promise<void> {
  const { pins, unreadable } = await readPins(flags, ledger.config);
  let failures = unreadable;
  if (failures.length === 0) {
    await ledger.pinAll(pins, { force: flags.force, reuse: flags.reuse }).catch((thrown) => {
      if (!(thrown instanceof NameError && thrown.failures)) throw thrown;
      failures = thrown.failures.map(({ index, error }) => ({ line: pins[index]?.line ?? 0, error }));
    });
  }
  for (const { line, error } of failures) failRow('line', line, error);
  if (failures.length > 0) fail('Nothing was pinned. Fix these rows, and give the whole table again.');
}

async function pin(
  place: string,
  string: string | undefined,
  name: string | undefined,
  flags: PinFlags,
): Promise<void> {
  if (string !== undefined && name === undefined) throw new UsageError('Give the name after the string.');
  const ledger = await openFull(place, flags);
  if (string === undefined || name === undefined) await pinTable(ledger, flags);
  else await pinOne(ledger, string, name, flags).catch(failOn);
}

export const pinCommand: Subcommand = {
  usage: 'pin <ledger> [string] [name]',
  summary: 'give a string, or a table of them, a name that exists already',
  options: () => [
    ...pinFlags(),
    pluginFlag(),
    ...inputFlags().filter(({ long }) => long !== '--null'),
    nameColumnFlag(),
  ],
  examples: [
    'ledger pin names.ledger john.smith@example.com jsmith',
    'ledger pin names.ledger --input accounts.csv',
  ],
  action: pin,
};
