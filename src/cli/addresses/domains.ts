// The encoder matches domains exactly, but mail does not: `Example.COM` is `example.com`, and `xn--bcher-kva.example`
// is `bücher.example`. An address with the other spelling is one of the site's own, yet would be named as a stranger's.
import { domainToASCII } from 'node:url';
import { quote } from '../../base/messages.js';
import { isAscii } from '../../base/text.js';
import type { EncoderConfig } from '../../encoder/options.js';
import { lowerCase } from '../../unicode/casing.js';
import { compose } from '../../unicode/compose.js';

/** Equal for all spellings of one domain. */
const keyOf = (domain: string): string =>
  isAscii(domain) ? domain.toLowerCase() : domainToASCII(domain) || lowerCase(domain);

/** Gives, as the end of a sentence about a plain address, how its domain misses a listed one, if it does. */
export function createDomainChecker(
  config: EncoderConfig,
): (address: string, isSimple: boolean) => string | undefined {
  const { domains = [] } = config;
  const lowers = config.case === 'lower';
  const listed = new Set(domains);
  const byKey = new Map(domains.toReversed().map((domain) => [keyOf(domain), domain]));
  const lengths = new Set(Array.from(byKey.keys(), (key) => key.length));

  return (address, isSimple) => {
    // A simple address can miss only by its capitals, which leave the length as it is.
    if (listed.size === 0 || (isSimple && lowers)) return undefined;
    const start = address.indexOf('@') + 1;
    if (isSimple && !lengths.has(address.length - start)) return undefined;

    const domain = address.slice(start);
    const composed = config.unicode ? compose(domain) : domain;
    if (listed.has(lowers ? lowerCase(composed) : composed)) return undefined;
    const meant = byKey.get(keyOf(domain));
    if (meant === undefined) return undefined;
    const advice = lowerCase(domain) === lowerCase(meant) ? ', or use --case lower' : '';
    return `has another spelling of the domain ${quote(meant)}, which gives another name. Write it as listed${advice}.`;
  };
}
