// Reads and writes entries over one connection, or through the pool.
import { NameError } from '../../base/errors.js';
import { printable, quote } from '../../base/messages.js';
import type { EncoderConfig } from '../../encoder/options.js';
import { inconsistent, newerVersion } from '../../ledger/errors.js';
import { asciiJson } from '../../ledger/records.js';
import { type Entry, FULL_FORMAT, type Page, type Reader, type Transaction } from '../../ledger/store.js';
import { rulesOf } from '../../targets/check.js';
import { collisionKeyOf } from '../../targets/compare.js';
import { fromColumn, sha256, toColumn, toKeyColumn } from './columns.js';
import type { Queryable } from './pool.js';
import * as sql from './sql.js';

/** Another writer has taken a name or a string first. */
export class Conflict extends Error {
  override readonly message = 'other writers changed the table without its lock';
}

/** What all connections to one ledger share. */
export interface Site {
  readonly location: string;
  /** Where the tables were first found. */
  schema?: string;
  /** The settings as they were last read. */
  known?: { readonly checksum: string; readonly config: EncoderConfig };
}

interface SettingsRow {
  readonly format: string;
  readonly checksum: string;
  readonly config: string | null;
  readonly schema: string;
  readonly found?: string | null;
}

type FoundRow = [name: string, key: string, text: string | null, isIntact: boolean];

interface EntryRow {
  readonly name: string;
  readonly name_key: string;
  readonly string: string | null;
  readonly is_intact: 'true' | 'false';
}

/** No key's column starts so, because `A` is never escaped. */
const PARKED = '\\u0041';

const checksumOf = (config: string): string => sha256(config).slice(0, 16);
const toNullable = (text: string | null): string | null => text && toColumn(text);
const fromNullable = (column: string | null): string | null => column && fromColumn(column);

export function settingsColumns(config: EncoderConfig): [config: string, checksum: string] {
  const json = asciiJson(config);
  return [json, checksumOf(json)];
}

const altered = ({ location }: Site, name: string): NameError =>
  inconsistent(location, `the string of ${quote(name)} does not match its hash`);

/** In a pooler, a search path that one client has set can reach the others. */
function requireSameSchema(site: Site, schema: string): void {
  site.schema ??= schema;
  if (schema === site.schema) return;
  const message = `The search path in ${site.location} led to the ledger in the schema ${site.schema}, and now leads to ${schema}. Give it the same path on all connections.`;
  throw new NameError('LEDGER_MISMATCH', printable(message), { file: site.location });
}

/** Runs a statement that gives the settings, and perhaps some rows besides. */
async function withSettings(
  site: Site,
  connection: Queryable,
  statement: string,
  ...values: unknown[]
): Promise<{ config: EncoderConfig; rows: FoundRow[] }> {
  let { known } = site;
  const [row] = (await connection.query(statement, [known?.checksum ?? '', ...values])).rows as SettingsRow[];
  if (row) requireSameSchema(site, row.schema);
  if (Number(row?.format) > FULL_FORMAT) throw newerVersion(site.location);
  if (row?.config && checksumOf(row.config) === row.checksum) {
    known = site.known = { checksum: row.checksum, config: JSON.parse(row.config) };
  }
  if (!row || known?.checksum !== row.checksum) {
    throw inconsistent(site.location, 'its row in namecodec_settings is missing or altered');
  }
  const rows: FoundRow[] = JSON.parse(row.found ?? '[]');
  for (const [name, , , isIntact] of rows) if (!isIntact) throw altered(site, fromColumn(name));
  return { config: known.config, rows };
}

export const readConfig = async (site: Site, connection: Queryable): Promise<EncoderConfig> =>
  (await withSettings(site, connection, sql.READ_SETTINGS)).config;

