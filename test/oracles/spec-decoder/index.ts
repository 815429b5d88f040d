// A slow, plain decoder written from docs/format.md alone, to prove that the page is enough for a port.
// It must share nothing with the library but the generated tables. It leaves out the last step of
// decoding, encoding again, so it also reads names that the library refuses.
import { readAuto } from './auto.js';
import { readCompact } from './compact.js';
import { expand } from './domains.js';
import { unguard } from './guard.js';
import { readReadable } from './readable.js';
import { Refusal } from './refusal.js';
import { type Options, type Terms, termsOf } from './terms.js';
import { settleCase } from './unicode.js';

const READERS = { readable: readReadable, compact: readCompact, auto: readAuto };

/** `reached` collects the branches of the format that the names take. */
export function createDecoder(options: Options, reached = new Set<string>()) {
  const terms = termsOf(options, reached);

  function read(name: string, mapsCase: boolean) {
    const spelling = unguard(withoutAffixes(settle(name, terms, mapsCase), options, terms), terms);
    return expand(READERS[options.codec](spelling, terms), options.domains ?? [], terms);
  }

  return (name: string) => {
    if (options.case === 'keep') {
      try {
        return read(name, false);
      } catch (error) {
        if (!(error instanceof Refusal)) throw error;
      }
    }
    return read(name, true);
  };
}

function settle(name: string, terms: Terms, mapsCase: boolean) {
  const decomposed = terms.ignoresNormalForm ? name.normalize('NFD') : name;
  const mapped = terms.ignoresCase && mapsCase ? settleCase(decomposed) : decomposed;
  return terms.ignoresNormalForm ? mapped.normalize('NFC') : mapped;
}

function withoutAffixes(name: string, options: Options, terms: Terms) {
  const prefix = settle(options.prefix ?? '', terms, true);
  const suffix = settle(options.suffix ?? '', terms, true);
  const settled = settle(name, terms, true);
  if (!settled.startsWith(prefix) || !settled.endsWith(suffix)) throw new Refusal('an affix is missing');
  return name.slice(prefix.length, name.length - suffix.length);
}
