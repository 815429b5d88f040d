// Which database a URL and the variables lead to, and how safely.
import { appendFileSync, chmodSync, cpSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import pg from 'pg';
import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest';
import { initLedger, openLedger } from '../../src/node.js';
import { numbered, query, refused, usePlaces } from '../ledger/places.js';
import { startPgBouncer } from '../support/postgres.js';
import { namecodec, needs, outputOf } from '../support/programs.js';
import { fromRoot, scratch } from '../support/scratch.js';

const { newPlace, serverFor, withPlace } = usePlaces();
const SITE = { codec: 'readable', domains: ['example.com'] };
const saying = (text) => ({ message: expect.stringContaining(text) });
const schemaOf = (place) => place.split('%3D')[1];

// No test may read the files of whoever runs it, nor reach that person's server.
beforeEach((context) => {
  vi.stubEnv('HOME', scratch(context));
  vi.stubEnv('PGHOST', scratch(context));
});
afterEach(() => vi.unstubAllEnvs());

/** A database whose ledger starts each name with the database's own. */
async function newDatabase(context, name) {
  const server = await serverFor(context);
  await query(server.url, `CREATE DATABASE ${name}`);
  await initLedger(server.url.replace(/postgres$/, name), { ...SITE, prefix: `${name}-` });
  return server;
}

const samAt = async (place) => (await openLedger(place)).encode('sam@example.com');

/** Gives the roles that start with `scratch_password` and `scratch_cert` their ways to log in. */
async function restartGuarded(server, settings = '') {
  const rules = ['all "scratch_password" 127.0.0.1/32 scram-sha-256', 'all all 127.0.0.1/32 trust'];
  const cert = settings && 'hostssl all scratch_cert 127.0.0.1/32 cert\n';
  const hba = `local all all trust\n${cert}${rules.map((rule) => `host ${rule}\n`).join('')}`;
  writeFileSync(join(server.folder, 'data/pg_hba.conf'), hba);
  appendFileSync(join(server.folder, 'data/postgresql.conf'), settings);
  await server.stop();
  await server.start();
}

it('reaches the database that psql reaches', async (context) => {
  needs(context, 'psql');
  await newDatabase(context, 'one');
  const { port, folder } = await newDatabase(context, 'two');
  const [host, nowhere] = [`127.0.0.1:${port}`, scratch(context)];
  for (const [url, variables, database] of [
    [`postgres://postgres@${host}/one?dbname=two`, {}, 'two'],
    [`postgres://postgres@${host}?dbname=two`, { PGDATABASE: 'one' }, 'two'],
    [`postgres://postgres@${host}/%6Fne`, { PGDATABASE: 'two' }, 'one'],
    [`postgres://postgres@:${port}/one`, { PGHOSTADDR: '127.0.0.1' }, 'one'],
    [`postgres:///one?hostaddr=127.0.0.1&port=${port}&user=postgres`, {}, 'one'],
    [`postgres://nobody@${host}/one?user=postgres&`, {}, 'one'],
    [`postgres://postgres@${encodeURIComponent(folder)}:${port}/two`, { PGSSLMODE: 'verify-full' }, 'two'],
    [`postgres://postgres@/two?host=${folder}&port=${port}`, {}, 'two'],
    [`postgres://postgres@${host}/one?target_session_attrs=read-write&connect_timeout=0`, {}, 'one'],
    [`postgres://postgres@${host}/one?sslmode=disable&gssencmode=disable`, { PGSSLMODE: 'require' }, 'one'],
    [
      `postgres://postgres@${host}/one?keepalives_count=3&application_name=a%20b`,
      { PGSSLMODE: 'allow' },
      'one',
    ],
  ]) {
    const env = { PATH: process.env.PATH, HOME: nowhere, PGHOST: nowhere, ...variables };
    expect(await outputOf('psql', ['-XAtc', 'SELECT current_database()', url], { env })).toBe(
      `${database}\n`,
    );
    expect(await namecodec(['encode', '--ledger', url, 'sam@example.com'], { env }), url).toEqual({
      status: 0,
      stdout: `${database}-sam\n`,
      stderr: '',
    });
  }
});

it("still takes the forms that are the package pg's own", async (context) => {
  const place = await newPlace(context, 'postgres');
  await initLedger(place, SITE);
  const url = `${place.replace('-csearch', '-c+search')}&ssl=0&statement_timeout=60000&query_timeout=60000`;
  expect(await samAt(url)).toBe('sam');
});

it('checks the kind of server', async (context) => {
  const place = await newPlace(context, 'postgres');
  await initLedger(place, SITE);
  const readOnly = `${place}%20-cdefault_transaction_read_only%3Don`;
  expect(await samAt(`${place}&target_session_attrs=primary`)).toBe('sam');
  expect(await samAt(`${readOnly}&target_session_attrs=read-only`)).toBe('sam');
  for (const url of [
    `${place}&target_session_attrs=standby`,
    `${readOnly}&target_session_attrs=read-write`,
  ]) {
    await refused(openLedger(url), 'IO_ERROR', saying('target_session_attrs'));
  }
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

it('renames, reuses a name and tries options on the tables of release 1.1.0', async (context) => {
  const url = await newPlace(context, 'postgres');
  await query(url, readFileSync(fromRoot('test/fixtures/ledger-format-2.sql'), 'utf8'));
  const ledger = await openLedger(url);
  await ledger.pin('walter@example.com', 'wchen');
  await ledger.rename('walter@example.com', 'walter');
  await ledger.pin('wei@example.com', 'wchen', { reuse: true });
  await ledger.rename('wei@example.com', 'wei');
  await ledger.rename('walter@example.com', 'wchen', { reuse: true });
  expect(await ledger.decodeAll(['wchen', 'wei', 'walter'])).toMatchObject([
    'walter@example.com',
    'wei@example.com',
    { code: 'NOT_IN_LEDGER' },
  ]);
  expect(await ledger.encode('mira@example.com', { like: 'mholt' })).toBe('mholt');
  expect((await ledger.verify()).problems).toEqual([]);
  const config = join(scratch(context, { 'site.json': JSON.stringify(ledger.config) }), 'site.json');
  expect(
    await namecodec(['ledger', 'configure', url, '--config', config, '--plain', '--dry-run']),
  ).toMatchObject({ status: 0, stdout: expect.stringContaining('plain') });
});

it('tells a role that cannot see the schema what it lacks', async (context) => {
  const url = await newPlace(context, 'postgres');
  await initLedger(url, SITE);
  await query(
    url,
    'CREATE ROLE scratch_blind LOGIN; GRANT SELECT ON namecodec_settings, namecodec_names TO scratch_blind',
  );
  await refused(openLedger(url.replace('postgres@', 'scratch_blind@')), 'NO_LEDGER', saying('USAGE'));
});

it('finds the password as libpq does, in a bare environment too, and ends at once without one', async (context) => {
  const server = await newDatabase(context, 'guarded');
  await query(server.url, String.raw`CREATE ROLE scratch_password LOGIN SUPERUSER PASSWORD 'a:b\c%'`);
  await restartGuarded(server);
  const host = `127.0.0.1:${server.port}`;
  const lines = String.raw`# A comment
${host}:other:*:wrong
\*:*:*:*:wrong
${host}:guarded:scratch_password:a\:b\\c%`;
  const [home, empty] = [scratch(context, { '.pgpass': `${lines}\r\n*:*:*:*:wrong\n` }), scratch(context)];
  const file = join(home, '.pgpass');
  // The server would wait a minute for the password.
  const encode = (url, env, cwd = empty) =>
    namecodec(['encode', '--ledger', url, 'sam@example.com'], { env, cwd, timeout: 45_000 });
  const url = `postgres://scratch_password@${host}/guarded`;
  const found = { status: 0, stdout: 'guarded-sam\n', stderr: '' };
  const failed = (text) => ({ status: 2, stdout: '', stderr: expect.stringContaining(text) });
  /** Stands in for the system's list of accounts. */
  const asAccount = (homedir) => {
    const script = `const os = require('node:os');
      os.userInfo = () => (${JSON.stringify({ username: 'scratch_password', homedir })});`;
    return { NODE_OPTIONS: `--require ${join(scratch(context, { 'account.cjs': script }), 'account.cjs')}` };
  };

  expect(await encode(url, { HOME: empty })).toEqual(failed(`${host}:guarded:scratch_password:PASSWORD`));
  chmodSync(file, 0o644);
  expect(await encode(url, { HOME: home })).toEqual(failed('chmod 600'));
  chmodSync(file, 0o600);
  expect(await encode(url, { HOME: home })).toEqual(found);
  expect(await encode(url, { HOME: empty, PGPASSFILE: file })).toEqual(found);
  expect(await encode(`${url}?passfile=${file}`, { HOME: empty })).toEqual(found);
  expect(await encode(url.replace('@', ':a:b%5Cc%@'), { HOME: empty })).toEqual(found);
  expect(await encode(url, { HOME: home, PGPASSWORD: 'wrong' })).toEqual(failed('authentication failed'));
  expect(await encode(`postgres://${host}/guarded`, asAccount(home))).toEqual(found);
  expect(await encode(url, asAccount(empty), home)).toEqual(failed('wants a password'));
});

it('uses TLS where it is asked for, and checks the certificate', async (context) => {
  needs(context, 'openssl');
  const server = await newDatabase(context, 'secure');
  const url = server.url.replace(/postgres$/, 'secure');
  for (const query of ['sslmode=require', 'requiressl=1', 'ssl=true', 'sslrootcert=system']) {
    await refused(openLedger(`${url}?${query}`), 'IO_ERROR', saying('sslmode'));
  }

  const openssl = (command) => server.runBeside('openssl', command.split(' '));
  const certify = (name, more = '') =>
    openssl(
      `req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -keyout ${name}.key -out ${name}.crt -subj /CN=${name}${more}`,
    );
  const SIGNED = ' -CA authority.crt -CAkey authority.key';
  await certify('authority');
  await certify('stranger');
  await certify('server', `${SIGNED} -addext subjectAltName=IP:127.0.0.1,DNS:db.invalid`);
  await certify('scratch_cert', SIGNED);
  await openssl('pkey -in scratch_cert.key -aes128 -passout pass:secret -out locked.key');
  await server.runBeside('sh', [
    '-c',
    `: > index; printf '[ca]\\ndefault_ca=ca\\ndatabase=index\\n' > ca.cnf`,
  ]);
  const CA = 'ca -config ca.cnf -cert authority.crt -keyfile authority.key -md sha256';
  await openssl(`${CA} -revoke server.crt`);
  await openssl(`${CA} -gencrl -crldays 1 -out revoked.crl`);
  await query(url, 'CREATE ROLE scratch_cert LOGIN SUPERUSER');
  await restartGuarded(
    server,
    "ssl = on\nssl_ca_file = 'authority.crt'\nssl_max_protocol_version = 'TLSv1.2'\n",
  );

  const file = (name) => join(server.folder, 'data', name);
  const [trusting, misled] = ['authority', 'stranger'].map((name) => `sslrootcert=${file(`${name}.crt`)}`);
  const named = (host) => `${url}?host=${host}&hostaddr=127.0.0.1`;
  const asClient = `${url}?user=scratch_cert&${trusting}`;
  const withCert = `${asClient}&sslcert=${file('scratch_cert.crt')}`;
  let count = 0;
  async function expectTls(place) {
    const name = `tls${count++}`;
    await openLedger(`${place}&application_name=${name}`);
    const statement =
      'SELECT ssl FROM pg_stat_ssl JOIN pg_stat_activity USING (pid) WHERE application_name = $1';
    expect(await query(`${url}?sslmode=disable`, statement, [name]), place).toEqual([{ ssl: true }]);
  }

  for (const place of [
    `${url}?sslmode=verify-full&${trusting}`,
    `${url}?sslmode=require&${trusting}`,
    `${url}?${trusting}`,
    `${named('db.invalid')}&sslmode=verify-full&${trusting}`,
    `${named('other.invalid')}&sslmode=verify-ca&${trusting}`,
    `${url}?sslmode=no-verify`,
    `${url}?sslmode=require&uselibpqcompat=true`,
    `${withCert}&sslkey=${file('scratch_cert.key')}`,
    `${withCert}&sslkey=${file('locked.key')}&sslpassword=secret`,
  ]) {
    await expectTls(place);
  }
  for (const [place, reason] of [
    [`${url}?sslmode=require`, 'certificate'],
    [`${url}?sslmode=verify-ca&${misled}`, 'certificate'],
    [`${url}?sslmode=require&uselibpqcompat=true&${misled}`, 'certificate'],
    [`${named('other.invalid')}&sslmode=verify-full&${trusting}`, 'other.invalid'],
    [`${url}?${trusting}&sslcrl=${file('revoked.crl')}`, 'revoked'],
    [`${url}?${trusting}&ssl_min_protocol_version=TLSv1.3`, 'protocol version'],
    [`${url}?sslrootcert=${file('missing.crt')}`, 'missing.crt'],
    [asClient, 'client certificate'],
  ]) {
    await refused(openLedger(place), 'IO_ERROR', saying(reason));
  }

  cpSync(file('authority.crt'), join(process.env.HOME, '.postgresql/root.crt'));
  await expectTls(`${url}?sslmode=verify-full`);
  vi.stubEnv('PGSSLROOTCERT', file('stranger.crt'));
  await refused(openLedger(url), 'IO_ERROR', saying('certificate'));
  const env = { HOME: scratch(context), PGSSLMODE: 'require', PGSSLROOTCERT: file('authority.crt') };
  expect(await namecodec(['encode', '--ledger', url, 'sam@example.com'], { env })).toEqual({
    status: 0,
    stdout: 'secure-sam\n',
    stderr: '',
  });
});

it("outlives the loss of an idle connection of the caller's pool", (context) =>
  withPlace(context, 'postgres', async (pool) => {
    await initLedger(pool, SITE);
    const ledger = await openLedger(pool);
    const [{ pid }] = (await pool.query('SELECT pg_backend_pid() AS pid')).rows;
    await query((await serverFor(context)).url, 'SELECT pg_terminate_backend($1)', [pid]);
    await vi.waitUntil(() => pool.totalCount === 0, 60_000);
    expect(await ledger.encode('sam@example.com')).toBe('sam');
    expect(pool.listenerCount('error')).toBe(1);
  }));

describe('through PgBouncer', () => {
  const DROPS_OPTIONS = 'ignore_startup_parameters = options';

  it('notices that the search path was dropped, and the cure works', async (context) => {
    const [server, place] = [await newDatabase(context, 'pooled'), await newPlace(context, 'postgres')];
    const direct = server.url.replace(/postgres$/, 'pooled');
    await query(direct, 'CREATE SCHEMA staff; CREATE ROLE scratch_pooled LOGIN SUPERUSER');
    await initLedger(`${direct}?options=-csearch_path%3Dstaff`, SITE);
    const start = async (more) =>
      (await startPgBouncer(context, server, { settings: DROPS_OPTIONS, ...more })).replace(
        /postgres$/,
        'pooled',
      );
    const url = await start();
    for (const options of [
      '-csearch_path=staff',
      '-c search_path=x,staff',
      '--search-path=staff',
      '-crole=scratch_pooled',
    ]) {
      const dropped = `${url}?options=${encodeURIComponent(options)}`;
      await refused(openLedger(dropped), 'BAD_OPTIONS', { option: 'options', ...saying('ALTER ROLE') });
      await refused(initLedger(dropped), 'BAD_OPTIONS');
    }
    const pool = new pg.Pool({ connectionString: url, options: '-csearch_path=staff' });
    await refused(openLedger(pool), 'BAD_OPTIONS').finally(() => pool.end());
    expect(await samAt(`${url}?options=-csearch_path%3Dpublic`)).toBe('pooled-sam');
    await refused(
      openLedger(`${await startPgBouncer(context, server)}?${place.split('?')[1]}`),
      'IO_ERROR',
      saying('options'),
    );

    await query(direct, 'ALTER ROLE scratch_pooled SET search_path = staff');
    expect(await samAt(await start({ role: 'scratch_pooled' }))).toBe('sam');
    vi.stubEnv('PGOPTIONS', '-csearch_path=staff');
    await refused(openLedger(url), 'BAD_OPTIONS');
  });

  it("notices a search path that another client has left on the pooler's connection", async (context) => {
    const [server, other] = [await serverFor(context), await newPlace(context, 'postgres')];
    const own = await newPlace(context, 'postgres');
    await Promise.all([initLedger(own, SITE), initLedger(other, SITE)]);
    const url = await startPgBouncer(context, server, { settings: 'default_pool_size = 1' });
    await query(url, `SET search_path = ${schemaOf(own)}`);
    const ledger = await openLedger(url);
    await query(url, `SET search_path = ${schemaOf(other)}`);
    await refused(ledger.encode('sam@example.com'), 'LEDGER_MISMATCH', saying(schemaOf(other)));
    await refused(ledger.pin('sam@example.com', 'sam'), 'LEDGER_MISMATCH');
  });

  it('does all that a ledger does, with more writers than connections', async (context) => {
    const server = await serverFor(context);
    await query(server.url, 'CREATE DATABASE crowded');
    const url = (await startPgBouncer(context, server, { settings: 'default_pool_size = 2' })).replace(
      /postgres$/,
      'crowded',
    );
    const ledger = await initLedger(url, { ...SITE, target: 'legacy-user' });
    const texts = numbered(1500, (index) => `longer.than.eight.${index}@example.com`);
    const writers = await Promise.all(numbered(6, () => openLedger(url)));
    const [names, ...others] = await Promise.all(writers.map((writer) => writer.encodeAll(texts)));
    for (const other of others) expect(other).toEqual(names);
    expect(await ledger.decodeAll(names)).toEqual(texts);
    expect(await ledger.move(texts[0], 'ann@example.com')).toBe(names[0]);
    expect(await ledger.forget(texts[1])).toBe(names[1]);
    expect(await ledger.verify()).toEqual({ entries: 1500, problems: [] });
  });
});
