// Takes the site's own domains out of a string before any codec sees it, so that all codecs honour them.
//
//   sam@first.example  → sam
//   sam@second.example → sam U+0001    a tag: the domain's place in the list, in U+0001 to U+0009
//   sam                → sam U+0000    verbatim: this string is not to get a domain
//
// Tags are single bytes, which every codec spells in three characters or fewer. No string changes its form
// when the list grows, because everything that looks like a tag is written verbatim from the start.
import { fromNumeral, toNumeral } from './numerals.js';

const TAG_DIGITS = '\x01\x02\x03\x04\x05\x06\x07\x08\x09';
const VERBATIM = '\0';

export const tagOf = (place: number): string => toNumeral(place, TAG_DIGITS);

export interface DomainTable {
  stripDomain(string: string): string;
  /** `undefined` for the tag of a domain that is not in the list. */
  restoreDomain(text: string): string | undefined;
}

/** `asHandedBack` gives a text as it may be read from its name. No text may then pass for a verbatim one. */
export function createDomainTable(
  domains: readonly string[],
  extensionOf: (text: string) => string,
  asHandedBack: (text: string) => string,
): DomainTable {
  if (domains.length === 0) return { stripDomain: (string) => string, restoreDomain: (text) => text };
  const tags = new Map(domains.map((domain, place) => [domain, tagOf(place)]));

  // U+0000 stands before an extension, which so stays last.
  const stemEnd = (text: string): number => text.length - extensionOf(text).length;
  const isVerbatim = (text: string): boolean =>
    text.includes(VERBATIM) && text[stemEnd(text) - 1] === VERBATIM;
  const looksVerbatim = (text: string): boolean => text.includes(VERBATIM) && isVerbatim(asHandedBack(text));
  const endsInTag = (text: string): boolean => text.charCodeAt(text.length - 1) <= TAG_DIGITS.length;

  return {
    stripDomain(string) {
      const at = string.lastIndexOf('@');
      const tag = at < 0 ? undefined : tags.get(string.slice(at + 1));
      if (tag !== undefined) {
        const local = string.slice(0, at);
        if (!endsInTag(local) && (tag !== '' || !(local.includes('@') || looksVerbatim(local))))
          return local + tag;
      }
      if (at >= 0 && !endsInTag(string) && !looksVerbatim(string)) return string;
      return string.slice(0, stemEnd(string)) + VERBATIM + extensionOf(string);
    },

    restoreDomain(text) {
      if (isVerbatim(text)) return text.slice(0, stemEnd(text) - 1) + extensionOf(text);
      let end = text.length;
      while (end > 0 && TAG_DIGITS.includes(text.charAt(end - 1))) end--;
      if (end === text.length && text.includes('@')) return text;
      const domain = domains[fromNumeral(text.slice(end), TAG_DIGITS)];
      return domain && `${text.slice(0, end)}@${domain}`;
    },
  };
}
