// Adopts names that exist already, such as hand-made accounts.
import { NameError, type Outcome, outcomeOf } from '../base/errors.js';
import { quote } from '../base/messages.js';
import { BOOLEAN, inputTooLong, MAX_INPUT, requireFields, requireString } from '../base/validate.js';
import { problemsOf } from '../targets/problems.js';
import { recordFree } from './adopt.js';
import { mapBatches, requireArray } from './batches.js';
import { type Context, type Naming, requirePrintable } from './naming.js';
import type { LedgerEntry, PinOptions } from './site-ledger.js';
import type { Entry, Transaction } from './store.js';

/** The site's `reserved`, affixes and `maxLength` are for new names. An account that exists need not obey them. */
function requireLegal(name: string, { rules }: Naming): void {
  const problem = problemsOf(name, rules).find(({ severity }) => severity === 'illegal');
  if (!problem) return;
  const message = `${rules.id} forbids the name ${quote(name)}. ${problem.message} If you mean it, force the pin.`;
  throw new NameError('BAD_NAME', message);
}

/** The refusal of each pin, if it has one. The others are added, so that later pins are checked against them. */
async function tryPins(
  naming: Naming,
  transaction: Transaction,
  pins: readonly LedgerEntry[],
  { force }: PinOptions,
): Promise<(NameError | undefined)[]> {
  const { prepare } = naming.proposer();
  const entries = pins.map((pin) =>
    outcomeOf(() => {
      const text = prepare(pin?.text);
      requireString(pin.name);
      if (pin.name.length > MAX_INPUT) throw inputTooLong(pin.name.length);
      requirePrintable(pin.name);
      if (!force) requireLegal(pin.name, naming);
      return naming.entryOf(pin.name, text);
    }),
  );
  const isEntry = (outcome: Outcome<Entry>): outcome is Entry => !(outcome instanceof NameError);
  const results = (await recordFree(transaction, entries.filter(isEntry))).values();
  return entries.map((entry) => (isEntry(entry) ? results.next().value?.refusal : entry));
}

export async function pinAll(
  context: Context,
  pins: readonly LedgerEntry[],
  options: PinOptions = {},
): Promise<void> {
  requireArray(pins);
  requireFields('option', options, { force: BOOLEAN });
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
