import { registry, settingsOf } from './defaults.js';
import { assemble } from './encoder/encoder.js';
import { DOMAIN, type EncoderOptions } from './encoder/options.js';
import { NameError } from './errors.js';
import { measure } from './targets/length.js';
import { lowerCase } from './unicode/casing.js';
import { isRecord, requireString } from './validate.js';

export interface CodecReport {
  readonly codec: string;
  /** The share of samples that get a name, from 0 to 1. */
  readonly fit: number;
  /** In the target's own unit, over all samples, those that do not fit too. */
  readonly meanLength: number;
  readonly longest: number;
}

export interface DomainReport {
  readonly domain: string;
  readonly count: number;
}

export interface Recommendation {
  /** Each codec that the target can carry: the best fit first, and among equals the shortest. */
  readonly codecs: readonly CodecReport[];
  /** Domains worth appending to `domains`, the most frequent first. */
  readonly domains: readonly DomainReport[];
}

const CHEAP_DOMAINS = 10;
const LEAST_DOMAIN_SHARE = 0.01;

function tryCodec(samples: readonly string[], options: EncoderOptions): CodecReport {
  const settings = settingsOf(options);
  const { admit, nameOf } = assemble(settings);
  const unit = settings.rules.limits[0]?.unit ?? 'bytes';
  let [fitting, total, longest] = [0, 0, 0];
  for (const sample of samples) {
    const name = nameOf(admit(sample));
    const length = typeof name === 'string' ? measure(name, unit) : name.needed;
    if (typeof name === 'string') fitting++;
    total += length;
    longest = Math.max(longest, length);
  }
  return {
    codec: settings.codec.id,
    fit: fitting / samples.length,
    meanLength: total / samples.length,
    longest,
  };
}

function frequentDomains(samples: readonly string[], options: EncoderOptions): DomainReport[] {
  const { domains: listed, lowersInput } = settingsOf(options);
  const counts = new Map<string, number>();
  for (const sample of samples) {
    const address = lowersInput ? lowerCase(sample) : sample;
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
  const plain = isRecord(options) ? { ...options, escape: undefined, alphabet: undefined } : options;
  const { codecs } = options?.registry ?? registry;
  settingsOf(isRecord(plain) ? { ...plain, codec: codecs?.[0] } : plain);

  return codecs.flatMap((codec) => {
    const taken = Object.fromEntries((codec.options ?? []).map((option) => [option, options[option]]));
    const own = { ...plain, ...taken, codec };
    try {
      assemble(settingsOf(own));
      return [own];
    } catch (error) {
      if (error instanceof NameError && error.option === 'codec') return [];
      throw error;
    }
  });
}

/** Tries every codec on a site's own strings. */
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
