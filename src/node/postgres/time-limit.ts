// Somebody waits for a login, so the whole call has a deadline. Bulk work may take as long as it needs.
import { AsyncLocalStorage } from 'node:async_hooks';
import type { SiteLedger } from '../../ledger/site-ledger.js';
import type { Database } from './pool.js';

/** The command, too, logs in through `encodeAll`. A longer list than this is bulk work. */
const MOST_LOGINS = 100;

/** A moment as `performance.now` counts, and the limit that led to it. */
export interface Deadline {
  readonly at: number;
  readonly timeout: number;
}

/** Carries a call's deadline past the ledger's rules, which know nothing of time, to the store. */
const logins = new AsyncLocalStorage<Deadline | undefined>();

export const loginDeadline = (): Deadline | undefined => logins.getStore();

export const newDeadline = ({ timeout }: Database): Deadline | undefined =>
  timeout > 0 ? { at: performance.now() + timeout, timeout } : undefined;

export const asLogin = <Result>(database: Database, call: () => Result): Result =>
  logins.run(newDeadline(database), call);

export function limitLogins(ledger: SiteLedger, database: Database): SiteLedger {
  const limited = <Args extends [unknown, ...unknown[]], Result>(call: (...args: Args) => Result) => {
    return (...args: Args): Result =>
      Array.isArray(args[0]) && args[0].length > MOST_LOGINS
        ? call(...args)
        : asLogin(database, () => call(...args));
  };
  return Object.freeze<SiteLedger>({
    ...ledger,
    get config() {
      return ledger.config;
    },
    encode: limited(ledger.encode),
    decode: limited(ledger.decode),
    find: limited(ledger.find),
    encodeAll: limited(ledger.encodeAll),
    decodeAll: limited(ledger.decodeAll),
  });
}

export class TimedOut extends Error {}

/** Stops waiting at the deadline. Whatever comes later goes to `giveBack`. */
export function inTime<Value>(
  pending: Promise<Value>,
  deadline: Deadline | undefined,
  giveBack?: (late: Value) => void,
): Promise<Value> {
  if (!deadline) return pending;
  return new Promise((resolve, reject) => {
    const timer = setTimeout(
      () => {
        const reason =
          'the server is out of reach, or a long change holds the lock; connect_timeout sets the limit';
        reject(new TimedOut(`no answer within ${deadline.timeout / 1000} s: ${reason}`));
        pending.then(giveBack, () => undefined);
      },
      Math.max(deadline.at - performance.now(), 0),
    );
    pending.then(resolve, reject).finally(() => clearTimeout(timer));
  });
}
