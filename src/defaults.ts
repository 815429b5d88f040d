// Wires the built-in codecs into the core.
import { auto } from '../codecs/auto/index.js';
import { base32 } from '../codecs/base32.js';
import { compact } from '../codecs/compact/index.js';
import { lz } from '../codecs/lz.js';
import { percent } from '../codecs/percent.js';
import { radix } from '../codecs/radix.js';
import { lookalike, readable } from '../codecs/readable/index.js';
import { assemble, type Encoder } from './encoder/encoder.js';
import { type EncoderOptions, resolveOptions } from './encoder/options.js';
import { createRegistry, type Registry } from './registry.js';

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

/** Binds one codec to one target. Throws `BAD_OPTIONS` for options that are unknown or cannot work together. */
export const createEncoder = (options: EncoderOptions = {}): Encoder =>
  assemble(resolveOptions(options, registry)).encoder;
