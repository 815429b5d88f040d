/** Rows in order, in batches. */
export type SortedRows = AsyncIterator<string[]> | Iterator<string[]>;

/** The place of the first item for which `isPast` holds, or the length. It must hold for all after that one. */
export function bisect<Item>(items: readonly Item[], isPast: (item: Item) => boolean): number {
  let [low, high] = [0, items.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (isPast(items[middle] as Item)) high = middle;
    else low = middle + 1;
  }
  return low;
}

/** Merges sorted rows, and holds only one batch of each source at a time. */
export async function* merge(sources: readonly SortedRows[]): AsyncGenerator<string[]> {
  let cursors = sources.map((source) => ({ source, rows: [] as string[] }));
  try {
    for (;;) {
      for (const cursor of cursors) {
        if (cursor.rows.length === 0) cursor.rows = (await cursor.source.next()).value ?? [];
      }
      cursors = cursors.filter(({ rows }) => rows.length > 0);
      // No source can have a row up to this one in a later batch.
      const [limit] = cursors.map(({ rows }) => rows.at(-1) ?? '').sort();
      if (limit === undefined) return;
      const ready = cursors.map(({ rows }) =>
        rows.splice(
          0,
          bisect(rows, (row) => row > limit),
        ),
      );
      yield ([] as string[]).concat(...ready).sort();
    }
  } finally {
    for (const source of sources) await source.return?.();
  }
}
