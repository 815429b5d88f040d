// Lets writers take turns. This is no lock: a writer that goes out of turn loses its commit or makes another lose,
// and the loser starts again. But without turns, a stream of small changes could keep a long one out for ever.
// Writers may be in different containers or on different machines, so nothing here needs their clocks to agree.
import { createHash } from 'node:crypto';
import { readFileSync, readlinkSync } from 'node:fs';
import { open, readdir, stat, utimes, writeFile } from 'node:fs/promises';
import { hostname } from 'node:os';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { codeOf } from '../io-errors.js';
import { isDiskFull } from './errors.js';
import { discard, randomId } from './files.js';

const HEARTBEAT_MS = 1000;
/** How many heartbeats a ticket may miss, and how many if our own clock too says that it is long dead. */
const [MOST_MISSED, MOST_MISSED_IF_OLD] = [5, 2];
const OLD_MS = 60_000;
const POLL_MS = 2;
const TICKET = /^\d+-(\w+)-(\d+)-\w+\.ticket$/;

/** Is the same for all processes that can see each other's ids. On Linux, the host's name does not tell that. */
function findScope(): string {
  if (process.platform !== 'linux') return hostname();
  try {
    return readFileSync('/proc/sys/kernel/random/boot_id', 'latin1') + readlinkSync('/proc/self/ns/pid');
  } catch {
    return randomId();
  }
}

let scope: string | undefined;
const thisScope = (): string =>
  (scope ??= createHash('sha256').update(findScope()).digest('hex').slice(0, 8));

const listTickets = async (folder: string): Promise<string[]> =>
  (await readdir(folder)).filter((file) => TICKET.test(file)).sort();

/** Tickets sort by the time at which they were taken, which is moved on if a faster clock has been there before. */
async function takeTicket(folder: string): Promise<string> {
  const last = Number.parseInt((await listTickets(folder)).at(-1) ?? '0', 10);
  const ticket = `${Math.max(Date.now(), last + 1)}-${thisScope()}-${process.pid}-${randomId()}.ticket`;
  await writeFile(join(folder, ticket), '', { flag: 'wx' });
  return ticket;
}

function hasEnded(ticket: string): boolean {
  const [, itsScope, processId] = TICKET.exec(ticket) ?? [];
  try {
    // Signal 0 only asks whether the process exists.
    return itsScope === thisScope() && !process.kill(Number(processId), 0);
  } catch (error) {
    return codeOf(error) === 'ESRCH';
  }
}

/** Gives a function to call once a heartbeat for each ticket, which tells whether that has fallen silent. */
function createListener(folder: string): (ticket: string) => Promise<boolean> {
  const heard = new Map<string, { time: number; missed: number }>();
  return async (ticket) => {
    const path = join(folder, ticket);
    // Opening a file makes an NFS client ask the server for its times.
    await (await open(path).catch(() => undefined))?.close();
    // Each file system has its own error for a file that has just gone, and a wrong guess only costs a turn.
    const time = (await stat(path).catch(() => undefined))?.mtimeMs;
    if (time === undefined) return true;
    const last = heard.get(ticket);
    const missed = last?.time === time ? last.missed + 1 : 0;
    heard.set(ticket, { time, missed });
    return missed >= (Date.now() - time > OLD_MS ? MOST_MISSED_IF_OLD : MOST_MISSED);
  };
}

async function waitForTurn(folder: string, ours: string): Promise<void> {
  const abandoned = new Set<string>();
  const isSilent = createListener(folder);
  for (let nextBeat = 0; ; ) {
    const ahead = (await listTickets(folder)).filter((ticket) => ticket < ours && !abandoned.has(ticket));
    if (ahead.length === 0) return;
    const isBeat = performance.now() >= nextBeat;
    if (isBeat) nextBeat = performance.now() + HEARTBEAT_MS;
    for (const ticket of isBeat ? ahead : ahead.slice(0, 1)) {
      if (!hasEnded(ticket) && !(isBeat && (await isSilent(ticket)))) continue;
      abandoned.add(ticket);
      await discard(join(folder, ticket));
    }
    await setTimeout(POLL_MS * ahead.length);
  }
}

export async function inTurn<Result>(folder: string, work: () => Promise<Result>): Promise<Result> {
  // On a disk with no room even for a ticket, the work may still be able to make some.
  const ticket = await takeTicket(folder).catch((error) =>
    isDiskFull(error) ? undefined : Promise.reject(error),
  );
  if (ticket === undefined) return work();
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
