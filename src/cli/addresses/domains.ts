// The encoder matches domains exactly, but mail does not: `Example.COM` is `example.com`, and `xn--bcher-kva.example`
// is `bücher.example`. An address with the other spelling is one of the site's own, yet would be named as a stranger's.
import { domainToASCII } from 'node:url';
import { quote } from '../../base/messages.js';
import { isAscii } from '../../base/text.js';
import type { EncoderConfig } from '../../encoder/options.js';
import { lowerCase } from '../../unicode/casing.js';

/** Equal for all spellings of one domain. */
const keyOf = (domain: string): string =>
  isAscii(domain) ? domain.toLowerCase() : domainToASCII(domain) || lowerCase(domain);

/** Gives, as the end of a sentence about an address, how its domain misses a listed one; or `undefined`. */
export function createDomainChecker(
  config: EncoderConfig,
): ((address: string) => string | undefined) | undefined {
  const { domains = [] } = config;
  if (domains.length === 0) return undefined;
  const listed = new Set(domains);
  const byKey = new Map(domains.toReversed().map((domain) => [keyOf(domain), domain]));

  return (address) => {
    const domain = address.slice(address.lastIndexOf('@') + 1);
    const meant = listed.has(domain) ? undefined : byKey.get(keyOf(domain));
    if (meant === undefined || (config.case === 'lower' && listed.has(lowerCase(domain)))) return undefined;
    const advice = lowerCase(domain) === lowerCase(meant) ? ', or use --case lower' : '';
    return `has another spelling of the domain ${quote(meant)}, which gives another name. Write it as listed${advice}.`;
  };
}
