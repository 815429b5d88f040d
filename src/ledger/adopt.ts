// Records entries that come from outside: pins, an export, or a ledger of format 1.

import type { NameError } from '../base/errors.js';
import { isString } from './batches.js';
import { alreadyNamed, nameTaken } from './errors.js';
import type { Entry, Transaction } from './store.js';

/** What became of an entry that was offered. */
export interface Result {
  readonly isNew: boolean;
  /** Set if its name or its string is another's. An entry that is recorded just so is neither new nor refused. */
  readonly refusal?: NameError;
}

/** Adds each entry whose name and string are both free, in order. */
export async function recordFree(transaction: Transaction, entries: readonly Entry[]): Promise<Result[]> {
  const holders = new Map((await transaction.findEntries(entries.map(({ key }) => key))).found);
  const names = new Map(
    (await transaction.findNames(entries.map(({ text }) => text).filter(isString))).found,
  );

  const results = entries.map((entry): Result => {
    const { name, key, text } = entry;
    const holder = holders.get(key);
    if (holder?.name === name && holder.text === text) return { isNew: false };
    const ownName = text === null ? undefined : names.get(text);
    if (text !== null && ownName !== undefined) return { isNew: false, refusal: alreadyNamed(text, ownName) };
    if (holder) return { isNew: false, refusal: nameTaken(holder.name, holder.text) };
    holders.set(key, entry);
    if (text !== null) names.set(text, name);
    return { isNew: true };
  });
  await transaction.add(entries.filter((_, index) => results[index]?.isNew));
  return results;
}
