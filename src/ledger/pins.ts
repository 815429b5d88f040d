// Names that are chosen by hand: for an account that exists already, or in place of the name that a string has.
import { NameError, type Outcome, outcomeOf } from '../base/errors.js';
import { quote } from '../base/messages.js';
import { BOOLEAN, inputTooLong, MAX_INPUT, requireFields, requireString } from '../base/validate.js';
import { problemsOf } from '../targets/problems.js';
import { recordFree } from './adopt.js';
import { mapBatches, requireArray } from './batches.js';
import { hasNoName, nameTaken, withCure } from './errors.js';
import { type Context, type Naming, requirePrintable } from './naming.js';
import type { LedgerEntry, PinOptions } from './site-ledger.js';
import type { Entry, Transaction } from './store.js';

const PIN_OPTIONS = { force: BOOLEAN, reuse: BOOLEAN };

/** The site's `reserved`, affixes and `maxLength` are for new names. An account that exists need not obey them. */
function requireLegal(name: string, { rules }: Naming): void {
  const problem = problemsOf(name, rules).find(({ severity }) => severity === 'illegal');
  if (!problem) return;
  const message = `${rules.id} forbids the name ${quote(name)}. ${problem.message} If you mean it, set "force" (--force).`;
  throw new NameError('BAD_NAME', message);
}

function toEntry(pin: LedgerEntry, naming: Naming, { force }: PinOptions): Entry {
  const text = naming.proposer().prepare(pin?.text);
  requireString(pin.name);
  if (pin.name.length > MAX_INPUT) throw inputTooLong(pin.name.length);
  requirePrintable(pin.name);
  if (!force) requireLegal(pin.name, naming);
  return naming.entryOf(pin.name, text);
}

/** A store never changes how a name is spelled, since files and accounts may bear it. */
const spelledOtherwise = (holder: Entry, { name }: Entry): NameError =>
  new NameError(
    'NAME_TAKEN',
    `The target takes ${quote(name)} for the recorded name ${quote(holder.name)}, whose spelling cannot change. Choose that spelling, or another name.`,
  );

/** Why an entry cannot have the name that `holder` has or had, if it cannot. */
function refusalOf(holder: Entry, entry: Entry, { reuse }: PinOptions): NameError | undefined {
  const taken = (cure: string): NameError => withCure(nameTaken(holder.name, holder.text), cure);
  if (holder.text !== null && holder.text !== entry.text)
    return taken(
      'For the same person, use "move". For another, "rename" that string first, and reuse the name.',
    );
  if (holder.name !== entry.name) return spelledOtherwise(holder, entry);
  return reuse
    ? undefined
    : taken('To give it again, with all that its last owner left, set "reuse" (--reuse).');
}

/** The refusal of each pin, if it has one. The others are added, so that later pins are checked against them. */
async function tryPins(
  naming: Naming,
  transaction: Transaction,
  pins: readonly LedgerEntry[],
  options: PinOptions,
): Promise<(NameError | undefined)[]> {
  // A missing plug-in is no fault of one pin.
  naming.proposer();
  const entries = pins.map((pin) => outcomeOf(() => toEntry(pin, naming, options)));
  const isEntry = (outcome: Outcome<Entry>): outcome is Entry => !(outcome instanceof NameError);
  const results = (
    await recordFree(transaction, entries.filter(isEntry), (holder, entry) =>
      refusalOf(holder, entry, options),
    )
  ).values();
  return entries.map((entry) => {
    const refusal = isEntry(entry) ? results.next().value?.refusal : entry;
    return refusal?.code === 'ALREADY_NAMED' ? withCure(refusal, 'To change it, use "rename".') : refusal;
  });
}

export async function pinAll(
  context: Context,
  pins: readonly LedgerEntry[],
  options: PinOptions = {},
): Promise<void> {
  requireArray(pins);
  requireFields('option', options, PIN_OPTIONS);
  await context.store.change(async (transaction) => {
    const naming = context.namingOf(transaction.config);
    const refusals = await mapBatches(pins, (batch) => tryPins(naming, transaction, batch, options));
    const failures = refusals.flatMap((error, index) => (error ? [{ index, error }] : []));
    const [first] = failures;
    if (!first) return;
    // Throwing undoes the transaction.
    const count = pins.length > 1 ? `Nothing was pinned: ${failures.length} of ${pins.length} failed. ` : '';
    throw new NameError(first.error.code, count + first.error.message, { failures });
  });
}

/** Gives the name that the string had. */
export async function rename(context: Context, pin: LedgerEntry, options: PinOptions = {}): Promise<string> {
  requireFields('option', options, PIN_OPTIONS);
  return context.store.change(async (transaction) => {
    const naming = context.namingOf(transaction.config);
    const entry = toEntry(pin, naming, options);
    const text = entry.text as string;
    const oldName = (await transaction.findNames([text])).found.get(text);
    if (oldName === undefined) throw hasNoName(pin.text);
    if (oldName === entry.name) return oldName;

    const holder = (await transaction.findEntries([entry.key])).found.get(entry.key);
    const refusal = holder && refusalOf(holder, entry, options);
    if (refusal) throw refusal;
    const retired = { before: naming.entryOf(oldName, text), after: naming.entryOf(oldName, null) };
    await transaction.replace(holder ? [retired, { before: holder, after: entry }] : [retired]);
    if (!holder) await transaction.add([entry]);
    return oldName;
  });
}
