// What is special to a ledger in PostgreSQL.
import { cpSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { inspect } from 'node:util';
import { expect, it } from 'vitest';
import { initLedger, openLedger } from '../../src/node.js';
import { namecodec, outputOf } from '../support/programs.js';
import { fromRoot, scratch } from '../support/scratch.js';
import { expectFixture } from './expect-fixture.js';
import { dump, numbered, query, usePlaces } from './places.js';

const { newPlace, serverFor, withPlace } = usePlaces();
const SITE = { codec: 'readable', domains: ['example.com'] };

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
    let lent = 0;
    pool.on('acquire', () => lent++);
    const statements = [];
    const counted = await openLedger({
      connect: () => pool.connect(),
      query: (...args) => statements.push(args) && pool.query(...args),
    });
    [lent, statements.length] = [0, 0];
    expect(await counted.encode('sam@example.com')).toBe('sam');
    expect([lent, statements.length]).toEqual([1, 1]);
    // A reader that stops early hands its connection back.
    for await (const _ of ledger.entries()) break;
    expect(pool.idleCount).toBe(pool.totalCount);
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

it('lets a role that may only select and insert give names, whatever its default isolation', async (context) => {
  const url = await newPlace(context, 'postgres');
  await initLedger(url, SITE);
  const [{ schema }] = await query(url, 'SELECT current_schema() AS schema');
  await query(
    url,
    `CREATE ROLE scratch_hook LOGIN; ALTER ROLE scratch_hook SET default_transaction_isolation = 'serializable';
     GRANT USAGE ON SCHEMA ${schema} TO scratch_hook;
     GRANT SELECT ON namecodec_settings TO scratch_hook; GRANT SELECT, INSERT ON namecodec_names TO scratch_hook`,
  );
  const hooks = await Promise.all(numbered(4, () => openLedger(url.replace('postgres@', 'scratch_hook@'))));
  const texts = numbered(200, (index) => `user${index}@example.com`);
  const results = await Promise.all(
    hooks.map((hook, index) => hook.encodeAll(index % 2 ? texts : texts.toReversed())),
  );
  for (const names of results) expect(names.sort()).toEqual(texts.map((text) => text.split('@')[0]).sort());
  await expect(hooks[0].forget(texts[0])).rejects.toMatchObject({
    code: 'IO_ERROR',
    message: expect.stringContaining('permission'),
  });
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

it('takes what the URL leaves out from the PG variables, and makes no folder of a URL', async (context) => {
  const { port } = await serverFor(context);
  const cwd = scratch(context);
  const env = { PGHOST: '127.0.0.1', PGPORT: `${port}`, PGUSER: 'postgres', PGDATABASE: 'postgres' };
  const encode = () => namecodec('encode --ledger postgres:// sam@example.com', { cwd, env });
  expect(await encode()).toMatchObject({ status: 2, stderr: expect.stringContaining('NO_LEDGER') });
  await namecodec('ledger init postgresql:// -d example.com', { cwd, env });
  expect(await encode()).toEqual({ status: 0, stdout: 'sam\n', stderr: '' });
  expect(readdirSync(cwd)).toEqual([]);
});

it('needs the package pg only for a URL, and says so', async (context) => {
  const url = await newPlace(context, 'postgres');
  const cwd = scratch(context, { 'package.json': '{"type":"module"}' });
  cpSync(fromRoot('dist'), join(cwd, 'dist'), { recursive: true, filter: (path) => !path.endsWith('types') });
  const script = `const { initLedger } = await import('./dist/node.js');
    console.log(await (await initLedger('names')).encode('sam'));
    await initLedger('${url}').catch((error) => console.log(error.message));`;
  const output = await outputOf(process.execPath, ['--input-type=module', '-e', script], { cwd });
  expect(output).toMatch(/^sam\n.*needs the package pg/);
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
