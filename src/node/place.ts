// Tells a folder from a database.
import { resolve } from 'node:path';
import { NameError } from '../base/errors.js';
import { isRecord } from '../base/validate.js';
import { requirePath } from './io-errors.js';
import { type Database, fromPool, fromUrl, type PostgresPool } from './postgres/pool.js';

/** Where a ledger is: a folder's path, a `postgres://` URL, or your own `Pool` of the package `pg`. */
export type LedgerPlace = string | PostgresPool;

const POSTGRES_URL = /^postgres(ql)?:\/\//i;
/** Another system's URL, a mistyped one, or libpq's `key=value` form. One letter before a colon is a drive. */
const LIKE_A_DATABASE = /^\s*([a-z][a-z0-9+.:-]+:\/\/|postgres(ql)?:)|(^|\s)(host|dbname|password)=/i;

/** Gives a folder's absolute path, or a database. */
export async function resolvePlace(place: LedgerPlace): Promise<string | Database> {
  if (isRecord(place) && typeof place.query === 'function' && typeof place.connect === 'function') {
    return fromPool(place as PostgresPool);
  }
  if (typeof place === 'string' && POSTGRES_URL.test(place)) return fromUrl(place);
  // It may hold a password, which must reach neither a message nor a folder's name.
  if (typeof place === 'string' && LIKE_A_DATABASE.test(place)) {
    const advice = 'Start a URL with postgres:// or put ./ before a folder of such a name.';
    throw new NameError('BAD_INPUT', `The ledger is neither a folder nor a PostgreSQL URL. ${advice}`);
  }
  requirePath(place);
  return resolve(place);
}
