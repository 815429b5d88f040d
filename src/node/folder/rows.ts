// Entries as rows of tables. An entry has one row that sorts by its name and one that sorts by its string, so that
// it can be found both ways.
import { createHash } from 'node:crypto';
import { join } from 'node:path';
import type { NameError } from '../../base/errors.js';
import { quote } from '../../base/messages.js';
import { inconsistent } from '../../ledger/full/errors.js';
import type { Entry, Found, Page, Reader } from '../../ledger/full/store.js';
import { asciiJson } from '../../ledger/records.js';
import type { Finder } from './finder.js';
import { merge } from './merge.js';
import type { State } from './state.js';
import { scanTable } from './table.js';

type NameRow = ['name', key: string, name: string, text: string | null];
type TextRow = ['text', text: string, name: string];

const textRow = (text: string, name: string): string => asciiJson(['text', text, name] satisfies TextRow);

export function rowsOf({ key, name, text }: Entry): string[] {
  const nameRow = asciiJson(['name', key, name, text] satisfies NameRow);
  return text === null ? [nameRow] : [nameRow, textRow(text, name)];
}

const entryOf = ([, key, name, text]: NameRow): Entry => ({ name, key, text });
const fingerprint = (row: string): bigint => createHash('sha256').update(row).digest().readBigUInt64BE();

/** Also checks that no name or string has two rows, and that the rows of both kinds tell the same story. */
async function* scanState(folder: string, { config, tables }: State): AsyncGenerator<Page> {
  const problems: NameError[] = [];
  let isWhole = true;
  function report(problem: NameError): void {
    problems.push(problem);
    isWhole = false;
  }

  let previous: NameRow | TextRow | undefined;
  // Each pair of rows that agree adds up to nothing, so the check takes no memory.
  let balance = 0n;
  for await (const lines of merge(
    tables.map((table) => scanTable(join(folder, table.file), table, report)),
  )) {
    const entries: Entry[] = [];
    for (const line of lines) {
      const row: NameRow | TextRow = JSON.parse(line);
      if (row[0] === previous?.[0] && row[1] === previous[1]) {
        report(inconsistent(folder, `${quote(row[1])} is recorded twice`));
      }
      previous = row;
      if (row[0] === 'text') balance -= fingerprint(line);
      else {
        entries.push(entryOf(row));
        if (row[3] !== null) balance += fingerprint(textRow(row[3], row[2]));
      }
    }
    yield { config, entries, problems: problems.splice(0) };
  }
  if (isWhole && balance !== 0n)
    report(inconsistent(folder, 'its names and its strings do not lead to each other'));
  yield { config, entries: [], problems };
}

/** Reads the entries of one state. */
export function createReader(folder: string, state: State, find: Finder): Reader {
  async function findRows<Row extends NameRow | TextRow, Value>(
    kind: Row[0],
    wanted: readonly string[],
    toValue: (row: Row) => Value,
  ): Promise<Found<Value>> {
    const prefixes = wanted.map((text) => `${asciiJson([kind, text]).slice(0, -1)},`);
    const found = new Map<string, Value>();
    for (const line of await find(state.tables, prefixes)) {
      if (line === undefined) continue;
      const row: Row = JSON.parse(line);
      found.set(row[1], toValue(row));
    }
    return { config: state.config, found };
  }

  return {
    findNames: (texts) => findRows('text', texts, ([, , name]: TextRow) => name),
    findEntries: (keys) => findRows('name', keys, entryOf),
    scan: () => scanState(folder, state),
  };
}
