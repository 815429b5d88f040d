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
import { isValid } from '../../targets/check.js';
import { recordFree } from '../adopt.js';
import { inBatches, type Sequence } from '../batches.js';
import { createNaming, type Naming, requirePrintable } from '../naming.js';
import type { LedgerEntry } from '../site-ledger.js';
import type { Entry, Transaction } from '../store.js';
import { createCandidates } from './candidates.js';

/** A name that an upgrade could not give to its string. */
export interface NameProblem {
  /** The name, as it was listed or stored. */
  readonly name: string;
  /** Why it does not lead to the string that format 1 gave it to. It stays taken all the same. */
  readonly error: NameError;
}

/** The entry that a listed name stands for under the old options. It has no string if the name does not decode. */
interface Reading {
  readonly entry: Entry;
  readonly error?: NameError;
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

/** A list of addresses, or of whole lines of `passwd`, would be kept as names for ever, and the real ones be lost. */
export function requireListOfNames(names: readonly string[], { target }: EncoderConfig): void {
  const strays = names.filter((name) => /[@:]/.test(name) && !isValid(name, target));
  if (2 * strays.length <= names.length) return;
  const message = `Nothing was upgraded: the list holds lines such as ${quote(strays[0])}. Give only the names.`;
  throw new NameError('BAD_INPUT', message);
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
): Promise<NameProblem> {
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

function createReading(old: Pipeline, naming: Naming): (name: string) => Reading {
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

/** What is wrong with a listed name that was recorded before this run. */
function complaintOver({ entry, error }: Reading, holder: Entry): NameError | undefined {
  // One that does not decode but has a string was stored by format 1, or pinned since.
  if (error) return holder.text === null ? error : undefined;
  if (holder.text === null || holder.text === entry.text) return undefined;
  const message = `Format 1 gave it to ${quote(entry.text)}, but it belongs to ${quote(holder.text)}. That is right only if you moved or pinned it.`;
  return new NameError('NAME_TAKEN', message);
}

async function takeListed(transaction: Transaction, readings: readonly Reading[]): Promise<NameProblem[]> {
  const entries = readings.map(({ entry }) => entry);
  const { found: holders } = await transaction.findEntries(entries.map(({ key }) => key));
  const results = await recordFree(transaction, entries);
  const refused = entries.filter((_, index) => results[index]?.refusal);
  await recordFree(
    transaction,
    refused.map((entry) => ({ ...entry, text: null })),
  );
  return readings.flatMap((reading, index) => {
    const holder = holders.get(reading.entry.key);
    const error = holder ? complaintOver(reading, holder) : (reading.error ?? results[index]?.refusal);
    return error ? [{ name: reading.entry.name, error }] : [];
  });
}

/** Changes nothing that is recorded already, so it can run again. */
export async function takeOver(transaction: Transaction, ledger: OldLedger): Promise<NameProblem[]> {
  const old = createPipeline(settingsOf(ledger.oldConfig));
  const naming = createNaming(transaction.config, ledger.registry);
  const problems = new Map<string, NameProblem>();

  for await (const batch of inBatches(ledger.entries)) {
    const entries = batch.map(({ name, text }) => naming.entryOf(name, text));
    const results = await recordFree(transaction, entries);
    for (const entry of batch.filter((_, index) => results[index]?.refusal)) {
      const lost = await settleClash(transaction, naming, old, entry);
      problems.set(lost.name, lost);
    }
  }
  const read = createReading(old, naming);
  for await (const batch of inBatches(ledger.names)) {
    for (const lost of await takeListed(transaction, batch.map(read))) {
      if (!problems.has(lost.name)) problems.set(lost.name, lost);
    }
  }
  return [...problems.values()];
}