/** Needs a transaction. */
async function* scan(site: Site, connection: Queryable): AsyncGenerator<Page> {
  // Read afresh, so that `verify` checks it too.
  const config = await readConfig({ ...site, known: undefined }, connection);
  const rules = rulesOf(config.target);
  const twice = (await connection.query(sql.DUPLICATES)).rows as { value: string }[];
  const problems = twice.map(({ value }) => inconsistent(site.location, `${quote(value)} is recorded twice`));

  function toEntry(row: EntryRow): Entry {
    const name = fromColumn(row.name);
    // An altered string is somebody else's, or nobody's. The name stays taken without it.
    const text = row.is_intact === 'true' ? fromNullable(row.string) : null;
    if (row.is_intact !== 'true') problems.push(altered(site, name));
    else if (toNullable(text) !== row.string) {
      problems.push(inconsistent(site.location, `the string of ${quote(name)} has a needless escape`));
    }
    // The column of a long key is cut, so the key itself comes from the name.
    const key = collisionKeyOf(name, rules);
    return { name, text, key: toKeyColumn(key) === row.name_key ? key : fromColumn(row.name_key) };
  }

  await connection.query(sql.OPEN_SCAN);
  for (let isLast = false; !isLast; ) {
    const entries = ((await connection.query(sql.NEXT_PAGE)).rows as EntryRow[]).map(toEntry);
    isLast = entries.length === 0;
    yield { config, entries, problems: problems.splice(0) };
  }
  await connection.query(sql.CLOSE_SCAN);
}

export function createReader(site: Site, connection: Queryable): Reader {
  return {
    async findNames(texts) {
      const { config, rows } = await withSettings(site, connection, sql.FIND_NAMES, texts.map(toColumn));
      return {
        config,
        found: new Map(rows.map(([name, , text]) => [fromColumn(text ?? ''), fromColumn(name)])),
      };
    },
    async findEntries(keys) {
      const keyOf = new Map(keys.map((key) => [toKeyColumn(key), key]));
      const { config, rows } = await withSettings(site, connection, sql.FIND_ENTRIES, [...keyOf.keys()]);
      const entries = rows.map(([name, column, text]) => ({
        name: fromColumn(name),
        key: keyOf.get(column) ?? column,
        text: fromNullable(text),
      }));
      return { config, found: new Map(entries.map((entry) => [entry.key, entry])) };
    },
    scan: () => scan(site, connection),
  };
}

/** Takes a connection whose transaction has begun. */
export async function createTransaction(
  site: Site,
  connection: Queryable,
  isAlone: boolean,
): Promise<Transaction> {
  async function write(statement: string, ...columns: (string | null)[][]): Promise<void> {
    const count = columns[0]?.length;
    if (count && (await connection.query(statement, columns)).rowCount !== count) throw new Conflict();
  }
  const keysOf = (entries: readonly Entry[]): string[] => entries.map(({ key }) => toKeyColumn(key));
  const textsOf = (entries: readonly Entry[]): (string | null)[] =>
    entries.map(({ text }) => toNullable(text));

  return {
    ...createReader(site, connection),
    config: await readConfig(site, connection),
    isAlone,
    add: (entries) =>
      write(
        sql.ADD,
        entries.map(({ name }) => toColumn(name)),
        keysOf(entries),
        textsOf(entries),
      ),
    async replace(replacements) {
      if (replacements.some(({ before, after }) => before.name !== after.name)) {
        throw new Error('a recorded name cannot be spelled anew');
      }
      const entries = replacements.map(({ after }) => after);
      let keys = keysOf(replacements.map(({ before }) => before));
      // One entry may take over another's key or string, and the constraints are checked row by row.
      if (
        entries.length > 1 &&
        replacements.some(({ before, after }) => after.text !== null || after.key !== before.key)
      ) {
        const parked = keys.map((key) => PARKED + key);
        await write(
          sql.REPLACE,
          keys,
          parked,
          entries.map(() => null),
        );
        keys = parked;
      }
      await write(sql.REPLACE, keys, keysOf(entries), textsOf(entries));
    },
    // A row has no copies that a query could see.
    eraseCopies: () => undefined,
    async setConfig(config) {
      await connection.query(sql.UPDATE_SETTINGS, settingsColumns(config));
    },
  };
}
