// Reads all entries of a state, and checks them on the way.
import { createHash } from 'node:crypto';
import { join } from 'node:path';
import type { NameError } from '../../base/errors.js';
import { quote } from '../../base/messages.js';
import { inconsistent } from '../../ledger/errors.js';
import type { Entry, Page } from '../../ledger/store.js';
import { rulesOf } from '../../targets/check.js';
import { collisionKeyOf } from '../../targets/compare.js';
import { merge } from './merge.js';
import { entryOf, type NameRow, nameRow, type TextRow, textRow } from './rows.js';
import type { State } from './state.js';
import { type Damage, scanTable, type Table } from './table.js';

const fingerprint = (row: string): bigint => createHash('sha256').update(row).digest().readBigUInt64BE();

/** An entry has both its rows in one table, so one that a damaged block has lost can be rebuilt from the other. */
async function* scanAndRecover(
  folder: string,
  table: Table,
  keyOf: (name: string) => string,
  findings: { report(problem: NameError): void; recovered: Entry[] },
): AsyncGenerator<string[]> {
  const gaps: Damage[] = [];
  const isLost = (row: string): boolean => gaps.some(({ after, upTo }) => row > after && row <= upTo);
  function report(damage: Damage): void {
    gaps.push(damage);
    findings.report(damage.error);
  }

  for await (const lines of scanTable(join(folder, table.file), table, report)) {
    for (const line of gaps.length > 0 ? lines : []) {
      const row: NameRow | TextRow = JSON.parse(line);
      const entry = row[0] === 'text' && { name: row[2], key: keyOf(row[2]), text: row[1] };
      if (entry && isLost(nameRow(entry))) findings.recovered.push(entry);
    }
    yield lines;
  }
}

/** Checks that no name or string has two rows, and that the rows of both kinds tell the same story. */
export async function* scanState(folder: string, { config, tables }: State): AsyncGenerator<Page> {
  const rules = rulesOf(config.target);
  const [entries, problems]: [Entry[], NameError[]] = [[], []];
  const page = (): Page => ({ config, entries: entries.splice(0), problems: problems.splice(0) });
  let isWhole = true;
  function report(problem: NameError): void {
    problems.push(problem);
    isWhole = false;
  }
  const sources = tables.map((table) =>
    scanAndRecover(folder, table, (name) => collisionKeyOf(name, rules), { report, recovered: entries }),
  );

  let previous: NameRow | TextRow | undefined;
  // Each pair of rows that agree adds up to nothing, so the check takes no memory.
  let balance = 0n;
  for await (const lines of merge(sources)) {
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
    yield page();
  }
  if (isWhole && balance !== 0n)
    report(inconsistent(folder, 'its names and its strings do not lead to each other'));
  yield page();
}
