// What `encode` and `decode` work with: an encoder, or a ledger.
import { NameError } from '../base/errors.js';
import type { EncoderConfig } from '../encoder/options.js';
import { createEncoder } from '../library/create-encoder.js';
import { openLedger } from '../node/open-ledger.js';
import { type EncoderFlags, encoderOptions, givenOptions } from './flags/encoder.js';
import { type LedgerFlags, requireLedger } from './flags/ledger.js';

export type Direction = 'encode' | 'decode';

export interface Converter {
  readonly config: EncoderConfig;
  /** Gives each text's result or error, in order. */
  convert(texts: readonly string[]): Promise<(string | NameError)[]>;
  /** Lets go of whatever would keep the process alive. */
  close(): Promise<void>;
}

async function convertEach(
  texts: readonly string[],
  work: (text: string) => string | Promise<string>,
): Promise<(string | NameError)[]> {
  const outcomes: (string | NameError)[] = [];
  for (const text of texts) {
    try {
      const pending = work(text);
      outcomes.push(typeof pending === 'string' ? pending : await pending);
    } catch (error) {
      if (!(error instanceof NameError)) throw error;
      outcomes.push(error);
    }
  }
  return outcomes;
}

export async function openConverter(
  direction: Direction,
  flags: EncoderFlags & LedgerFlags,
): Promise<Converter> {
  if (flags.ledger !== undefined && direction === 'decode') requireLedger(flags.ledger);
  const names =
    flags.ledger === undefined
      ? createEncoder(await encoderOptions(flags))
      : await openLedger(flags.ledger, await givenOptions(flags));
  return {
    config: names.config,
    convert: (texts) => convertEach(texts, names[direction]),
    close: async () => undefined,
  };
}
