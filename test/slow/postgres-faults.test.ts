// A server that is down, stalled, busy or damaged.
import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { connect, createServer } from 'node:net';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import pg from 'pg';
import { expect, it, vi } from 'vitest';
import { initLedger, openLedger } from '../../src/node.js';
import { collect, numbered, query, refused, usePlaces } from '../ledger/places.js';
import { startPgBouncer } from '../support/postgres.js';
import { namecodec } from '../support/programs.js';

const { newPlace, serverFor } = usePlaces();
const SITE = { codec: 'readable', domains: ['example.com'] };
const after = (seconds) => ({ message: expect.stringContaining(`no answer within ${seconds} s`) });
const people = (count) => numbered(count, (index) => `user${index}@example.com`);

async function placeWithSam(context) {
  const url = await newPlace(context, 'postgres');
  await (await initLedger(url, SITE)).encode('sam@example.com');
  return url;
}

function newPool(context, options) {
  const pool = new pg.Pool(options);
  context.onTestFinished(() => pool.end());
  return pool;
}

/** Holds the ledger's lock as a long change does, until the result is called. */
async function lock(context, url) {
  const client = new pg.Client(url);
  await client.connect();
  await client.query("SELECT pg_advisory_lock('namecodec_names'::regclass::oid::bigint)");
  context.onTestFinished(() => client.end());
  return () => client.query('SELECT pg_advisory_unlock_all()');
}

const countWaiting = async (url) => (await query(url, 'SELECT FROM pg_locks WHERE NOT granted')).length;

it('fails clearly while the server is down, and goes on when it is back', async (context) => {
  const [server, url] = [await serverFor(context), await newPlace(context, 'postgres')];
  const ledger = await initLedger(url, SITE);
  await ledger.encode('sam@example.com');
  const lines = ledger.export();
  await lines.next();
  await server.stop();
  await expect(ledger.encode('ann@example.com')).rejects.toMatchObject({ code: 'IO_ERROR' });
  await expect(lines.next().then(() => lines.next())).rejects.toMatchObject({ code: 'IO_ERROR' });
  await server.start();
  expect(await ledger.encodeAll(['ann@example.com', 'sam@example.com'])).toEqual(['ann', 'sam']);
});

it('gives up on a server that has stalled, and goes on when it wakes', async (context) => {
  const [server, url] = [await serverFor(context), await placeWithSam(context)];
  const byDefault = await Promise.all(
    [url, newPool(context, { connectionString: url })].map((place) => openLedger(place)),
  );
  const changed = await openLedger(`${url}&connect_timeout=8`);
  const backends = await query(
    url,
    "SELECT pid FROM pg_stat_activity WHERE backend_type = 'client backend' AND pid <> pg_backend_pid()",
  );
  const postmaster = Number.parseInt(readFileSync(join(server.folder, 'data/postmaster.pid'), 'utf8'), 10);
  const pids = [postmaster, ...backends.map(({ pid }) => pid)];
  // A backend may have ended meanwhile.
  const signalAll = (signal) => Promise.allSettled(pids.map(async (pid) => process.kill(pid, signal)));
  context.onTestFinished(() => signalAll('SIGCONT'));
  await signalAll('SIGSTOP');

  const calls = (ledger) => [
    ledger.encode('sam@example.com'),
    ledger.decode('sam'),
    ledger.find('sam@example.com'),
    ledger.encodeAll(people(500)),
    ledger.forget('sam@example.com'),
    ledger.verify(),
  ];
  const [command] = await Promise.all([
    namecodec(['encode', '--ledger', url, 'sam@example.com'], { env: { PGCONNECT_TIMEOUT: '3' } }),
    ...byDefault.flatMap(calls).map((call) => refused(call, 'IO_ERROR', after(10))),
    ...calls(changed).map((call) => refused(call, 'IO_ERROR', after(8))),
  ]);
  expect(command).toEqual({ status: 2, stdout: '', stderr: after(3).message });
  await signalAll('SIGCONT');
  for (const ledger of byDefault) expect(await ledger.find('sam@example.com')).toBe('sam');
});

it('lets a login give up on the lock, and bulk work wait for it', async (context) => {
  const url = await placeWithSam(context);
  const pool = newPool(context, { connectionString: url, connectionTimeoutMillis: 8000 });
  const [ledger, unlock] = [await openLedger(pool), await lock(context, url)];
  const bulk = Promise.all([ledger.encodeAll(people(500)), ledger.pin('bob@example.com', 'robert')]);
  const lines = ledger.export();
  await lines.next();
  const [command] = await Promise.all([
    namecodec(['encode', '--ledger', `${url}&connect_timeout=8`, 'ann@example.com']),
    refused(ledger.encode('ann@example.com'), 'IO_ERROR', after(8)),
  ]);
  expect(command).toEqual({ status: 2, stdout: '', stderr: after(8).message });
  // The logins leave nothing behind on the server.
  await vi.waitUntil(async () => (await countWaiting(url)) === 2, 60_000);
  await unlock();
  expect((await bulk)[0]).toHaveLength(500);
  expect(await collect(lines)).toHaveLength(2);
  expect(await ledger.find('ann@example.com')).toBeUndefined();
});

