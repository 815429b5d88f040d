// Replaces a ledger's options. Recorded names do not depend on them, but finding those names does: strings are
// looked up as `case` and `unicode` leave them, and names as the target compares them.
import { attempt, badOption, type NameError } from '../base/errors.js';
import { quote } from '../base/messages.js';
import { isRecord } from '../base/validate.js';
import { type Context, type Naming, namingFor, registryOf } from './naming.js';
import type { LedgerConfig, LedgerOptions } from './site-ledger.js';
import type { Entry, Reader, Replacement } from './store.js';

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

async function requireDistinct(reader: Reader, rekeyed: readonly Replacement[]): Promise<void> {
  const vacated = new Set(rekeyed.map(({ before }) => before.key));
  const { found } = await reader.findEntries(rekeyed.map(({ after }) => after.key));
  const holders = new Map([...found].filter(([key]) => !vacated.has(key)));
  for (const { after } of rekeyed) {
    const holder = holders.get(after.key);
    if (holder) throw becomeOne(holder, after);
    holders.set(after.key, after);
  }
}

/** The entries whose keys change with the options. Throws if the options are refused. */
async function findRekeyed(context: Context, reader: Reader, after: Naming): Promise<Replacement[]> {
  const rekeyed: Replacement[] = [];
  for await (const { config, entries, problems } of reader.scan()) {
    if (problems[0]) throw problems[0];
    const before = context.namingOf(config);
    // Fails for a missing plug-in, which must not pass for a string that cannot be prepared.
    before.proposer();
    for (const entry of entries) {
      requireFindable(entry, before, after);
      const key = after.keyOf(entry.name);
      if (key !== entry.key) rekeyed.push({ before: entry, after: { ...entry, key } });
    }
  }
  await requireDistinct(reader, rekeyed);
  return rekeyed;
}

/** What is no object is left for `namingFor` to refuse. */
const withRegistry = (given: LedgerOptions, { registry }: Context): LedgerOptions =>
  isRecord(given as unknown) ? { ...given, registry: given.registry ?? registry } : given;

export async function configure(context: Context, given: LedgerOptions): Promise<void> {
  const options = withRegistry(given, context);
  const after = namingFor(options);
  // Set early, since another call may see the new config as soon as it is committed.
  context.registry = registryOf(options);
  await context.store.change(async (transaction) => {
    await transaction.replace(await findRekeyed(context, transaction, after));
    await transaction.setConfig(after.config);
  });
  context.namingOf(after.config);
}

/** Checks all that `configure` checks, and only reads. */
export async function rehearse(context: Context, given: LedgerOptions): Promise<LedgerConfig> {
  const after = namingFor(withRegistry(given, context));
  await findRekeyed(context, context.store, after);
  return after.config;
}
