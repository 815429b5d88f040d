import { Option } from 'commander';
import { printable, quote } from '../../../base/messages.js';
import { withCure } from '../../../ledger/errors.js';
import type { LedgerConfig } from '../../../ledger/site-ledger.js';
import { combineOptions, encoderFlags } from '../../flags/encoder.js';
import { openExisting, openFull } from '../../flags/ledger.js';
import { jsonLine, print } from '../../output.js';
import { notice, UsageError } from '../../report.js';
import type { Subcommand } from '../../subcommand.js';
import { type InitFlags, plainFlag, withPlain } from './init.js';

const LONGEST_VALUE = 200;
const MOST_LISTED = 10;
/** The flags that leave the encoder's options as they are. */
const OTHER_FLAGS = ['plugin', 'plain', 'dryRun'];

const KEEP_THE_REST =
  'The flags replace all options. To keep the others, save what "ledger configure" prints without flags, and give that as --config.';

interface ConfigureFlags extends InitFlags {
  readonly dryRun?: boolean;
}

function show(value: unknown): string {
  const json = value === undefined ? 'not set' : jsonLine(value);
  return json.length > LONGEST_VALUE && Array.isArray(value) ? `${value.length} items` : json;
}

/** An option that was left out goes back to its default, which the user should see. */
function describeChanges(before: LedgerConfig, after: LedgerConfig): string[] {
  const options = Object.keys({ ...before, ...after }) as (keyof LedgerConfig)[];
  return options
    .filter((option) => JSON.stringify(before[option]) !== JSON.stringify(after[option]))
    .map((option) => `${option}: ${show(before[option])} -> ${show(after[option])}`);
}

function noticeDropped(what: string, before: readonly string[] = [], after: readonly string[] = []): void {
  const kept = new Set(after);
  const dropped = before.filter((item) => !kept.has(item));
  if (dropped.length === 0) return;
  const more = dropped.length > MOST_LISTED ? `, and ${dropped.length - MOST_LISTED} more` : '';
  notice(what, `These options drop ${what}: ${dropped.slice(0, MOST_LISTED).map(quote).join(', ')}${more}.`);
}

async function configure(place: string, flags: ConfigureFlags): Promise<void> {
  const replacesAll = Object.keys(flags).some((flag) => !OTHER_FLAGS.includes(flag));
  if (!replacesAll && flags.plain === undefined) {
    if (flags.dryRun) throw new UsageError('--dry-run needs a change to try. Give the new options too.');
    const { config } = await openExisting(place, flags);
    return print(JSON.stringify(config, null, 2).split('\n').map(printable));
  }
  const ledger = await openFull(place, flags);
  const before = ledger.config;
  const options = withPlain(replacesAll ? await combineOptions(flags) : before, flags);
  const { tryConfigure } = await import('../../../ledger/ledger.js');
  const after = await (flags.dryRun
    ? tryConfigure(ledger, options)
    : ledger.configure(options).then(() => ledger.config)
  ).catch((error) => {
    const isSurprise = replacesAll && flags.config === undefined && error?.code === 'BAD_OPTIONS';
    throw isSurprise ? withCure(error, KEEP_THE_REST) : error;
  });

  await print(describeChanges(before, after));
  noticeDropped('reserved names, which a newcomer can then get', before.reserved, after.reserved);
  noticeDropped('domains, whose addresses then get other names', before.domains, after.domains);
  if (before.plain && !after.plain && flags.plain === undefined)
    notice('plain', 'These options drop "plain", so new names can have escapes. --plain keeps it.');
  if (flags.dryRun) notice('dry run', 'Nothing was changed. Run it again without --dry-run.');
}

export const configureCommand: Subcommand = {
  usage: 'configure <ledger>',
  summary: 'replace all options for the names to come, or print them',
  options: () => [
    plainFlag('; alone, it keeps the other options'),
    new Option('--no-plain', "give new strings the codec's names again"),
    new Option('--dry-run', 'check the change and print it, but do not make it'),
    ...encoderFlags(),
  ],
  examples: [
    'ledger configure names.ledger --plain',
    'ledger configure names.ledger > site.json',
    'ledger configure names.ledger --config site.json --domain example.org --dry-run',
  ],
  action: configure,
};
