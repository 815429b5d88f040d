// From strings to names and back, a batch at a time.
import { NameError, type Outcome, outcomeOf } from '../base/errors.js';
import { quote } from '../base/messages.js';
import { requireString } from '../base/validate.js';
import { assign, type Choices, toChoices } from './assign.js';
import { isString, mapBatches, toWish } from './batches.js';
import type { Context, Naming } from './naming.js';
import type { Wish } from './site-ledger.js';
import type { Found, Transaction } from './store.js';

export function prepareAll(naming: Naming, inputs: readonly string[]): Outcome<string>[] {
  const { prepare } = naming.proposer();
  return inputs.map((input) => outcomeOf(() => prepare(input)));
}

/** Costs one lookup, unless that shows the config to have changed. */
async function lookUp<Value>(
  context: Context,
  wantedUnder: (naming: Naming) => Outcome<string>[],
  find: (wanted: readonly string[]) => Promise<Found<Value>>,
): Promise<Outcome<Value | undefined>[]> {
  for (;;) {
    const { naming } = context;
    const wanted = wantedUnder(naming);
    const { config, found } = await find(wanted.filter(isString));
    if (context.namingOf(config) === naming)
      return wanted.map((item) => (isString(item) ? found.get(item) : item));
  }
}

export const findAll = (
  context: Context,
  inputs: readonly string[],
): Promise<Outcome<string | undefined>[]> =>
  lookUp(context, (naming) => prepareAll(naming, inputs), context.store.findNames);

export async function decodeAll(context: Context, names: readonly string[]): Promise<Outcome<string>[]> {
  const keysUnder = ({ keyOf }: Naming): Outcome<string>[] =>
    names.map((name) =>
      outcomeOf(() => {
        requireString(name);
        return keyOf(name);
      }),
    );
  const entries = await lookUp(context, keysUnder, context.store.findEntries);
  return entries.map((entry, index) => {
    if (entry instanceof NameError) return entry;
    const name = quote(names[index]);
    const message = entry
      ? `The name ${name} is retired: it stays taken, but is nobody's.`
      : `This ledger never gave the name ${name}. Check the name and the ledger.`;
    return entry?.text ?? new NameError('NOT_IN_LEDGER', message);
  });
}

async function claimIn(
  transaction: Transaction,
  naming: Naming,
  wishes: readonly Wish[],
): Promise<Outcome<string>[]> {
  const texts = prepareAll(naming, textsOf(wishes));
  const names = new Map<string, string>();
  async function lookAgain(wanted: readonly string[]): Promise<void> {
    if (wanted.length === 0) return;
    for (const [text, name] of (await transaction.findNames(wanted)).found) names.set(text, name);
  }

  // Another writer may have named some since they were looked up. Among racing writers, only `add` can tell.
  if (transaction.isAlone) await lookAgain(texts.filter(isString));
  const unnamed = new Map<string, Choices>();
  for (const [index, text] of texts.entries()) {
    if (!isString(text) || names.has(text) || unnamed.has(text)) continue;
    const proposals = outcomeOf(() => naming.proposer().propose(text, wishes[index]?.like));
    if (proposals instanceof NameError) texts[index] = proposals;
    else unnamed.set(text, toChoices(proposals));
  }

  const entries = (await assign([...unnamed.values()], transaction)).filter((entry) => entry !== undefined);
  await transaction.add(entries);
  for (const { text, name } of entries) names.set(text as string, name);
  // A racing writer may have given the last free name to this very string.
  await lookAgain([...unnamed.keys()].filter((text) => !names.has(text)));
  return texts.map((text) => (isString(text) ? (names.get(text) ?? noFreeName(text)) : text));
}

const textsOf = (wishes: readonly Wish[]): string[] => wishes.map(({ text }) => text);

const noFreeName = (text: string): NameError =>
  new NameError('LEDGER_FULL', `The ledger has no free name for ${quote(text)}. Names need more room.`);

/** Names strings that had no name when they were looked up. */
export const claimAll = (context: Context, wishes: readonly Wish[]): Promise<Outcome<string>[]> =>
  context.store.extend((transaction) => claimIn(transaction, context.namingOf(transaction.config), wishes));

/** A store that cannot take new names, as on a full disk, still knows the old ones. So its failure is only the new strings'. */
export async function encodeAll(
  context: Context,
  items: readonly (string | Wish)[],
): Promise<Outcome<string>[]> {
  let failure: NameError | undefined;

  async function tryClaim(wishes: readonly Wish[]): Promise<Outcome<string>[]> {
    try {
      return failure || wishes.length === 0 ? [] : await claimAll(context, wishes);
    } catch (error) {
      if (!(error instanceof NameError)) throw error;
      failure = error;
      return [];
    }
  }

  const outcomes = await mapBatches(items, async (batch) => {
    const wishes = batch.map(toWish);
    const known = await findAll(context, textsOf(wishes));
    const claimed = (await tryClaim(wishes.filter((_, index) => known[index] === undefined))).values();
    return known.map((outcome) => outcome ?? claimed.next().value ?? (failure as NameError));
  });
  if (failure && !outcomes.some(isString)) throw failure;
  return outcomes;
}
