// Reads a whole ledger, a page at a time.
import { attempt, NameError } from '../base/errors.js';
import { quote } from '../base/messages.js';
import { inconsistent } from './errors.js';
import type { Context } from './naming.js';
import type { LedgerEntry, Verification } from './site-ledger.js';
import type { Page } from './store.js';

/** Gives all that can be read, and only then throws over what cannot: the first fault, with all in its `failures`. */
export async function* salvage<Config>(pages: AsyncIterable<Page<Config>>): AsyncGenerator<Page<Config>> {
  const problems: NameError[] = [];
  for await (const page of pages) {
    problems.push(...page.problems);
    yield page;
  }
  const [first] = problems;
  if (!first) return;
  const failures = problems.map((error, index) => ({ index, error }));
  throw new NameError(first.code, first.message, { file: first.file, failures });
}

export async function* listEntries({ store }: Context): AsyncGenerator<LedgerEntry> {
  for await (const { entries } of salvage(store.scan())) {
    for (const { name, text } of entries) if (text !== null) yield { name, text };
  }
}

export async function verify({ store, namingOf }: Context): Promise<Verification> {
  const problems: NameError[] = [];
  let entries = 0;
  try {
    for await (const page of store.scan()) {
      const { keyOf, proposer } = namingOf(page.config);
      const { prepare } = proposer();
      entries += page.entries.length;
      problems.push(...page.problems);
      for (const { name, key, text } of page.entries) {
        if (key !== keyOf(name) || (text !== null && attempt(() => prepare(text)) !== text)) {
          problems.push(inconsistent(store.location, `no lookup would find the entry of ${quote(name)}`));
        }
      }
    }
  } catch (error) {
    if (!(error instanceof NameError && error.code === 'LEDGER_DAMAGED')) throw error;
    problems.push(error);
  }
  return { entries, problems };
}
