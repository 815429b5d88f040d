import type { Found, Reader } from '../../../ledger/store.js';
import { entryOf, type NameRow, prefixOf, type TextRow } from '../rows.js';
import { scanState } from '../scan.js';
import type { State } from '../state.js';
import type { Finder } from './finder.js';

/** Reads the entries of one state. */
export function createReader(folder: string, state: State, find: Finder): Reader {
  async function findRows<Row extends NameRow | TextRow, Value>(
    kind: Row[0],
    wanted: readonly string[],
    toValue: (row: Row) => Value,
  ): Promise<Found<Value>> {
    const prefixes = wanted.map((text) => prefixOf(kind, text));
    const found = new Map<string, Value>();
    for (const line of await find(state.tables, prefixes)) {
      if (line === undefined) continue;
      const row: Row = JSON.parse(line);
      found.set(row[1], toValue(row));
    }
    return { config: state.config, found };
  }

  return {
    findNames: (texts) => findRows('text', texts, ([, , name]: TextRow) => name),
    findEntries: (keys) => findRows('name', keys, entryOf),
    scan: () => scanState(folder, state),
  };
}
