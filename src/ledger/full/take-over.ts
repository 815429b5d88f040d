// Brings the names of a ledger of format 1 into a full one: those that it stored, and those that it gave without
// storing them, which only the site can list.
import { NameError, outcomeOf } from '../../base/errors.js';
import { quote } from '../../base/messages.js';
import { requireString } from '../../base/validate.js';
import { encoderOf } from '../../encoder/encoder.js';
import type { EncoderConfig } from '../../encoder/options.js';
import { createPipeline, type Pipeline } from '../../encoder/pipeline.js';
import { settingsOf } from '../../library/create-encoder.js';
import type { Registry } from '../../plugin/registry.js';
import { createCandidates } from '../candidates.js';
import type { LedgerEntry } from '../ledger.js';
import { inBatches, type Sequence } from './batches.js';
import { createNaming, type Naming, requirePrintable } from './naming.js';
import { recordFree } from './record.js';
import type { Entry, Transaction } from './store.js';

/** A name that an upgrade could not give to its string. */
export interface OwnerlessName {
  /** The name, as it was listed or stored. */
  readonly name: string;
  /** Why it got no string. */
  readonly error: NameError;
}

export interface OldLedger {
  readonly oldConfig: EncoderConfig;
  /** Those that format 1 stored. */
  readonly entries: Sequence<LedgerEntry>;
  /** Those that the site has in use. */
  readonly names: readonly string[];
  readonly registry: Registry;
}

/** Reads the whole list before anything is changed. Blank lines are skipped. */
export async function readNames(listed: Sequence<string>): Promise<string[]> {
  const names: string[] = [];
  for await (const batch of inBatches(listed)) {
    for (const name of batch.filter((line) => line !== '')) {
      requireString(name);
      requirePrintable(name);
      names.push(name);
    }
  }
  return names;
}

/** Whether format 1 tries the name of `entry` before `other`. */
async function comesFirst(old: Pipeline, { name, text }: LedgerEntry, other: string): Promise<boolean> {
  for await (const candidate of createCandidates(old)(text)) {
    if (candidate === name || candidate === other) return candidate === name;
  }
  return false;
}

/** A string has two stored names only after an entry was deleted. It keeps the one that format 1 now gives it. */
async function settleClash(
  transaction: Transaction,
  { entryOf }: Naming,
  old: Pipeline,
  entry: LedgerEntry,
): Promise<OwnerlessName> {
  const { name, text } = entry;
  const other = (await transaction.findNames([text])).found.get(text);
  const [{ isNew } = { isNew: false }] = await recordFree(transaction, [entryOf(name, null)]);
  const swaps = isNew && other !== undefined && (await comesFirst(old, entry, other));
  if (swaps) {
    await transaction.replace([
      { before: entryOf(other, text), after: entryOf(other, null) },
      { before: entryOf(name, null), after: entryOf(name, text) },
    ]);
  }
  const lost = swaps ? other : name;
  const message = `Format 1 gave ${quote(lost)} to ${quote(text)}, but one of the two is also in another entry.`;
  return { name: lost, error: new NameError('LEDGER_DAMAGED', message) };
}

/** The entry that each name stands for under the old options. It has no string if the name does not decode. */
function createReading(old: Pipeline, naming: Naming): (name: string) => { entry: Entry; error?: NameError } {
  const { encode, decode } = encoderOf(old);
  const { prepare } = naming.proposer();
  return (name) => {
    const text = outcomeOf(() => decode(name));
    // The name may be listed as the target hands it back, in another case.
    if (typeof text === 'string') return { entry: naming.entryOf(encode(text), prepare(text)) };
    const neverGiven = new NameError('NOT_IN_LEDGER', `This ledger never gave the name ${quote(name)}.`);
    return { entry: naming.entryOf(name, null), error: text.code === 'NEEDS_LEDGER' ? neverGiven : text };
  };
}

async function takeListed(
  transaction: Transaction,
  readings: readonly { entry: Entry; error?: NameError }[],
): Promise<OwnerlessName[]> {
  const entries = readings.map(({ entry }) => entry);
  const { found: before } = await transaction.findEntries(entries.map(({ key }) => key));
  const verdicts = await recordFree(transaction, entries);
  const ownerless = readings.flatMap(({ entry: { name, key }, error }, index) => {
    const holder = before.get(key);
    // A name that has a string by now is in order: format 1 stored it, or an earlier run took it over.
    if (holder && holder.text !== null && (error || holder.name === name)) return [];
    const reason = error ?? verdicts[index]?.refusal;
    return reason ? [{ name, key, error: reason }] : [];
  });
  await recordFree(
    transaction,
    ownerless.map(({ name, key }) => ({ name, key, text: null })),
  );
  return ownerless.map(({ name, error }) => ({ name, error }));
}

/** Changes nothing that is recorded already, so it can run again. */
export async function takeOver(transaction: Transaction, ledger: OldLedger): Promise<OwnerlessName[]> {
  const old = createPipeline(settingsOf(ledger.oldConfig));
  const naming = createNaming(transaction.config, ledger.registry);
  const ownerless = new Map<string, OwnerlessName>();

  for await (const batch of inBatches(ledger.entries)) {
    const entries = batch.map(({ name, text }) => naming.entryOf(name, text));
    const verdicts = await recordFree(transaction, entries);
    for (const entry of batch.filter((_, index) => verdicts[index]?.refusal)) {
      const lost = await settleClash(transaction, naming, old, entry);
      ownerless.set(lost.name, lost);
    }
  }
  const read = createReading(old, naming);
  for await (const batch of inBatches(ledger.names)) {
    for (const lost of await takeListed(transaction, batch.map(read))) {
      if (!ownerless.has(lost.name)) ownerless.set(lost.name, lost);
    }
  }
  return [...ownerless.values()];
}
