// The entry point `namecodec/core`: the encoder with `percent` alone, for small bundles. Its names are those of
// the full library. They are ASCII, so it can do without the Unicode tables, and refuses the options that need them.
import { percent } from '../codecs/percent.js';
import { badOption } from './base/errors.js';
import { isAscii, lowerAscii, toNormalForm } from './base/text.js';
import { type Encoder, encoderOf } from './encoder/encoder.js';
import type { JsonObject, JsonOptions } from './encoder/json-options.js';
import type { EncoderOptions } from './encoder/options.js';
import { createPipeline } from './encoder/pipeline.js';
import { resolveOptions, type Wiring } from './encoder/settings.js';
import { NOT_ALLOWED } from './targets/characters.js';
import { mergeTargets } from './targets/merge.js';
import type { Comparison, UnicodeRules } from './targets/rules.js';

export { NameError, type NameErrorCode } from './base/errors.js';
export type { Encoder };

/** The options that need neither another codec nor the Unicode tables. */
export interface CoreOptions
  extends Omit<EncoderOptions, 'codec' | 'case' | 'unicode' | 'overflow' | 'alphabet' | 'registry'> {
  /** Must be given, so that the same options mean the same names in the full library. */
  readonly codec: 'percent';
  /** As in the full library, but for `lower`. */
  readonly case?: 'distinct' | 'keep';
}

const asItIs = (text: string): string => text;

// `percent` escapes all beyond ASCII, so between two forms of one name only ASCII can change its case.
function normalizeName(name: string, { normalizes, ignoresCase }: Comparison): string {
  const composed = normalizes ? toNormalForm(name, 'NFC') : name;
  return ignoresCase ? lowerAscii(composed) : composed;
}

const ASCII_ONLY: UnicodeRules = {
  problemOf: () => NOT_ALLOWED,
  normalizeName,
  keyOf: normalizeName,
  lowerCase: asItIs,
  compose: asItIs,
  canCut: () => true,
  mayMerge: () => false,
  isAmbiguous: () => false,
  compileHarmless: () => isAscii,
  compileUnsafe: () => () => new Set(),
};

const WIRING: Wiring = {
  rulesOf: (target) => mergeTargets(target, ASCII_ONLY),
  codecOf: () => percent,
  builtInCodecs: [percent],
  keepUnicode: () => ASCII_ONLY,
};

/** Makes an encoder from a config that was imported as JSON. Its values are checked when this runs. */
export function createEncoder<const Given extends JsonObject & { readonly codec: string }>(
  config: Given & JsonOptions<Given, CoreOptions>,
): Encoder;
/**
 * Makes an encoder with the codec `percent`.
 *
 * @example
 * createEncoder({ codec: 'percent', target: 'windows' }).encode('é?'); // '%C3%A9%3F'
 */
export function createEncoder(options: CoreOptions): Encoder;
export function createEncoder(options: CoreOptions): Encoder {
  const settings = resolveOptions(options, WIRING);
  const beyondCore = [
    options.codec !== 'percent' && 'codec',
    settings.config.case === 'lower' && 'case',
    settings.config.unicode && 'unicode',
    settings.config.overflow && 'overflow',
    ...Object.entries(settings.config).map(
      ([option, value]) => option !== 'domains' && !isAscii(JSON.stringify(value)) && option,
    ),
  ].find(Boolean);
  if (!beyondCore) return encoderOf(createPipeline(settings));
  throw badOption(beyondCore, `namecodec/core cannot serve this "${beyondCore}". Import from namecodec.`);
}
