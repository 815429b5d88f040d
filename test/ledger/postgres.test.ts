// What is special to a ledger in PostgreSQL.
import { readFileSync } from 'node:fs';
import { inspect } from 'node:util';
import pg from 'pg';
import { afterEach, expect, it, vi } from 'vitest';
import { fromUrl } from '../../src/node/postgres/pool.js';
import { createPostgresStore } from '../../src/node/postgres/store.js';
import { initLedger, openLedger } from '../../src/node.js';
import { fromRoot, scratch } from '../support/scratch.js';
import { expectFixture } from './expect-fixture.js';
import { dump, numbered, query, refused, usePlaces } from './places.js';

const { newPlace, serverFor, withPlace } = usePlaces();
const SITE = { codec: 'readable', domains: ['example.com'] };

afterEach(() => vi.unstubAllEnvs());

it('opens the tables of format 2', async (context) => {
  const url = await newPlace(context, 'postgres');
  await query(url, readFileSync(fromRoot('test/fixtures/ledger-format-2.sql'), 'utf8'));
  await expectFixture(await openLedger(url));
});

it('keeps plain columns, whose constraints hold against an administrator too', async (context) => {
  const url = await newPlace(context, 'postgres');
  const ledger = await initLedger(url, SITE);
  await ledger.pinAll([
    { name: 'ann', text: 'CORP\\zoë' },
    { name: 'bob', text: 'a\0\ud800' },
  ]);
  expect(await query(url, 'SELECT name, string FROM namecodec_names ORDER BY name')).toEqual([
    { name: 'ann', string: 'CORP\\zoë' },
    { name: 'bob', string: 'a\\u0000\\ud800' },
  ]);
  const insert = (...values) => query(url, 'INSERT INTO namecodec_names VALUES ($1, $1, $2)', values);
  await expect(insert('ann', 'other')).rejects.toMatchObject({ code: '23505' });
  await expect(insert('other', 'CORP\\zoë')).rejects.toMatchObject({ code: '23505' });
  for (const statement of [
    'DELETE FROM namecodec_names',
    'TRUNCATE namecodec_names',
    "UPDATE namecodec_names SET name = 'x'",
  ]) {
    await expect(query(url, statement)).rejects.toThrow('ledger forget');
  }
});

it('makes no ledger that would hide one later in the search path', async (context) => {
  const [first, second] = [await newPlace(context, 'postgres'), await newPlace(context, 'postgres')];
  await initLedger(second);
  await expect(initLedger(`${first},${second.split('%3D')[1]}`)).rejects.toMatchObject({
    code: 'LEDGER_EXISTS',
  });
});

it.for([
  ["UPDATE namecodec_names SET name_key = 'other' WHERE name = 'ann'", 'no lookup would find'],
  ["UPDATE namecodec_names SET string = 'Ann' WHERE name = 'ann'", 'no lookup would find'],
  ["UPDATE namecodec_names SET string = '\\u0061' WHERE name = 'ann'", 'needless escape'],
  [
    "ALTER TABLE namecodec_names DROP CONSTRAINT namecodec_names_string_hash_key; UPDATE namecodec_names SET string = 'x'",
    'twice',
  ],
  ["UPDATE namecodec_settings SET checksum = ''", 'namecodec_settings'],
  [`UPDATE namecodec_settings SET config = '{"target":"linux"}'`, 'namecodec_settings'],
])('verify notices: %s', async ([statement, complaint], context) => {
  const url = await newPlace(context, 'postgres');
  const ledger = await initLedger(url, { ...SITE, case: 'lower' });
  await ledger.encodeAll(['ann@example.com', 'bob@example.com']);
  await query(url, statement);
  expect((await ledger.verify()).problems).toMatchObject([
    { code: 'LEDGER_DAMAGED', message: expect.stringContaining(complaint) },
  ]);
});

it("takes the caller's pool, and asks one query for a known address", (context) =>
  withPlace(context, 'postgres', async (pool) => {
    await (await initLedger(pool, SITE)).encode('sam@example.com');
    const ledger = await openLedger(pool);
    const sent = vi.spyOn(pg.Client.prototype, 'query');
    context.onTestFinished(() => sent.mockRestore());
    expect(await ledger.encode('sam@example.com')).toBe('sam');
    expect(sent).toHaveBeenCalledOnce();
    // A reader that stops early hands its connection back.
    for await (const _ of ledger.entries()) break;
    expect(pool.idleCount).toBe(pool.totalCount);
  }));

it('asks a wrapper around a pool through its query, and borrows nothing for a known address', (context) =>
  withPlace(context, 'postgres', async (pool) => {
    await (await initLedger(pool, SITE)).encode('sam@example.com');
    const wrapper = { query: vi.fn((...args) => pool.query(...args)), connect: vi.fn() };
    const ledger = await openLedger(wrapper);
    wrapper.query.mockClear();
    expect(await ledger.encode('sam@example.com')).toBe('sam');
    expect([wrapper.query.mock.calls.length, wrapper.connect.mock.calls.length]).toEqual([1, 0]);
  }));

it("keeps a forgotten string out of the planner's statistics", async (context) => {
  const url = await newPlace(context, 'postgres');
  const ledger = await initLedger(url, SITE);
  await ledger.pinAll(
    numbered(20, (index) => ({ name: `u${index}`, text: `person${index}@secret.example` })),
  );
  await query(url, 'ANALYZE namecodec_names');
  await ledger.forget('person7@secret.example');
  expect(await dump(url)).toContain('{u0,u1,');
  expect(await dump(url)).not.toContain('person7@');
});

