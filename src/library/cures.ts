// What to advise for a string that does not fit. Each cure is tried first, so that none fails when it is followed.
import { NameError, type Outcome, outcomeOf } from '../base/errors.js';
import { tagOf } from '../encoder/domains.js';
import type { Encoder } from '../encoder/encoder.js';
import { DOMAIN, type EncoderOptions } from '../encoder/options.js';
import type { Pipeline } from '../encoder/pipeline.js';

const givesName = (encode: () => unknown): boolean => typeof outcomeOf(encode) === 'string';

export function createCures(
  { settings: { config, codec, domains, rules, mapInput }, builder }: Pipeline,
  createEncoder: (options: EncoderOptions) => Encoder,
): (text: string) => string[] {
  /** A test of whether a string fits with changed options. Their encoder is made when it is first needed. */
  function fitsWith(change: EncoderOptions): (text: string) => boolean {
    let encoder: Outcome<Encoder> | undefined;
    return (text) => {
      encoder ??= outcomeOf(() => createEncoder({ ...config, codec, ...change }));
      const other = encoder;
      return !(other instanceof NameError) && givesName(() => other.tryEncode(text));
    };
  }
  const fitsWithHybrid = fitsWith({ codec: 'hybrid' });
  const fitsWithHash = fitsWith({ overflow: 'hash' });

  // This needs no second encoder, beside which the runtime would run the first a fifth slower.
  function fitsWithItsDomain(string: string): boolean {
    const at = string.lastIndexOf('@');
    const domain = string.slice(at + 1);
    if (at < 0 || !DOMAIN.test(domain) || domains.includes(domain)) return false;
    return givesName(() => builder.build(string.slice(0, at) + tagOf(domains.length)));
  }

  return (text) =>
    [
      codec.id !== 'auto' && codec.id !== 'hybrid' && fitsWithHybrid(text) && 'the codec hybrid',
      fitsWithItsDomain(mapInput(text)) && 'its domain in "domains"',
      rules.isFile && fitsWithHash(text) && 'overflow "hash"',
    ].filter((cure) => cure !== false);
}