it.for(['a URL', 'a pool of 4', 'a pool of 1', 'PgBouncer'])(
  'answers a known address while writers wait for the lock, with %s',
  async (way, context) => {
    const url = await placeWithSam(context);
    async function placeFor() {
      if (way === 'a URL') return `${url}&connect_timeout=100`;
      if (way !== 'PgBouncer')
        return newPool(context, {
          connectionString: url,
          max: Number(way.at(-1)),
          connectionTimeoutMillis: 100_000,
        });
      await query(
        url,
        `CREATE ROLE scratch_waiting LOGIN SUPERUSER; ALTER ROLE scratch_waiting SET search_path = ${url.split('%3D')[1]}`,
      );
      const options = { role: 'scratch_waiting', settings: 'default_pool_size = 2' };
      return `${await startPgBouncer(context, await serverFor(context), options)}?connect_timeout=100`;
    }
    const [ledger, unlock] = [await openLedger(await placeFor()), await lock(context, url)];
    const writers = [];
    // One after another, or they would share a batch.
    for (const text of people(30)) {
      writers.push(ledger.encode(text));
      await setTimeout(5);
    }
    await vi.waitUntil(() => countWaiting(url), 60_000);
    expect(await ledger.encode('sam@example.com')).toBe('sam');
    expect(await countWaiting(url)).toBeLessThanOrEqual(way === 'a URL' ? 5 : 2);
    await unlock();
    expect(await Promise.all(writers)).toEqual(numbered(30, (index) => `user${index}`));
  },
);

it('says so when the answer to a commit is lost, and makes the change once', async (context) => {
  const [{ port }, url] = [await serverFor(context), await placeWithSam(context)];
  let commits = 0;
  const relay = createServer((near) => {
    const far = connect(port, '127.0.0.1');
    let isCut = false;
    near.on('data', (bytes) => {
      isCut = bytes.includes('COMMIT\0');
      commits += Number(isCut);
      far.write(bytes);
    });
    far.on('data', (bytes) => (isCut ? near.destroy() : near.write(bytes)));
    for (const socket of [near, far]) socket.unref().on('error', () => near.destroy());
    near.on('close', () => far.destroy());
  }).listen(0, '127.0.0.1');
  await once(relay, 'listening');
  context.onTestFinished(() => relay.close());
  const relayed = (place) => place.replace(`:${port}`, `:${relay.address().port}`);

  const ledger = await openLedger(relayed(url));
  await refused(ledger.move('sam@example.com', 'samuel@example.com'), 'OUTCOME_UNKNOWN');
  expect([commits, await ledger.find('samuel@example.com')]).toEqual([1, 'sam']);
  await refused(ledger.encode('ann@example.com'), 'IO_ERROR');
  expect([commits, await ledger.encode('ann@example.com')]).toEqual([2, 'ann']);
  await refused(initLedger(relayed(await newPlace(context, 'postgres'))), 'OUTCOME_UNKNOWN');
});

it.for([
  ['another letter', 0x01],
  ['no UTF-8', 0x80],
])('notices a byte of a string that has flipped on the disk, to %s', async ([, bit], context) => {
  const [server, url] = [await serverFor(context), await placeWithSam(context)];
  const ledger = await openLedger(url);
  await ledger.encode('ann@example.com');
  await query(url, 'CHECKPOINT');
  const [{ path }] = await query(url, "SELECT pg_relation_filepath('namecodec_names') AS path");
  await server.stop();
  const file = join(server.folder, 'data', path);
  const bytes = readFileSync(file);
  bytes[bytes.indexOf('sam@example.com')] ^= bit;
  writeFileSync(file, bytes);
  await server.start();

  const damage = {
    code: 'LEDGER_DAMAGED',
    message: expect.stringContaining('"sam" does not match its hash'),
  };
  expect(await ledger.verify()).toMatchObject({ entries: 2, problems: [damage] });
  await expect(ledger.decode('sam')).rejects.toMatchObject(damage);
  await expect(ledger.encode('sam@example.com')).rejects.toMatchObject(damage);
  expect(await ledger.decode('ann')).toBe('ann@example.com');
  const { status, stdout } = await namecodec(['ledger', 'export', url]);
  expect([status, stdout]).toEqual([1, expect.stringContaining('{"name":"sam","text":null}')]);

  await query(url, "UPDATE namecodec_names SET string = 'sam@example.com' WHERE name = 'sam'");
  expect(await ledger.verify()).toEqual({ entries: 2, problems: [] });
});
