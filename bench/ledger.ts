// The ledgers' speed and memory, in a folder and on a scratch PostgreSQL server. Run: npm run bench:ledger
import { spawnSync } from 'node:child_process';
import { closeSync, mkdtempSync, openSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import pg from 'pg';
import type { SiteLedger } from '../src/node.js';
import { dist } from './library.js';
import { addresses } from './samples.js';

const { initLedger, openLedger }: typeof import('../src/node.js') = await import(dist('node.js').href);
// The tests' helpers have no types, so the compiler must not follow this import.
const support = new URL('../test/support/postgres.ts', import.meta.url).href;
const server: { url: string; remove(): Promise<void> } = await (await import(support)).startPostgres();

const SIZE = 100_000;
const STEP = 10_000;
const BATCH = 1000;
const SINGLE_CALLS = 300;
// Eight characters make most addresses compete for their names, which is the hard case.
const OPTIONS = { target: 'legacy-user', codec: 'readable' } as const;
const REPORT_MEMORY = `data:text/javascript,import fs from 'node:fs';
  process.on('exit', () => fs.writeSync(3, /VmHWM:\\s*(\\d+)/.exec(fs.readFileSync('/proc/self/status', 'utf8'))[1]));`;

const list = [...new Set(addresses(2 * SIZE))];
const folder = mkdtempSync(join(tmpdir(), 'namecodec-bench-'));
const admin = new pg.Pool({ connectionString: server.url });
const table = new Map<string, string[]>();
const note = (row: string, cell: string): unknown => table.set(row, [...(table.get(row) ?? []), cell]);
let places = 0;

async function newPlace(store: string): Promise<string> {
  const name = `ledger_${++places}`;
  if (store === 'folder') return join(folder, name);
  await admin.query(`CREATE SCHEMA ${name}`);
  return `${server.url}?options=-csearch_path%3D${name}`;
}

async function millisecondsOf(work: () => Promise<unknown>): Promise<number> {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

const inBatches = <Item>(
  items: readonly Item[],
  work: (batch: Item[]) => Promise<unknown>,
): Promise<number> =>
  millisecondsOf(async () => {
    for (let start = 0; start < items.length; start += BATCH) await work(items.slice(start, start + BATCH));
  });

async function perCall(texts: readonly string[], call: SiteLedger['encode']): Promise<string> {
  const total = await millisecondsOf(async () => {
    for (const text of texts) await call(text);
  });
  return (total / texts.length).toFixed(2);
}

function command(args: readonly string[], input: string, output = join(folder, 'output')) {
  const files = [openSync(input, 'r'), openSync(output, 'w')];
  const start = performance.now();
  const run = spawnSync(
    process.execPath,
    ['--import', REPORT_MEMORY, fileURLToPath(dist('cli.js')), ...args],
    {
      stdio: [...files, 'ignore', 'pipe'],
    },
  );
  const seconds = (performance.now() - start) / 1000;
  files.forEach(closeSync);
  if (run.status !== 0) throw new Error(`${args.join(' ')} ended with ${run.status}.`);
  return {
    seconds,
    cost: `${seconds.toFixed(1)} s, ${((Number(String(run.output[3])) * 1024) / 1e6).toFixed(0)} MB`,
  };
}

function listFile(count: number): string {
  const file = join(folder, 'input');
  writeFileSync(file, `${list.slice(0, count).join('\n')}\n`);
  return file;
}

async function measureLibrary(store: string): Promise<void> {
  const ledger = await initLedger(await newPlace(store), OPTIONS);
  let size = 0;
  function take(count: number): string[] {
    size += count;
    return list.slice(size - count, size);
  }
  const grow = (count: number): Promise<number> => inBatches(take(count), ledger.encodeAll);
  for (const entries of [STEP, SIZE]) {
    await grow(entries - size);
    const at = `at ${entries.toLocaleString('en')} entries`;
    note(`\`encodeAll\` ${at}, µs a new name`, ((1000 * (await grow(STEP))) / STEP).toFixed(0));
    const singles = take(SINGLE_CALLS);
    note(`\`encode\` ${at}, ms a new name`, await perCall(singles, ledger.encode));
    note(`\`encode\` ${at}, ms a known name`, await perCall(singles, ledger.encode));
  }
  note('`forget` at that size, ms', await perCall(list.slice(0, 3), ledger.forget));

  const crowd = Array.from({ length: SIZE }, (_, number) => `john.smith${number}@example.org`);
  const crowded = await initLedger(await newPlace(store), OPTIONS);
  note(
    '100,000 addresses with one start, µs a name',
    ((1000 * (await inBatches(crowd, crowded.encodeAll))) / SIZE).toFixed(0),
  );
}

async function measureCommand(store: string): Promise<void> {
  const [place, backup] = [await newPlace(store), join(folder, 'backup')];
  await initLedger(place, OPTIONS);
  const input = listFile(SIZE);
  note(
    '`encode --ledger`, names a second',
    (SIZE / command(['encode', '--ledger', place], input).seconds).toFixed(0),
  );
  note('`ledger export`', command(['ledger', 'export', place], input, backup).cost);
  note('`ledger import`', command(['ledger', 'import', await newPlace(store)], backup).cost);
  note('`ledger verify`', command(['ledger', 'verify', place], input).cost);
}

/** Inserts a ledger's own rows into the same tables, in batches of the same size, with no lookup. */
async function compareWithInserts(options: Parameters<typeof initLedger>[1]): Promise<string> {
  const open = async () => new pg.Pool({ connectionString: await newPlace('postgres') });
  const [pool, plain] = [await open(), await open()];
  const ledger = await initLedger(pool, options);
  const ours = await inBatches(list.slice(0, SIZE), ledger.encodeAll);
  const { rows } = await pool.query('SELECT name, name_key, string FROM namecodec_names');
  await initLedger(plain, options);
  const insert =
    'INSERT INTO namecodec_names (name, name_key, string) SELECT * FROM unnest($1::text[], $2::text[], $3::text[])';
  const theirs = await inBatches(rows, (batch) =>
    plain.query(
      insert,
      ['name', 'name_key', 'string'].map((column) => batch.map((row) => row[column])),
    ),
  );
  await Promise.all([pool.end(), plain.end()]);
  return `${(ours / 1000).toFixed(2)} s, plain inserts ${(theirs / 1000).toFixed(2)} s: ${(ours / theirs).toFixed(1)} times`;
}

async function countQueries(): Promise<number> {
  const pool = new pg.Pool({ connectionString: await newPlace('postgres') });
  await (await initLedger(pool, OPTIONS)).encode('sam@example.com');
  let count = 0;
  const ledger = await openLedger({
    query: (text, values) => pool.query(text, values).finally(() => count++),
    connect: () => Promise.reject(new Error('A known address needs no transaction.')),
  });
  count = 0;
  await ledger.encode('sam@example.com');
  await pool.end();
  return count;
}

try {
  for (const store of ['folder', 'postgres']) {
    await measureLibrary(store);
    await measureCommand(store);
  }
  console.log('| Full ledger | Folder | PostgreSQL |\n|---|---|---|');
  for (const [row, cells] of table) console.log(`| ${row} | ${cells.join(' | ')} |`);
  const format1 = command(
    ['encode', '--target', 'legacy-user', '--ledger', await newPlace('folder')],
    listFile(3000),
  );
  console.log(`\nFormat 1, \`encode --ledger\`: ${(3000 / format1.seconds).toFixed(0)} names a second`);
  console.log(`PostgreSQL, 100,000 new addresses, default options: ${await compareWithInserts({})}`);
  console.log(`PostgreSQL, 100,000 new addresses, eight characters: ${await compareWithInserts(OPTIONS)}`);
  console.log(`PostgreSQL, queries for a known address: ${await countQueries()}`);
} finally {
  await admin.end();
  await server.remove();
  rmSync(folder, { recursive: true });
}
