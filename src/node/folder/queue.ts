// Lets writers take turns. This is no lock: a writer that goes out of turn loses its commit or makes another lose,
// and the loser starts again. But without turns, a stream of small changes could keep a long one out for ever.
import { createHash } from 'node:crypto';
import { readdir, stat, utimes, writeFile } from 'node:fs/promises';
import { hostname } from 'node:os';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { codeOf } from '../io-errors.js';
import { discard, randomId } from './files.js';

const HEARTBEAT_MS = 1000;
const ABANDONED_AFTER_MS = 5000;
const POLL_MS = 2;
const TICKET = /^\d+-(\w+)-(\d+)-\w+\.ticket$/;

const thisHost = (): string => createHash('sha256').update(hostname()).digest('hex').slice(0, 8);

/** Tickets sort by the time at which they were taken. */
async function takeTicket(folder: string): Promise<string> {
  const ticket = `${Date.now()}-${thisHost()}-${process.pid}-${randomId()}.ticket`;
  await writeFile(join(folder, ticket), '', { flag: 'wx' });
  return ticket;
}

function hasEnded(processId: number): boolean {
  try {
    // Signal 0 only asks whether the process exists.
    return !process.kill(processId, 0);
  } catch (error) {
    return codeOf(error) === 'ESRCH';
  }
}

async function isAbandoned(folder: string, ticket: string): Promise<boolean> {
  const [, host, processId] = TICKET.exec(ticket) ?? [];
  if (host === thisHost() && hasEnded(Number(processId))) return true;
  // Each file system has its own error for a file that has just gone, and a wrong guess only costs a turn.
  const stats = await stat(join(folder, ticket)).catch(() => undefined);
  return !stats || Math.abs(Date.now() - stats.mtimeMs) > ABANDONED_AFTER_MS;
}

async function waitForTurn(folder: string, ours: string): Promise<void> {
  const abandoned = new Set<string>();
  for (;;) {
    const ahead = (await readdir(folder))
      .filter((file) => TICKET.test(file) && file < ours && !abandoned.has(file))
      .sort();
    const [first] = ahead;
    if (first === undefined) return;
    if (await isAbandoned(folder, first)) {
      abandoned.add(first);
      await discard(join(folder, first));
    } else await setTimeout(POLL_MS * ahead.length);
  }
}

export async function inTurn<Result>(folder: string, work: () => Promise<Result>): Promise<Result> {
  const ticket = await takeTicket(folder);
  const path = join(folder, ticket);
  const heartbeat = setInterval(
    () => utimes(path, new Date(), new Date()).catch(() => undefined),
    HEARTBEAT_MS,
  );
  try {
    await waitForTurn(folder, ticket);
    return await work();
  } finally {
    clearInterval(heartbeat);
    await discard(path);
  }
}

/** Makes a network client drop its cached listing of the folder, by changing the folder if that is allowed. */
export const refreshListing = (folder: string): Promise<void> =>
  takeTicket(folder).then(
    (ticket) => discard(join(folder, ticket)),
    () => undefined,
  );
