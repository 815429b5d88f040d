// Replaces a ledger's options. Recorded names do not depend on them, but finding those names does: strings are
// looked up as `case` and `unicode` leave them, and names as the target compares them.
import { attempt, badOption, type NameError } from '../base/errors.js';
import { quote } from '../base/messages.js';
import { isRecord } from '../base/validate.js';
import type { EncoderOptions } from '../encoder/options.js';
import { type Context, type Naming, namingFor, registryOf } from './naming.js';
import type { Entry, Replacement, Transaction } from './store.js';

/** Other ways in which somebody may have typed a recorded string. */
const spellingsOf = (text: string): string[] => [
  text,
  text.replace(/[a-z]/g, (letter) => letter.toUpperCase()),
  text.replace(/[^\0-\x7f]/u, (letter) => letter.toUpperCase()),
  text.toUpperCase(),
  text.normalize('NFD'),
];

/** Whoever got a name as `Sam@`, recorded as `sam@`, must not get a second one. */
function requireFindable({ name, text }: Entry, before: Naming, after: Naming): void {
  if (text === null) return;
  const leadsHere = ({ proposer }: Naming, spelling: string): boolean =>
    attempt(() => proposer().prepare(spelling)) === text;
  const lost = spellingsOf(text).find(
    (spelling) => leadsHere(before, spelling) && !leadsHere(after, spelling),
  );
  if (lost === undefined) return;
  const lowers = ({ config }: Naming): boolean => config.case === 'lower';
  const option = lowers(before) === lowers(after) ? 'unicode' : 'case';
  throw badOption(
    option,
    `With these options, ${quote(lost)} would no longer lead to its name ${quote(name)}. Keep "${option}" as it is.`,
  );
}

const becomeOne = (one: Entry, other: Entry): NameError =>
  badOption(
    'target',
    `On this target, the recorded names ${quote(one.name)} and ${quote(other.name)} would be one. Keep "target" as it is.`,
  );

async function requireDistinct(transaction: Transaction, rekeyed: readonly Replacement[]): Promise<void> {
  const vacated = new Set(rekeyed.map(({ before }) => before.key));
  const { found } = await transaction.findEntries(rekeyed.map(({ after }) => after.key));
  const holders = new Map([...found].filter(([key]) => !vacated.has(key)));
  for (const { after } of rekeyed) {
    const holder = holders.get(after.key);
    if (holder) throw becomeOne(holder, after);
    holders.set(after.key, after);
  }
}

export async function configure(context: Context, given: EncoderOptions): Promise<void> {
  // What is no object is left for `namingFor` to refuse.
  const options = isRecord(given as unknown)
    ? { ...given, registry: given.registry ?? context.registry }
    : given;
  const after = namingFor(options);
  // Set early, since another call may see the new config as soon as it is committed.
  context.registry = registryOf(options);
  await context.store.change(async (transaction) => {
    const before = context.namingOf(transaction.config);
    // Fails for a missing plug-in, which must not pass for a string that cannot be prepared.
    before.proposer();
    const rekeyed: Replacement[] = [];
    for await (const { entries, problems } of transaction.scan()) {
      if (problems[0]) throw problems[0];
      for (const entry of entries) {
        requireFindable(entry, before, after);
        const key = after.keyOf(entry.name);
        if (key !== entry.key) rekeyed.push({ before: entry, after: { ...entry, key } });
      }
    }
    await requireDistinct(transaction, rekeyed);
    await transaction.replace(rekeyed);
    await transaction.setConfig(after.config);
  });
  context.namingOf(after.config);
}
