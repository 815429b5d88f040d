import { type EncoderFlags, encoderFlags, encoderOptions } from '../../flags/encoder.js';
import { loadLedgers } from '../../flags/ledger.js';
import type { Subcommand } from '../../subcommand.js';

async function init(place: string, flags: EncoderFlags): Promise<void> {
  const { initLedger } = await loadLedgers();
  await initLedger(place, await encoderOptions(flags));
}

export const initCommand: Subcommand = {
  usage: 'init <ledger>',
  summary: 'make a full ledger, which records every name that it gives',
  options: encoderFlags,
  examples: [
    'ledger init /var/lib/names --codec readable --case lower --domain example.com',
    'ledger init postgres://db.example.com/accounts --config site.json',
  ],
  action: init,
};
