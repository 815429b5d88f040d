// A full ledger's store in PostgreSQL. Writers of new names run side by side, and the unique constraints decide
// their races. The loser, like every other change, then works alone under an advisory lock.
import { NameError } from '../../base/errors.js';
import { printable } from '../../base/messages.js';
import type { EncoderConfig } from '../../encoder/options.js';
import { ledgerExists, noLedger } from '../../ledger/errors.js';
import { FULL_FORMAT, type FullStore, type Page, type Work } from '../../ledger/store.js';
import { codeOf } from '../io-errors.js';
import { type Database, databaseError, ignoreError, type PostgresPool, type Queryable } from './pool.js';
import {
  Conflict,
  createReader,
  createTransaction,
  readConfig,
  type Site,
  settingsColumns,
} from './queries.js';
import * as sql from './sql.js';

const UNDEFINED_TABLE = '42P01';
const DEADLOCK = '40P01';
/** The table exists. The last two come where its maker commits while we wait. */
const DUPLICATE_TABLE = ['42P07', '42710', '23505'];

/** Lends a connection in a transaction. Its `end` rolls back whatever was not committed. */
async function begin(pool: PostgresPool, statement: string) {
  const client = await pool.connect();
  // The next query reports a lost connection. Unheard, the event would end the process.
  client.on('error', ignoreError);

  async function end(isCommitted = false): Promise<void> {
    const isBroken = !isCommitted && !(await client.query('ROLLBACK').catch(ignoreError));
    client.release(isBroken);
    if (!isBroken) client.off('error', ignoreError);
  }

  await client.query(statement).catch(async (error) => {
    await end();
    throw error;
  });
  return { client, end };
}

async function inTransaction<Result>(
  pool: PostgresPool,
  statement: string,
  work: (connection: Queryable) => Promise<Result>,
): Promise<Result> {
  const { client, end } = await begin(pool, statement);
  let isCommitted = false;
  try {
    const result = await work(client);
    await client.query('COMMIT');
    isCommitted = true;
    return result;
  } finally {
    await end(isCommitted);
  }
}

export function createPostgresStore(database: Database): FullStore {
  const { pool, location } = database;
  const site: Site = { location };
  const reader = createReader(site, pool);

  function explain(error: unknown): never {
    if (codeOf(error) === UNDEFINED_TABLE) throw noLedger(location, "it lacks a ledger's tables");
    throw databaseError(database, error);
  }

  const write = <Result>(work: Work<Result>, isShared: boolean): Promise<Result> =>
    inTransaction(pool, sql.beginLocked(isShared), async (client) =>
      work(await createTransaction(site, client, !isShared)),
    );

  async function* scan(): AsyncGenerator<Page> {
    const { client, end } = await begin(pool, sql.BEGIN_SCAN).catch(explain);
    try {
      yield* createReader(site, client).scan();
    } catch (error) {
      explain(error);
    } finally {
      await end();
    }
  }

  return {
    location,
    readConfig: () => readConfig(site, pool).catch(explain),
    findNames: (texts) => reader.findNames(texts).catch(explain),
    findEntries: (keys) => reader.findEntries(keys).catch(explain),
    scan,
    change: (work) => write(work, false).catch(explain),
    extend: (work) =>
      write(work, true)
        .catch((error) => {
          if (!(error instanceof Conflict) && codeOf(error) !== DEADLOCK) throw error;
          return write(work, false);
        })
        .catch(explain),
  };
}

/** Makes the tables and fills them in one transaction, so that nobody sees a half-made ledger. */
export async function initPostgres(
  database: Database,
  config: EncoderConfig,
  fill: Work<void>,
): Promise<void> {
  const { pool, location } = database;
  await inTransaction(pool, sql.BEGIN, async (client) => {
    const [row] = (await client.query(sql.SURVEY)).rows as { encoding: string; existing: string | null }[];
    if (row?.existing) throw ledgerExists(location);
    // SQL_ASCII stores any bytes as they come.
    if (row?.encoding !== 'UTF8' && row?.encoding !== 'SQL_ASCII') {
      const message = `The database of ${printable(location)} is in ${row?.encoding}, which cannot hold every string. Use one in UTF8.`;
      throw new NameError('IO_ERROR', message, { file: location });
    }
    await client.query(sql.CREATE_TABLES).catch((error) => {
      throw DUPLICATE_TABLE.includes(codeOf(error) ?? '') ? ledgerExists(location) : error;
    });
    await client.query(sql.INSERT_SETTINGS, [...settingsColumns(config), FULL_FORMAT]);
    await fill(await createTransaction({ location }, client, true));
  }).catch((error) => Promise.reject(databaseError(database, error)));
}
