// Chooses the names for a batch of new strings: exactly those that one call after another would choose, but with
// a few lookups for the whole batch.
//
// A round plays the batch through in order, and takes every key that has not been looked up to be free. The keys
// that it relied on are then looked up together. A round that relied on none is the answer.
import type { Entry, Reader } from './store.js';

const MOST_LOOK_AHEAD = 8;

/** A string's possible entries, best first. Gives `undefined` after the last. */
export type Choices = (place: number) => Entry | undefined;

/** Works out each choice only when it is first asked for. */
export function toChoices(entries: Iterator<Entry, undefined>): Choices {
  const known: (Entry | undefined)[] = [];
  return (place) => {
    while (known.length <= place) known.push(entries.next().value);
    return known[place];
  };
}

/** The first free choice of each string, or `undefined` where none is free. */
export async function assign(batch: readonly Choices[], reader: Reader): Promise<(Entry | undefined)[]> {
  const isTaken = new Map<string, boolean>();
  for (;;) {
    const chosen = new Set<string>();
    const unknown = new Set<string>();

    const entries = batch.map((choices) => {
      let place = 0;
      let entry = choices(place);
      while (entry && (isTaken.get(entry.key) || chosen.has(entry.key))) entry = choices(++place);
      if (!entry) return undefined;
      chosen.add(entry.key);
      if (isTaken.has(entry.key)) return entry;
      // Most strings get their first choice. One that has lost several is likely to lose more.
      for (let ahead = Math.min(2 * place, MOST_LOOK_AHEAD); ahead >= 0; ahead--) {
        const key = choices(place + ahead)?.key;
        if (key !== undefined && !isTaken.has(key)) unknown.add(key);
      }
      return entry;
    });

    if (unknown.size === 0) return entries;
    const { found } = await reader.findEntries([...unknown]);
    for (const key of unknown) isTaken.set(key, found.has(key));
  }
}
