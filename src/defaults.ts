// Wires the built-in codecs and the Unicode tables into the core.
import { auto } from '../codecs/auto/index.js';
import { base32 } from '../codecs/base32.js';
import { compact } from '../codecs/compact/index.js';
import { lz } from '../codecs/lz.js';
import { percent } from '../codecs/percent.js';
import { radix } from '../codecs/radix.js';
import { lookalike, readable } from '../codecs/readable/index.js';
import { type Codec, defineCodec } from './codec.js';
import { assemble, type Encoder } from './encoder/encoder.js';
import { type EncoderOptions, resolveOptions, type Settings } from './encoder/options.js';
import { supervise } from './encoder/supervise.js';
import { badOption } from './errors.js';
import { quote } from './messages.js';
import { createRegistry, type Registry } from './registry.js';
import { rulesOf } from './targets/check.js';

/** The built-in codecs. */
export const registry: Registry = createRegistry([
  auto,
  readable,
  lookalike,
  compact,
  percent,
  base32,
  radix,
  lz,
]);

function codecOf({ codec: given = 'auto', registry: known = registry }: EncoderOptions): Codec {
  const codec = typeof given === 'string' ? known.get(given) : defineCodec(given);
  // `config` holds only the id, which must not lead to another codec.
  if (known.codecs.some(({ id, create }) => id === codec.id && create !== codec.create)) {
    throw badOption('codec', `Another codec has the id ${quote(codec.id)}. Give yours its own.`);
  }
  return codec.trusted ? codec : supervise(codec);
}

export const settingsOf = (options: EncoderOptions): Settings =>
  resolveOptions(options, { rulesOf, codecOf });

/** Binds one codec to one target. Throws `BAD_OPTIONS` for options that are unknown or cannot work together. */
export const createEncoder = (options: EncoderOptions = {}): Encoder => assemble(settingsOf(options)).encoder;
