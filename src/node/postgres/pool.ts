// The way to a PostgreSQL server: the caller's pool, or one of our own for a URL.
import { badOption, NameError } from '../../base/errors.js';
import { defaultUser, findPassword, tlsOptions } from './credentials.js';
import { readParameters } from './parameters.js';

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
  /** Lends a connection. */
  connect(): Promise<Client>;
}

/** What a real `Pool` has besides, and a wrapper may lack. */
interface PoolExtras extends Partial<Pick<Client, 'on' | 'off'>> {
  readonly options?: { readonly max?: number; readonly connectionTimeoutMillis?: number };
}

export interface Database {
  readonly pool: PostgresPool;
  /** For messages. It never holds a password. */
  readonly location: string;
  /** The most connections that the pool opens. */
  readonly size: number;
  /** How many milliseconds a login may take, or 0 for no limit. */
  readonly timeout: number;
  /** The kind of server that is wanted, as libpq's `target_session_attrs`. */
  readonly kind?: string;
}

const DEFAULT_SIZE = 10;
const DEFAULT_SECONDS = 10;
/** A longer timer would fire at once. */
const LONGEST_TIMER = 2 ** 31 - 1;

export const ignoreError = (): void => undefined;

export function fromPool(pool: PostgresPool & PoolExtras): Database {
  if ('connectionParameters' in pool) {
    throw new NameError('BAD_INPUT', 'A ledger needs several connections. Pass a Pool of pg, not a Client.');
  }
  // The pool drops an idle connection that breaks. Unheard, the event would end the process.
  pool.off?.('error', ignoreError);
  pool.on?.('error', ignoreError);
  const { max = DEFAULT_SIZE, connectionTimeoutMillis } = pool.options ?? {};
  return {
    pool,
    location: 'PostgreSQL',
    size: max,
    timeout: connectionTimeoutMillis || 1000 * DEFAULT_SECONDS,
  };
}

async function loadDriver() {
  const { default: pg } = await import('pg').catch((cause) => {
    const message = 'A ledger in PostgreSQL needs the package pg. Install it beside namecodec.';
    throw new NameError('IO_ERROR', message, { cause });
  });
  /** After a failed login `pg` leaves the socket open, which keeps the process alive until the server gives up. */
  class ClosingClient extends pg.Client {
    constructor(...args: ConstructorParameters<typeof pg.Client>) {
      super(...args);
      this.connection.on('error', () => this.connection.stream.destroy());
    }
  }
  return { Pool: pg.Pool, Client: ClosingClient };
}

export async function fromUrl(url: string): Promise<Database> {
  const parameters = readParameters(url);
  const { hostaddr, host = hostaddr ?? 'localhost', user = defaultUser(), password, passfile } = parameters;
  if (!user)
    throw badOption('user', "This process has no user name. Put one in the ledger's URL, or in PGUSER.");
  const login = { host, port: Number(parameters.port ?? 5432), database: parameters.dbname ?? user, user };
  const address = hostaddr ?? host;
  const seconds = Number(parameters.connect_timeout ?? DEFAULT_SECONDS);
  const timeout = Math.min(Math.max(1000 * seconds, 0), LONGEST_TIMER);

  const { Pool, Client } = await loadDriver();
  const pool = new Pool({
    ...login,
    host: address,
    password: password ?? (() => findPassword(login, passfile)),
    // A socket never has TLS, in libpq either.
    ssl: !address.startsWith('/') && (await tlsOptions(parameters, host)),
    sslnegotiation: parameters.sslnegotiation as 'postgres' | 'direct' | undefined,
    enableChannelBinding: parameters.channel_binding === 'prefer',
    options: parameters.options,
    application_name: parameters.application_name,
    fallback_application_name: parameters.fallback_application_name,
    statement_timeout: Number(parameters.statement_timeout ?? 0),
    lock_timeout: Number(parameters.lock_timeout ?? 0),
    idle_in_transaction_session_timeout: Number(parameters.idle_in_transaction_session_timeout ?? 0),
    query_timeout: Number(parameters.query_timeout ?? 0),
    connectionTimeoutMillis: timeout,
    // So bulk work, which has no time limit, still notices a host that is gone.
    keepAlive: parameters.keepalives !== '0',
    keepAliveInitialDelayMillis: 1000 * Number(parameters.keepalives_idle ?? DEFAULT_SECONDS),
    // So a ledger needs no closing.
    allowExitOnIdle: true,
    Client,
  });
  const location = `PostgreSQL at ${address}:${login.port}/${login.database}`;
  return { ...fromPool(pool), location, timeout, kind: parameters.target_session_attrs };
}
