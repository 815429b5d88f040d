// The way to a PostgreSQL server: the caller's pool, or one of our own for a URL.
import { NameError } from '../../base/errors.js';
import { printable } from '../../base/messages.js';
import { codeOf } from '../io-errors.js';

export interface Queryable {
  /** Runs a statement. */
  query(text: string, values?: unknown[]): Promise<{ rows: unknown[]; rowCount: number | null }>;
}

export interface Client extends Queryable {
  /** Hands the connection back or, if it is broken, closes it. */
  release(isBroken?: boolean): void;
  /** Listens for the loss of the connection. */
  on(event: 'error', listener: () => void): unknown;
  /** Stops listening. */
  off(event: 'error', listener: () => void): unknown;
}

/** What a ledger uses of a `Pool` of the package `pg`. */
export interface PostgresPool extends Queryable {
  /** Lends a connection, for a transaction. */
  connect(): Promise<Client>;
}

export interface Database {
  readonly pool: PostgresPool;
  /** For messages. It never holds a password. */
  readonly location: string;
}

const CONNECT_TIMEOUT_SECONDS = 30;
// Where a password holds a bare `/`, `?` or `#`, the driver would take a part of it for the host, and show it.
const SAFE_URL = /^\w+:\/\/(?:[^/?#]*@)?((?:\[[^\]@]*\]|[^:/?#@]*)(?::\d+)?(?:\/[^?#@]*)?)(?:\?[^#@]*)?$/;

export const ignoreError = (): void => undefined;

export function databaseError({ location }: Pick<Database, 'location'>, cause: unknown): NameError {
  if (cause instanceof NameError) return cause;
  // A host with several addresses fails with an error that has only a code.
  const reason = printable((cause instanceof Error && cause.message) || codeOf(cause) || 'no reason given');
  const message = `The ledger in ${printable(location)} failed (${reason}). Fix that, and try again.`;
  return new NameError('IO_ERROR', message, { file: location, cause });
}

/** What the URL leaves out comes from the `PG*` variables, or from `~/.pgpass`. */
export async function connect(url: string): Promise<Database> {
  const [, place] = SAFE_URL.exec(url) ?? [];
  if (place === undefined) {
    const advice =
      'After postgres:// write user:password@host:port/database, and percent-encode any / ? # @ in a value.';
    throw new NameError('BAD_INPUT', `The ledger's URL cannot be read. ${advice}`);
  }
  const { default: pg } = await import('pg').catch((cause) => {
    throw new NameError(
      'IO_ERROR',
      'A ledger in PostgreSQL needs the package pg. Install it beside namecodec.',
      { cause },
    );
  });
  const pool = new pg.Pool({
    connectionString: url,
    connectionTimeoutMillis: 1000 * Number(process.env.PGCONNECT_TIMEOUT || CONNECT_TIMEOUT_SECONDS),
    keepAlive: true,
    // So a ledger needs no closing.
    allowExitOnIdle: true,
  });
  // The pool drops an idle connection that breaks. Unheard, the event would end the process.
  pool.on('error', ignoreError);
  return { pool, location: place ? `PostgreSQL at ${place}` : 'PostgreSQL' };
}
