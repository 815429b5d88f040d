// What to advise for a string that does not fit. Each cure is tried first, so that none fails when it is followed.
import { NameError, type Outcome, outcomeOf } from '../base/errors.js';
import type { Encoder } from '../encoder/encoder.js';
import { DOMAIN, type EncoderOptions } from '../encoder/options.js';
import type { Settings } from '../encoder/settings.js';

// Stands for whichever domain a site would append to its list: all get the same tag.
const NEXT_DOMAIN = 'next.invalid';

export function createCures(
  { config, codec, domains, rules, mapInput }: Settings,
  createEncoder: (options: EncoderOptions) => Encoder,
): (text: string) => string[] {
  /** A test of whether a string fits with changed options. Their encoder is made when it is first needed. */
  function fitsWith(change: () => EncoderOptions): (text: string) => boolean {
    let encoder: Outcome<Encoder> | undefined;
    return (text) => {
      encoder ??= outcomeOf(() => createEncoder({ ...config, codec, ...change() }));
      const other = encoder;
      return !(other instanceof NameError) && typeof outcomeOf(() => other.tryEncode(text)) === 'string';
    };
  }
  const withHybrid = fitsWith(() => ({ codec: 'hybrid' }));
  const withDomain = fitsWith(() => ({ domains: [...domains, NEXT_DOMAIN] }));
  const withHash = fitsWith(() => ({ overflow: 'hash' }));

  return (text) => {
    const local = text.slice(0, text.lastIndexOf('@') + 1);
    const domain = mapInput(text.slice(local.length));
    const hasOtherDomain = local !== '' && DOMAIN.test(domain) && !domains.includes(domain);
    return [
      codec.id !== 'hybrid' && withHybrid(text) && 'the codec hybrid',
      hasOtherDomain && withDomain(local + NEXT_DOMAIN) && 'its domain in "domains"',
      rules.isFile && withHash(text) && 'overflow "hash"',
    ].filter((cure) => cure !== false);
  };
}
