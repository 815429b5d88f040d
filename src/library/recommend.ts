import { NameError } from '../base/errors.js';
import { lazyRegExp } from '../base/text.js';
import { isRecord, MAX_INPUT, requireString } from '../base/validate.js';
import { DOMAIN, type EncoderOptions } from '../encoder/options.js';
import { createPipeline } from '../encoder/pipeline.js';
import { measure } from '../targets/length.js';
import { hashedNamesOf, registry, settingsOf } from './create-encoder.js';

/** How one codec does on the samples. */
export interface CodecReport {
  /** The codec's id. */
  readonly codec: string;
  /** The share of samples that get a name that decodes, from 0 to 1. A hashed name does not count. */
  readonly fit: number;
  /** The share whose name shows the whole local part of an address, or the first word of another string. */
  readonly recognizable: number;
  /** In the target's own unit, over all samples, those that do not fit too. */
  readonly meanLength: number;
  /** The length of the longest name, whether or not it fits. */
  readonly longest: number;
}

/** A domain that many of the samples have. */
export interface DomainReport {
  /** As `domains` takes it. */
  readonly domain: string;
  /** How many samples have it. */
  readonly count: number;
}

/** What `recommend` finds. */
export interface Recommendation {
  /** Each codec that the target can carry: the best fit first, and among equals the shortest. */
  readonly codecs: readonly CodecReport[];
  /** Domains worth appending to `domains`, the most frequent first. */
  readonly domains: readonly DomainReport[];
}

const CHEAP_DOMAINS = 10;
const LEAST_DOMAIN_SHARE = 0.01;
// A guard such as `xx-`, or a head such as `z8`, may stand before the first word.
const LONGEST_LEAD = 4;
const anyWord = lazyRegExp('[\\p{L}\\p{N}\\p{M}]+', 'gu');
const LONGEST_START = 8;

/**
 * Whether a name shows all words of an address's local part, in order and in either case; or, of another string,
 * the first word, up to eight characters of it.
 */
function isRecognizable(string: string, name: string, prefix: string): boolean {
  const isAddress = /^[^\s@]+@[^\s@]+$/.test(string);
  const words =
    (isAddress ? string.slice(0, string.indexOf('@')) : string).toLowerCase().match(anyWord()) ?? [];
  const wanted = isAddress ? words : words.slice(0, 1).map((word) => word.slice(0, LONGEST_START));
  const body = name.slice(prefix.length).toLowerCase();
  let end = 0;
  for (const word of wanted) {
    const index = body.indexOf(word, end);
    if (index < 0 || (end === 0 && index > LONGEST_LEAD)) return false;
    end = index + word.length;
  }
  return end > 0;
}

function tryCodec(samples: readonly string[], options: EncoderOptions): CodecReport {
  const pipeline = createPipeline(settingsOf(options));
  const { settings, prepare, nameOf } = pipeline;
  const hashed = hashedNamesOf(pipeline);
  const unit = settings.rules.limits[0]?.unit ?? 'bytes';
  let [fitting, recognizable, total, longest] = [0, 0, 0, 0];
  for (const sample of samples) {
    const string = hashed ? settings.mapInput(sample) : prepare(sample);
    const own = nameOf(string.slice(0, MAX_INPUT));
    const fits = typeof own === 'string' && string.length <= MAX_INPUT;
    const name = fits ? own : hashed?.nameOf(string);
    const length = typeof own === 'string' ? measure(own, unit) : own.needed;
    if (fits) fitting++;
    if (name !== undefined && isRecognizable(string, name, settings.prefix)) recognizable++;
    total += length;
    longest = Math.max(longest, length);
  }
  return {
    codec: settings.codec.id,
    fit: fitting / samples.length,
    recognizable: recognizable / samples.length,
    meanLength: total / samples.length,
    longest,
  };
}

function frequentDomains(samples: readonly string[], options: EncoderOptions): DomainReport[] {
  const { domains: listed, mapInput } = settingsOf(options);
  const counts = new Map<string, number>();
  for (const sample of samples) {
    const address = mapInput(sample);
    const at = address.lastIndexOf('@');
    const domain = address.slice(at + 1);
    if (at >= 0 && DOMAIN.test(domain) && !listed.includes(domain))
      counts.set(domain, (counts.get(domain) ?? 0) + 1);
  }
  return Array.from(counts, ([domain, count]) => ({ domain, count }))
    .filter(({ count }) => count > 1 && count >= LEAST_DOMAIN_SHARE * samples.length)
    .sort((a, b) => b.count - a.count)
    .slice(0, Math.max(0, CHEAP_DOMAINS - listed.length));
}

/** The options for each codec that can work with these, each with the codec options that it takes. */
export function optionsByCodec(options: Omit<EncoderOptions, 'codec'>): EncoderOptions[] {
  // Refuses options that are wrong whatever the codec.
  const shared = isRecord(options) ? { ...options, escape: undefined, alphabet: undefined } : options;
  const { codecs } = options?.registry ?? registry;
  settingsOf(isRecord(shared) ? { ...shared, codec: codecs?.[0] } : shared);

  let refusal: NameError | undefined;
  const usable = codecs.flatMap((codec) => {
    const taken = Object.fromEntries((codec.options ?? []).map((option) => [option, options[option]]));
    const own = { ...shared, ...taken, codec };
    try {
      hashedNamesOf(createPipeline(settingsOf(own)));
      return [own];
    } catch (error) {
      if (error instanceof NameError && (error.option === 'codec' || error.option === 'overflow')) {
        refusal = error;
        return [];
      }
      throw error;
    }
  });
  if (usable.length === 0 && refusal?.option === 'overflow') throw refusal;
  return usable;
}

/**
 * Tries every codec on your own strings, and finds the domains that are worth listing.
 *
 * @example
 * recommend(addresses, { target: 'afs-user' }).codecs[0].codec; // 'compact'
 */
export function recommend(
  samples: Iterable<string>,
  options: Omit<EncoderOptions, 'codec'> = {},
): Recommendation {
  const list = typeof samples === 'object' && samples?.[Symbol.iterator] ? [...samples] : [];
  if (list.length === 0) throw new NameError('BAD_INPUT', 'Pass a list of one string or more.');
  list.forEach(requireString);
  const candidates = optionsByCodec(options);
  return {
    codecs: candidates
      .map((own) => tryCodec(list, own))
      .sort((a, b) => b.fit - a.fit || a.meanLength - b.meanLength),
    domains: frequentDomains(list, candidates[0] ?? options),
  };
}
