// A slow, plain decoder written from docs/format.md alone, to prove that the page is enough for a port.
// It must share nothing with the library but the generated tables. It leaves out the last step of
// decoding, encoding again, so it also reads names that the library refuses. Hashed names are in hashed.ts.
import { readAuto } from './auto.js';
import { readCompact } from './compact.js';
import { restore } from './domains.js';
import { unguard } from './guard.js';
import { readHybrid } from './hybrid.js';
import { normalize, withoutAffixes } from './normalize.js';
import { readReadable } from './readable.js';
import { Refusal } from './refusal.js';
import { type Options, termsOf } from './terms.js';

const READERS = { readable: readReadable, compact: readCompact, auto: readAuto, hybrid: readHybrid };

/** `reached` collects the branches of the format that the names take. */
export function createDecoder(options: Options, reached = new Set<string>()) {
  const terms = termsOf(options, reached);

  function read(name: string, mapsCase: boolean) {
    const spelling = unguard(withoutAffixes(normalize(name, terms, mapsCase), options, terms), terms);
    return restore(READERS[options.codec](spelling, terms), options.domains ?? [], terms);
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
