// Borrows a connection from the pool, having made sure that it leads where it should.
import { badOption } from '../../base/errors.js';
import { printable } from '../../base/messages.js';
import { type Client, type Database, ignoreError, type PostgresPool, type Queryable } from './pool.js';
import * as sql from './sql.js';
import { type Deadline, inTime, loginDeadline, newDeadline, TimedOut } from './time-limit.js';

export type Connection = Pick<Client, 'query' | 'release'>;

/** The settings in `options` that decide which tables are meant. The last of several counts. */
const CHOICE = /(?:^|\s)(?:-c\s*|--)(search[_-]path|role)=((?:\\.|[^\s\\])*)/gi;

const checked = new WeakSet<Client>();

/** A pooler such as PgBouncer may drop `options` without a word. */
async function requireOptions({ location }: Database, connection: Queryable, options: string): Promise<void> {
  const choices = new Map<string, string>();
  for (const [, name = '', value = ''] of options.matchAll(CHOICE)) {
    choices.set(name.toLowerCase().replace('-', '_'), value.replace(/\\(.)/g, '$1'));
  }
  for (const [name, value] of choices) {
    const [row] = (await connection.query(sql.TRY_SETTING, [name, value])).rows as Record<string, string>[];
    if (row?.before === row?.after) continue;
    const cure = `Take it out, and connect as a role that has it: ALTER ROLE … SET ${name} = ${value}`;
    throw badOption(
      'options',
      printable(`${location} did not get the ${name} in "options", which a pooler may drop. ${cure}`),
    );
  }
}

async function requireKind({ location, kind }: Database, connection: Queryable): Promise<void> {
  if (kind === undefined || kind === 'any' || kind === 'prefer-standby') return;
  const [row] = (await connection.query(sql.KIND_OF_SERVER)).rows as { role: string; access: string }[];
  if (kind === row?.role || kind === row?.access) return;
  throw new Error(`target_session_attrs wants ${kind}, but ${location} is a ${row?.access} ${row?.role}`);
}

/** In a login, each query must end by the deadline. Other work is timed only until the server has answered once. */
export async function borrow(database: Database): Promise<Connection> {
  const deadline = loginDeadline();
  const firstDeadline = deadline ?? newDeadline(database);
  const client = await inTime(database.pool.connect(), firstDeadline, (late) => late.release());
  // The next query reports a lost connection. Unheard, the event would end the process.
  client.on('error', ignoreError);
  let timedOut: TimedOut | undefined;

  const until = (limit: Deadline | undefined): Connection => ({
    async query(text, values) {
      if (timedOut) throw timedOut;
      return inTime(client.query(text, values), limit).catch((error) => {
        if (error instanceof TimedOut) timedOut = error;
        throw error;
      });
    },
    release(isBroken) {
      client.release(isBroken);
      if (!isBroken) client.off('error', ignoreError);
    },
  });

  const first = until(firstDeadline);
  try {
    if (!checked.has(client)) {
      const { connectionParameters } = client as { connectionParameters?: { options?: string } };
      await requireOptions(database, first, connectionParameters?.options ?? '');
      await requireKind(database, first);
      checked.add(client);
    }
    if (!deadline) await first.query(sql.GREET);
  } catch (error) {
    first.release(true);
    throw error;
  }
  return until(deadline);
}

/** Runs each statement on a connection of its own. */
export const oneByOne = (database: Database): Queryable => ({
  async query(text, values) {
    // The caller's own wrapper around a pool may count or route its lookups, or lend no connections at all.
    if (!('options' in database.pool)) return inTime(database.pool.query(text, values), loginDeadline());
    const connection = await borrow(database);
    let isBroken = true;
    try {
      const result = await connection.query(text, values);
      isBroken = false;
      return result;
    } finally {
      connection.release(isBroken);
    }
  },
});

/** For each pool: how many more writers may start, and those that wait to. */
const queues = new WeakMap<PostgresPool, { free: number; readonly waiting: (() => void)[] }>();

/** Writers may wait long for the lock. They get half of the connections, so that known addresses find one. */
export async function asWriter<Result>(
  { pool, size }: Database,
  write: () => Promise<Result>,
): Promise<Result> {
  const queue = queues.get(pool) ?? { free: Math.max(Math.floor(size / 2), 1), waiting: [] };
  queues.set(pool, queue);
  function leave(): void {
    queue.free++;
    queue.waiting.shift()?.();
  }
  if (queue.free-- <= 0) {
    await inTime(new Promise<void>((enter) => queue.waiting.push(enter)), loginDeadline(), leave);
  }
  return write().finally(leave);
}
