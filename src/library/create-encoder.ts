// Wires the built-in codecs and the Unicode tables into the encoder.
import {
  auto,
  base32,
  compact,
  createReadable,
  hybrid,
  lookalike,
  lz,
  percent,
  radix,
  readable,
} from '../../codecs/index.js';
import { attempt, badOption } from '../base/errors.js';
import { quote } from '../base/messages.js';
import { isRecord } from '../base/validate.js';
import { type Encoder, encoderOf } from '../encoder/encoder.js';
import { createHashedNames, type HashedNames } from '../encoder/hashed-names.js';
import type { JsonObject, JsonOptions } from '../encoder/json-options.js';
import { keepUnicode } from '../encoder/keep/characters.js';
import type { EncoderOptions } from '../encoder/options.js';
import { createPipeline, type Pipeline } from '../encoder/pipeline.js';
import { resolveOptions, type Settings } from '../encoder/settings.js';
import { type Codec, defineCodec } from '../plugin/codec.js';
import { addedLater, createRegistry, givesWay, type Registry } from '../plugin/registry.js';
import { wrapUntrusted } from '../plugin/untrusted.js';
import { rulesOf } from '../targets/check.js';
import { createCures } from './cures.js';

/** The built-in codecs. */
export const registry: Registry = createRegistry([
  auto,
  addedLater(hybrid),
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
  if (
    known.codecs.some((other) => other.id === codec.id && other.create !== codec.create && !givesWay(other))
  ) {
    throw badOption('codec', `Another codec has the id ${quote(codec.id)}. Give yours its own.`);
  }
  return codec.trusted ? codec : wrapUntrusted(codec);
}

// What people reasonably take for an option, with what to do instead.
const NO_OPTIONS = {
  preset:
    'A preset is no option, but a set of them. Spread it into yours: { ...presets.title, maxLength: 100 }.',
  plain:
    'Plain names need something that remembers their strings, and an encoder remembers nothing. Drop "plain", or use a ledger ("namecodec ledger init --plain", initLedger) or createNameSet.',
};

export function settingsOf(options: EncoderOptions): Settings {
  for (const [option, advice] of Object.entries(NO_OPTIONS)) {
    if (isRecord(options) && options[option] !== undefined) throw badOption(option, advice);
  }
  return resolveOptions(options, { rulesOf, codecOf, builtInCodecs: registry.codecs, keepUnicode });
}

export function hashedNamesOf(pipeline: Pipeline): HashedNames | undefined {
  const { settings, context } = pipeline;
  if (settings.config.overflow !== 'hash') return undefined;
  const speller = attempt(() => createReadable(context, { lookalikes: settings.codec === lookalike }));
  if (speller) return createHashedNames(pipeline, speller);
  throw badOption(
    'overflow',
    `A hashed name needs a-z and 0-9, which ${context.target} lacks. Set "overflow" to "fail", or use a ledger ("namecodec ledger init").`,
  );
}

/** Makes an encoder from a config that was imported as JSON. Its values are checked when this runs. */
export function createEncoder<const Given extends JsonObject>(
  config: Given & JsonOptions<Given, EncoderOptions>,
): Encoder;
/**
 * Makes an encoder, which turns strings into names that one target accepts, and back.
 *
 * @throws `BAD_OPTIONS` for options that are unknown or cannot work together.
 * @example
 * const users = createEncoder({ target: 'unix-user', domains: ['example.com'] });
 * users.encode('john.smith@example.com'); // 'john-smith'
 * users.decode('john-smith'); // 'john.smith@example.com'
 */
export function createEncoder(options?: EncoderOptions): Encoder;
export function createEncoder(options: EncoderOptions = {}): Encoder {
  const pipeline = createPipeline(settingsOf(options));
  return encoderOf(pipeline, {
    hashed: hashedNamesOf(pipeline),
    curesFor: createCures(pipeline, createEncoder),
  });
}
