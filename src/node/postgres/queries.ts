// Reads and writes entries over one connection, or through the pool.
import { quote } from '../../base/messages.js';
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
  /** The settings as they were last read. */
  known?: { readonly checksum: string; readonly config: EncoderConfig };
}

interface SettingsRow {
  readonly format: string;
  readonly checksum: string;
  readonly config: string | null;
  readonly found?: string | null;
}

type FoundRow = [name: string, key: string, text: string | null];

interface EntryRow {
  readonly name: string;
  readonly name_key: string;
  readonly string: string | null;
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

/** Runs a statement that gives the settings, and perhaps some rows besides. */
async function withSettings(
  site: Site,
  connection: Queryable,
  statement: string,
  ...values: unknown[]
): Promise<{ config: EncoderConfig; rows: FoundRow[] }> {
  let { known } = site;
  const [row] = (await connection.query(statement, [known?.checksum ?? '', ...values])).rows as SettingsRow[];
  if (Number(row?.format) > FULL_FORMAT) throw newerVersion(site.location);
  if (row?.config && checksumOf(row.config) === row.checksum) {
    known = site.known = { checksum: row.checksum, config: JSON.parse(row.config) };
  }
  if (!row || known?.checksum !== row.checksum) {
    throw inconsistent(site.location, 'its row in namecodec_settings is missing or altered');
  }
  return { config: known.config, rows: JSON.parse(row.found ?? '[]') };
}

export const readConfig = async (site: Site, connection: Queryable): Promise<EncoderConfig> =>
  (await withSettings(site, connection, sql.READ_SETTINGS)).config;

/** Needs a transaction. */
async function* scan(site: Site, connection: Queryable): AsyncGenerator<Page> {
  // Read afresh, so that `verify` checks it too.
  const config = await readConfig({ location: site.location }, connection);
  const rules = rulesOf(config.target);
  const twice = (await connection.query(sql.DUPLICATES)).rows as { value: string }[];
  const problems = twice.map(({ value }) => inconsistent(site.location, `${quote(value)} is recorded twice`));

  function toEntry(row: EntryRow): Entry {
    const [name, text] = [fromColumn(row.name), fromNullable(row.string)];
    if (toNullable(text) !== row.string) {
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
      const entries = replacements.map(({ after }) => after);
      let keys = keysOf(replacements.map(({ before }) => before));
      // One entry's new key may be another's old one, and the constraint is checked row by row.
      if (replacements.some(({ before, after }) => before.key !== after.key)) {
        const parked = keys.map((key) => PARKED + key);
        await write(sql.REPLACE, keys, parked, textsOf(entries));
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
