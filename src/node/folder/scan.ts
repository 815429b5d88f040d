// Reads all entries of a state, and checks them on the way.
import { createHash } from 'node:crypto';
import { join } from 'node:path';
import type { NameError } from '../../base/errors.js';
import { quote } from '../../base/messages.js';
import type { EncoderConfig } from '../../encoder/options.js';
import { inconsistent } from '../../ledger/errors.js';
import type { Entry, Page } from '../../ledger/store.js';
import { merge } from './merge.js';
import { rebuildEntries } from './recovery/rebuild.js';
import { entryOf, type NameRow, type TextRow, textRow } from './rows.js';
import { scanTable, type Table } from './table.js';

const fingerprint = (row: string): bigint => createHash('sha256').update(row).digest().readBigUInt64BE();

/**
 * Checks that no name or string has two rows, and that the rows of both kinds tell the same story. What can be
 * saved from the damaged parts of a table comes last.
 */
export async function* scanState<Config extends EncoderConfig | null>(
  folder: string,
  { config, tables }: { config: Config; tables: readonly Table[] },
): AsyncGenerator<Page<Config>> {
  const damaged = new Set<Table>();
  const sources = tables.map((table) => scanTable(join(folder, table.file), table, () => damaged.add(table)));

  let previous: NameRow | TextRow | undefined;
  let hasTwins = false;
  // Each pair of rows that agree adds up to nothing, so the check takes no memory.
  let balance = 0n;
  for await (const lines of merge(sources)) {
    const [entries, problems]: [Entry[], NameError[]] = [[], []];
    for (const line of lines) {
      const row: NameRow | TextRow = JSON.parse(line);
      if (row[0] === previous?.[0] && row[1] === previous[1]) {
        problems.push(inconsistent(folder, `${quote(row[1])} is recorded twice`));
        hasTwins = true;
      }
      previous = row;
      if (row[0] === 'text') balance -= fingerprint(line);
      else {
        entries.push(entryOf(row));
        if (row[3] !== null) balance += fingerprint(textRow(row[3], row[2]));
      }
    }
    yield { config, entries, problems };
  }
  for (const table of damaged)
    yield { config, ...(await rebuildEntries(join(folder, table.file), table, config)) };
  const isAskew = balance !== 0n && !hasTwins && damaged.size === 0;
  const problems = isAskew
    ? [inconsistent(folder, 'its names and its strings do not lead to each other')]
    : [];
  yield { config, entries: [], problems };
}
