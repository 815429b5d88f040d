// What `encode` and `decode` work with: an encoder, or a ledger.
import { type NameError, outcomeOf } from '../base/errors.js';
import type { EncoderConfig } from '../encoder/options.js';
import { createEncoder } from '../library/create-encoder.js';
import { type EncoderFlags, encoderOptions } from './flags/encoder.js';
import { type LedgerFlags, openWithFlags } from './flags/ledger.js';
import { UsageError } from './report.js';

export type Direction = 'encode' | 'decode';

export interface Converter {
  readonly config: EncoderConfig;
  /** Gives each text's result or error, in order. */
  convert(texts: readonly string[]): Promise<(string | NameError)[]>;
}

export async function openConverter(
  direction: Direction,
  flags: EncoderFlags & LedgerFlags,
): Promise<Converter> {
  if (flags.ledger !== undefined) {
    const ledger = await openWithFlags(flags.ledger, flags, direction === 'encode' && flags.create !== false);
    return {
      config: ledger.config,
      convert: direction === 'encode' ? ledger.encodeAll : ledger.decodeAll,
    };
  }
  // Without its ledger, a login hook would give names that are somebody else's.
  if (flags.create === false) throw new UsageError('--no-create needs --ledger. Give that too.');
  const { config, [direction]: work } = createEncoder(await encoderOptions(flags));
  return { config, convert: async (texts) => texts.map((text) => outcomeOf(() => work(text))) };
}
