import { NameError } from '../../base/errors.js';
import { printable, quote } from '../../base/messages.js';

/**
 * Where a ledger keeps its records. A key is a name, or `/settings`; keys must be compared exactly.
 * A record is one line of ASCII. Records are never changed or removed.
 */
export interface LedgerStore {
  /**
   * Stores the record if the key is free, in one atomic step. Gives the record that the key then holds,
   * this one or an earlier one, and only once that record is durable.
   */
  claim(key: string, record: string): Promise<string>;
  /** The record that a key holds, or `undefined`. */
  lookup(key: string): Promise<string | undefined>;
  /** The file or row that holds a key, for messages. */
  locate?(key: string): string;
}

export const locate = (store: LedgerStore, key: string): string => store.locate?.(key) ?? key;

/** Makes a site's own store fail with `NameError`s, like all else. */
export function guardStore(store: LedgerStore): LedgerStore {
  if (typeof store?.claim !== 'function' || typeof store.lookup !== 'function') {
    throw new NameError('BAD_INPUT', `Pass a store with "claim" and "lookup", not ${quote(store)}.`);
  }
  async function guarded<T>(key: string, action: () => Promise<T>): Promise<T> {
    try {
      return await action();
    } catch (cause) {
      if (cause instanceof NameError) throw cause;
      const file = locate(store, key);
      const reason = printable(cause instanceof Error ? cause.message : String(cause));
      const message = `The ledger's store failed at ${printable(file)} (${reason}). Put that right, and try again.`;
      throw new NameError('IO_ERROR', message, { file, cause });
    }
  }
  return {
    claim: (key, record) => guarded(key, () => store.claim(key, record)),
    // Database drivers commonly answer `null`.
    lookup: (key) => guarded(key, async () => (await store.lookup(key)) ?? undefined),
    locate: (key) => locate(store, key),
  };
}
