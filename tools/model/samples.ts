// Turns addresses into the symbols that `compact` would write for them.
import { Repeats } from '../../codecs/compression/repeats.js';
import { COPY, SYMBOLS, symbolOf } from '../../codecs/compression/symbols.js';
import type { Sample } from './tree.js';

export interface Source {
  readonly texts: readonly string[];
  readonly isReal: boolean;
  readonly localWeight: number;
  readonly domainWeight: number;
}

function sectionSymbols(text: string, repeats: Repeats, start: number, end: number): string {
  let symbols = '^';
  for (let index = start; index < end; ) {
    const length = repeats.lengthAt(index, start, end);
    symbols += SYMBOLS.charAt(length > 0 ? COPY : symbolOf(text.charCodeAt(index)));
    index += length || 1;
  }
  return `${symbols}$`;
}

export function toSamples(sources: readonly Source[]): { local: Sample[]; domain: Sample[] } {
  const local: Sample[] = [];
  const domain: Sample[] = [];
  for (const { texts, isReal, localWeight, domainWeight } of sources) {
    const seen = new Set<string>();
    for (const text of new Set(texts.map((each) => each.toLowerCase()))) {
      const repeats = new Repeats(text);
      const at = text.includes('@') ? text.indexOf('@') : text.length;
      const symbols = sectionSymbols(text, repeats, 0, at);
      // One person's local part counts once, however many domains they have it at.
      if (!isReal || !seen.has(symbols)) local.push({ symbols, weight: localWeight, isReal });
      seen.add(symbols);
      if (at === text.length) continue;
      domain.push({
        symbols: sectionSymbols(text, repeats, at + 1, text.length),
        weight: domainWeight,
        isReal,
      });
    }
  }
  return { local, domain };
}
