// "The encoder": what is done to a string, and to a name, before a codec sees it.
import { Refusal } from './refusal.js';
import type { Options, Terms } from './terms.js';
import { compose, normalizeCase, toLower, withFinalSigmas } from './unicode.js';

export function prepare(string: string, options: Pick<Options, 'case' | 'unicode'>) {
  const composed = (text: string) => ((options.unicode ?? 'distinct') === 'distinct' ? text : compose(text));
  return options.case === 'lower' ? composed(toLower(withFinalSigmas(composed(string)))) : composed(string);
}

export function normalize(name: string, terms: Terms, mapsCase: boolean) {
  const decomposed = terms.ignoresNormalForm ? name.normalize('NFD') : name;
  const mapped = terms.ignoresCase && mapsCase ? normalizeCase(decomposed) : decomposed;
  return terms.ignoresNormalForm ? mapped.normalize('NFC') : mapped;
}

export function withoutAffixes(name: string, options: Options, terms: Terms) {
  const prefix = normalize(options.prefix ?? '', terms, true);
  const suffix = normalize(options.suffix ?? '', terms, true);
  const normalized = normalize(name, terms, true);
  if (!normalized.startsWith(prefix) || !normalized.endsWith(suffix))
    throw new Refusal('an affix is missing');
  return name.slice(prefix.length, name.length - suffix.length);
}
