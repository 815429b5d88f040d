// A full ledger's store in PostgreSQL. Writers of new names run side by side, and the unique constraints decide
// their races. The loser, like every other change, then works alone under an advisory lock.
import { NameError } from '../../base/errors.js';
import { printable } from '../../base/messages.js';
import type { EncoderConfig } from '../../encoder/options.js';
import { ledgerExists, noLedger } from '../../ledger/errors.js';
import { FULL_FORMAT, type FullStore, type Page, type Work } from '../../ledger/store.js';
import { codeOf } from '../io-errors.js';
import { asWriter, borrow, type Connection, oneByOne } from './connection.js';
import { type Database, ignoreError, type Queryable } from './pool.js';
import {
  Conflict,
  createReader,
  createTransaction,
  readConfig,
  type Site,
  settingsColumns,
} from './queries.js';
import * as sql from './sql.js';
import { asLogin, loginDeadline } from './time-limit.js';

const UNDEFINED_TABLE = '42P01';
const DEADLOCK = '40P01';
const LOCK_TIMEOUT = '55P03';
/** The table exists. The last two come where its maker commits while we wait. */
const DUPLICATE_TABLE = ['42P07', '42710', '23505'];

function databaseError({ location }: Database, cause: unknown): NameError {
  if (cause instanceof NameError) return cause;
  if (codeOf(cause) === UNDEFINED_TABLE) {
    return noLedger(
      location,
      "the search path lacks a ledger's tables, or the role lacks USAGE on their schema",
    );
  }
  const reason = reasonOf(cause);
  const cure = /certificate|SSL/.test(reason) ? 'Check sslmode and sslrootcert' : 'Fix that';
  const message = `The ledger in ${printable(location)} failed (${reason}). ${cure}, and try again.`;
  return new NameError('IO_ERROR', message, { file: location, cause });
}

/** A host with several addresses fails with an error that has only a code. */
const reasonOf = (cause: unknown): string =>
  printable((cause instanceof Error && cause.message) || codeOf(cause) || 'no reason given');

function outcomeUnknown({ location }: Database, cause: unknown): NameError {
  const message = `The ledger in ${printable(location)} did not confirm the change (${reasonOf(cause)}). It was made whole or not at all: look which before you repeat it.`;
  return new NameError('OUTCOME_UNKNOWN', message, { file: location, cause });
}

async function rollBack(connection: Connection): Promise<void> {
  const isBroken = !(await connection.query('ROLLBACK').catch(ignoreError));
  connection.release(isBroken);
}

/** `ifUnconfirmed` says what a failed `COMMIT` means: the server may have committed, and only its answer be lost. */
async function inTransaction<Result>(
  database: Database,
  begin: string,
  work: (connection: Queryable) => Promise<Result>,
  ifUnconfirmed: typeof databaseError,
): Promise<Result> {
  const connection = await borrow(database);
  let result: Result;
  try {
    await connection.query(begin);
    result = await work(connection);
    await connection.query('COMMIT').catch((error) => Promise.reject(ifUnconfirmed(database, error)));
  } catch (error) {
    await rollBack(connection);
    throw error;
  }
  connection.release();
  return result;
}

export function createPostgresStore(database: Database): FullStore {
  const { location } = database;
  const site: Site = { location };
  const pool = oneByOne(database);
  const reader = createReader(site, pool);

  function explain(error: unknown): never {
    throw databaseError(database, error);
  }

  const write = <Result>(work: Work<Result>, isAlone: boolean, ifUnconfirmed: typeof databaseError) =>
    inTransaction(
      database,
      sql.beginLocked(!isAlone, loginDeadline() !== undefined),
      async (connection) => work(await createTransaction(site, connection, isAlone)),
      ifUnconfirmed,
    );

  /** Asking for a name twice does no harm, so a lost `COMMIT` is an ordinary failure here. */
  async function extend<Result>(work: Work<Result>): Promise<Result> {
    for (let isAlone = false; ; ) {
      try {
        return await write(work, isAlone, databaseError);
      } catch (error) {
        const hasLostRace: boolean = !isAlone && (error instanceof Conflict || codeOf(error) === DEADLOCK);
        const hasTimeLeft = codeOf(error) === LOCK_TIMEOUT && loginDeadline() !== undefined;
        if (!hasLostRace && !hasTimeLeft) throw error;
        isAlone ||= hasLostRace;
      }
    }
  }

  async function* scan(): AsyncGenerator<Page> {
    const connection = await borrow(database).catch(explain);
    try {
      await connection.query(sql.BEGIN_SCAN);
      yield* createReader(site, connection).scan();
    } catch (error) {
      explain(error);
    } finally {
      await rollBack(connection);
    }
  }

  return {
    location,
    readConfig: () => asLogin(database, () => readConfig(site, pool)).catch(explain),
    findNames: (texts) => reader.findNames(texts).catch(explain),
    findEntries: (keys) => reader.findEntries(keys).catch(explain),
    scan,
    change: (work) => asWriter(database, () => write(work, true, outcomeUnknown)).catch(explain),
    extend: (work) => asWriter(database, () => extend(work)).catch(explain),
  };
}

/** Makes the tables and fills them in one transaction, so that nobody sees a half-made ledger. */
export async function initPostgres(
  database: Database,
  config: EncoderConfig,
  fill: Work<void>,
): Promise<void> {
  const { location } = database;
  async function make(client: Queryable): Promise<void> {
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
  }
  await inTransaction(database, sql.BEGIN, make, outcomeUnknown).catch((error) =>
    Promise.reject(databaseError(database, error)),
  );
}
