// The entry point `namecodec/core`: the encoder with `percent` alone, for small bundles. Its names are those of
// the full library. They are ASCII, so it can do without the Unicode tables, and refuses the options that need them.
import { percent } from '../codecs/percent.js';
import { assemble, type Encoder } from './encoder/encoder.js';
import { type EncoderOptions, resolveOptions, type Wiring } from './encoder/options.js';
import { badOption } from './errors.js';
import type { BeyondAscii } from './targets/beyond-ascii.js';
import { mergeTargets } from './targets/rules.js';
import { NOT_ALLOWED } from './targets/verdicts.js';
import { isAscii } from './text.js';

export { NameError, type NameErrorCode } from './errors.js';
export type { Encoder };

export interface CoreOptions extends Omit<EncoderOptions, 'codec' | 'case' | 'alphabet' | 'registry'> {
  /** Must be given, so that the same options mean the same names in the full library. */
  readonly codec: 'percent';
  readonly case?: 'distinct' | 'keep';
}

const asItIs = (text: string): string => text;

const ASCII_ONLY: BeyondAscii = {
  judge: () => NOT_ALLOWED,
  settle: asItIs,
  keyOf: asItIs,
  lowerCase: asItIs,
  isAmbiguous: () => false,
  compileInert: () => isAscii,
  compileUnsafe: () => () => new Set(),
};

const WIRING: Wiring = { rulesOf: (target) => mergeTargets(target, ASCII_ONLY), codecOf: () => percent };

export function createEncoder(options: CoreOptions): Encoder {
  const settings = resolveOptions(options, WIRING);
  const beyondCore = [
    options.codec !== 'percent' && 'codec',
    settings.lowersInput && 'case',
    ...Object.entries(settings.config).map(
      ([option, value]) => option !== 'domains' && !isAscii(JSON.stringify(value)) && option,
    ),
  ].find(Boolean);
  if (!beyondCore) return assemble(settings).encoder;
  throw badOption(beyondCore, `namecodec/core cannot serve this "${beyondCore}". Import from namecodec.`);
}
