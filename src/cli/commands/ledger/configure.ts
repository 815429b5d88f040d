import { printable } from '../../../base/messages.js';
import type { EncoderConfig } from '../../../encoder/options.js';
import { combineOptions, type EncoderFlags, encoderFlags } from '../../flags/encoder.js';
import { openExisting, openFull } from '../../flags/ledger.js';
import { jsonLine, print } from '../../output.js';
import type { Subcommand } from '../../subcommand.js';

const LONGEST_VALUE = 200;

function show(value: unknown): string {
  const json = value === undefined ? 'not set' : jsonLine(value);
  return json.length > LONGEST_VALUE && Array.isArray(value) ? `${value.length} items` : json;
}

/** An option that was left out goes back to its default, which the user should see. */
function describeChanges(before: EncoderConfig, after: EncoderConfig): string[] {
  const options = Object.keys({ ...before, ...after }) as (keyof EncoderConfig)[];
  return options
    .filter((option) => JSON.stringify(before[option]) !== JSON.stringify(after[option]))
    .map((option) => `${option}: ${show(before[option])} -> ${show(after[option])}`);
}

async function configure(place: string, flags: EncoderFlags): Promise<void> {
  if (Object.keys(flags).every((flag) => flag === 'plugin')) {
    const { config } = await openExisting(place, flags);
    return print(JSON.stringify(config, null, 2).split('\n').map(printable));
  }
  const ledger = await openFull(place, flags);
  const before = ledger.config;
  await ledger.configure(await combineOptions(flags));
  await print(describeChanges(before, ledger.config));
}

export const configureCommand: Subcommand = {
  usage: 'configure <ledger>',
  summary: 'replace all options for the names to come or, without flags, print them',
  options: encoderFlags,
  examples: [
    'ledger configure names.ledger > site.json',
    'ledger configure names.ledger --config site.json --domain example.org',
  ],
  action: configure,
};
