// The entry point `namecodec/core`: the encoder with `percent` alone, for small bundles.
import { percent } from '../codecs/percent.js';
import { assemble, type Encoder } from './encoder/encoder.js';
import { type EncoderOptions, resolveOptions } from './encoder/options.js';
import { createRegistry, type Registry } from './registry.js';

export * from './shared-exports.js';

/** Holds `percent` alone. */
export const registry: Registry = createRegistry([percent]);

/** As in `namecodec`. The default codec is not here, so `codec` must be given. */
export const createEncoder = (options: EncoderOptions & Required<Pick<EncoderOptions, 'codec'>>): Encoder =>
  assemble(resolveOptions(options, registry)).encoder;
