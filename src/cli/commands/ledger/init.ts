import { Option } from 'commander';
import type { LedgerOptions } from '../../../ledger/site-ledger.js';
import { type EncoderFlags, encoderFlags, encoderOptions } from '../../flags/encoder.js';
import { forShell, loadLedgers } from '../../flags/ledger.js';
import { notice } from '../../report.js';
import type { Subcommand } from '../../subcommand.js';

export interface InitFlags extends EncoderFlags {
  readonly plain?: boolean;
}

export const plainFlag = (more = ''): Option =>
  new Option('--plain', `give new strings the names that a person would type, without escapes${more}`);

export const withPlain = (options: LedgerOptions, { plain }: InitFlags): LedgerOptions =>
  plain === undefined ? options : { ...options, plain };

async function init(place: string, flags: InitFlags): Promise<void> {
  const { initLedger } = await loadLedgers();
  const options = withPlain(await encoderOptions(flags), flags);
  await initLedger(place, options);
  if (options.plain !== undefined) return;
  // A URL may hold a password.
  const ledger = place.includes('://') ? 'URL' : forShell(place.replace(/^-/, './-'));
  const plugins = (flags.plugin ?? []).map((file) => ` --plugin ${forShell(file)}`).join('');
  notice(
    'plain',
    `Without --plain, names can have escapes. For the names that a person would type, run: namecodec ledger configure ${ledger} --plain${plugins}`,
  );
}

export const initCommand: Subcommand = {
  usage: 'init <ledger>',
  summary: 'make a full ledger, which records every name that it gives',
  options: () => [
    plainFlag(),
    new Option('--no-plain', "give new strings the codec's names, and no notice of that"),
    ...encoderFlags(),
  ],
  examples: [
    'ledger init /var/lib/names --plain --preset username --domain example.com',
    'ledger init postgres://db.example.com/accounts --config site.json',
  ],
  action: init,
};
