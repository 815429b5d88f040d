// Records entries that come from outside: pins, an export, or a ledger of format 1.

import type { NameError } from '../base/errors.js';
import { isString } from './batches.js';
import { alreadyNamed, nameTaken } from './errors.js';
import type { Entry, Replacement, Transaction } from './store.js';

/** What became of an entry that was offered. */
export interface Result {
  readonly isNew: boolean;
  /** Set if its name or its string is another's. An entry that is recorded just so is neither new nor refused. */
  readonly refusal?: NameError;
}

/** Why an entry cannot take the name that `holder` has or had. Only a retired name may go without a refusal. */
type Judge = (holder: Entry, entry: Entry) => NameError | undefined;

/** Adds each entry whose name and string are both free, in order. */
export async function recordFree(
  transaction: Transaction,
  entries: readonly Entry[],
  refusalOf: Judge = ({ name, text }) => nameTaken(name, text),
): Promise<Result[]> {
  const holders = new Map((await transaction.findEntries(entries.map(({ key }) => key))).found);
  const names = new Map(
    (await transaction.findNames(entries.map(({ text }) => text).filter(isString))).found,
  );

  const added: Entry[] = [];
  const reused: Replacement[] = [];
  const results = entries.map((entry): Result => {
    const { name, key, text } = entry;
    const holder = holders.get(key);
    if (holder?.name === name && holder.text === text) return { isNew: false };
    const ownName = text === null ? undefined : names.get(text);
    if (text !== null && ownName !== undefined) return { isNew: false, refusal: alreadyNamed(text, ownName) };
    const refusal = holder && refusalOf(holder, entry);
    if (refusal) return { isNew: false, refusal };
    if (holder) reused.push({ before: holder, after: entry });
    else added.push(entry);
    holders.set(key, entry);
    if (text !== null) names.set(text, name);
    return { isNew: true };
  });
  if (reused.length > 0) await transaction.replace(reused);
  await transaction.add(added);
  return results;
}