it('refuses a database that cannot hold every string, and a later format', async (context) => {
  const { url } = await serverFor(context);
  await query(url, "CREATE DATABASE scratch_latin ENCODING 'LATIN1' TEMPLATE template0");
  await expect(initLedger(url.replace(/postgres$/, 'scratch_latin'))).rejects.toThrow('LATIN1');
  const place = await newPlace(context, 'postgres');
  await initLedger(place);
  await query(place, 'UPDATE namecodec_settings SET format = 3');
  await expect(openLedger(place)).rejects.toMatchObject({ code: 'NEWER_VERSION' });
});

it('shows no password, however the URL is mistyped', async (context) => {
  const { port } = await serverFor(context);
  const host = `127.0.0.1:${port}`;
  for (const url of [
    `postgres://nobody:hunter2@${host}/postgres`,
    `postgres://postgres:hunter2@${host}/missing`,
    `postgres://postgres:hun@hunter2@${host}/missing`,
    `postgres://postgres:hunter2%zz@${host}/missing`,
    `postgres://postgres@${host}/missing?password=hunter2`,
    `postgres://postgres@${host}/missing?password=a&hunter2`,
    `postgres://${host}/hunter2@${host}/postgres`,
    `postgres://${host}#hunter2@${host}/postgres`,
    `postgres://127.0.0.1:hunter2`,
    `postgres:/postgres:hunter2@${host}/postgres`,
    `jdbc:postgresql://${host}/postgres?password=hunter2`,
    `host=127.0.0.1 port=${port} password=hunter2`,
  ]) {
    const error = await openLedger(url).catch((thrown) => thrown);
    expect(error.code).toMatch(/^(IO_ERROR|BAD_INPUT)$/);
    expect(inspect(error, { depth: null })).not.toContain('hunter2');
  }
});

it('refuses a Client at once', async (context) => {
  const client = new pg.Client((await serverFor(context)).url);
  await client.connect();
  context.onTestFinished(() => client.end());
  await refused(openLedger(client), 'BAD_INPUT', { message: expect.stringContaining('Pool') });
});

it('moves a string between rows in any order, and never respells a name', async (context) => {
  const url = await newPlace(context, 'postgres');
  const ledger = await initLedger(url, SITE);
  await ledger.encodeAll(['ann@example.com', 'bob@example.com']);
  const store = createPostgresStore(await fromUrl(url));
  const entry = (name, user) => ({ name, key: name.toLowerCase(), text: `${user}@example.com` });
  const replace = (...pairs) =>
    store.change((transaction) => transaction.replace(pairs.map(([before, after]) => ({ before, after }))));
  await replace([entry('ann', 'ann'), entry('ann', 'bob')], [entry('bob', 'bob'), entry('bob', 'ann')]);
  expect(await ledger.decodeAll(['ann', 'bob'])).toEqual(['bob@example.com', 'ann@example.com']);
  await expect(replace([entry('ann', 'bob'), entry('Ann', 'bob')])).rejects.toThrow('spelled');
});

it.for([
  ['service', 'PGSERVICE', 'accounts'],
  ['host', 'PGHOST', '/one,/other'],
  ['hostaddr', 'PGHOSTADDR', '127.0.0.1,127.0.0.1'],
  ['port', 'PGPORT', '1,2'],
  ['port', 'PGPORT', '65536'],
  ['connect_timeout', 'PGCONNECT_TIMEOUT', '5s'],
  ['target_session_attrs', 'PGTARGETSESSIONATTRS', 'master'],
  ['sslmode', 'PGSSLMODE', 'verify_full'],
  ['channel_binding', 'PGCHANNELBINDING', 'require'],
  ['gssencmode', 'PGGSSENCMODE', 'require'],
  ['require_auth', 'PGREQUIREAUTH', 'scram-sha-256'],
  ['requirepeer', 'PGREQUIREPEER', 'postgres'],
  ['sslcertmode', 'PGSSLCERTMODE', 'require'],
  ['sslcrldir', 'PGSSLCRLDIR', 'revoked'],
  ['sslsni', 'PGSSLSNI', '0'],
  ['min_protocol_version', 'PGMINPROTOCOLVERSION', '3.2'],
  ['replication', 'PGREPLICATION', 'database'],
])('refuses by name what it cannot honour: %s, %s', async ([option, variable, value], context) => {
  const folder = scratch(context);
  const given = value.replaceAll('/', `${folder}/`);
  const naming = (name) => ({ option: name, message: expect.stringContaining(name) });
  vi.stubEnv('PGHOST', folder);
  await refused(openLedger(`postgres://?${option}=${given}`), 'BAD_OPTIONS', naming(option));
  vi.stubEnv(variable, given);
  await refused(initLedger('postgres://'), 'BAD_OPTIONS', naming(variable));
});

it.for(['database', 'schema', 'search_path', 'sslMode', 'oauth_issuer', 'constructor'])(
  'refuses the unknown parameter %s',
  (option, context) =>
    refused(openLedger(`postgres://?host=${scratch(context)}&${option}=x`), 'BAD_OPTIONS', { option }),
);
