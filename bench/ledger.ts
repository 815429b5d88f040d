// The ledgers' speed and memory, in a folder and on a scratch PostgreSQL server.
// Run: npm run bench:ledger [-- stores growth plain]
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import pg from 'pg';
import type { EncoderOptions } from '../src/index.js';
import type { SiteLedger } from '../src/node.js';
import { dist } from './library.js';
import { runNode } from './process.js';
import { addresses } from './samples.js';

const { initLedger, openLedger }: typeof import('../src/node.js') = await import(dist('node.js').href);
// The tests' helpers have no types, so the compiler must not follow this import.
const support = new URL('../test/support/postgres.ts', import.meta.url).href;
const server: { url: string; remove(): Promise<void> } = await (await import(support)).startPostgres();

const SIZE = 100_000;
const LARGE_SIZE = 1_000_000;
const STORES = ['folder', 'postgres'];
const RUNS = 3;
const BATCH = 1000;
const SINGLE_CALLS = 300;
// Eight characters make most addresses compete for their names, which is the hard case.
const OPTIONS = { target: 'legacy-user', codec: 'readable' } as const;

const list = [...new Set(addresses(1.25 * LARGE_SIZE))];
const folder = mkdtempSync(join(tmpdir(), 'namecodec-bench-'));
const admin = new pg.Pool({ connectionString: server.url });
const samples = new Map<string, Record<string, number[]>>();
let places = 0;

function note(row: string, store: string, value: number): void {
  const cells = samples.get(row) ?? {};
  samples.set(row, { ...cells, [store]: [...(cells[store] ?? []), value] });
}

function median(values: number[] | undefined): string {
  const middle = values?.toSorted((a, b) => a - b)[values.length >> 1];
  return middle?.toLocaleString('en', { maximumSignificantDigits: 3 }) ?? '';
}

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

async function perCall(texts: readonly string[], call: SiteLedger['encode']): Promise<number> {
  const total = await millisecondsOf(async () => {
    for (const text of texts) await call(text);
  });
  return total / texts.length;
}

function command(args: readonly string[], input: string, output?: string) {
  const run = runNode([fileURLToPath(dist('cli.js')), ...args], input, output);
  if (run.status !== 0) throw new Error(`${args.join(' ')} ended with ${run.status}.`);
  return run;
}

function listFile(count: number): string {
  if (list.length < count) throw new Error(`There are only ${list.length} distinct addresses.`);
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
  // While a ledger doubles, a folder merges all its tables once. A shorter stretch might miss that.
  for (const [from, to] of [
    [10_000, 20_000],
    [SIZE / 2, SIZE],
  ] as const) {
    await inBatches(take(from - size), ledger.encodeAll);
    const total = await inBatches(take(to - from), ledger.encodeAll);
    note(
      `\`encodeAll\`, from ${from / 1000},000 to ${to / 1000},000 entries: µs a name`,
      store,
      (1000 * total) / (to - from),
    );
    const singles = take(SINGLE_CALLS);
    note(`\`encode\` at ${to / 1000},000: ms a new name`, store, await perCall(singles, ledger.encode));
    note(`\`encode\` at ${to / 1000},000: ms a known name`, store, await perCall(singles, ledger.encode));
  }
  note('`forget` at 100,000: ms', store, await perCall(list.slice(0, 3), ledger.forget));

  const crowd = Array.from({ length: SIZE }, (_, number) => `john.smith.${number}@example.org`);
  const { encodeAll } = await initLedger(await newPlace(store), OPTIONS);
  note(
    '`encodeAll`, 100,000 John Smiths: µs a name',
    store,
    (1000 * (await inBatches(crowd, encodeAll))) / SIZE,
  );
}

async function measureCommand(store: string): Promise<void> {
  const [place, copy, backup] = [await newPlace(store), await newPlace(store), join(folder, 'backup')];
  await initLedger(place, OPTIONS);
  const input = listFile(SIZE);
  note(
    '`encode --ledger`: new names a second',
    store,
    SIZE / command(['encode', '--ledger', place], input).seconds,
  );
  const runs = {
    export: command(['ledger', 'export', place], input, backup),
    import: command(['ledger', 'import', copy], backup),
    verify: command(['ledger', 'verify', place], input),
  };
  for (const [name, { seconds, megabytes }] of Object.entries(runs)) {
    note(`\`ledger ${name}\`: seconds`, store, seconds);
    note(`\`ledger ${name}\`: peak MB`, store, megabytes);
  }
}

/** Fills a folder from empty, to two sizes. */
async function measureGrowth(): Promise<void> {
  const [program, output] = [
    fileURLToPath(new URL('fill-ledger.js', import.meta.url)),
    join(folder, 'output'),
  ];
  async function fill(count: number): Promise<number> {
    const place = await newPlace('folder');
    await initLedger(place, OPTIONS);
    const { status, megabytes } = runNode([program, place, String(BATCH)], listFile(count), output);
    if (status !== 0) throw new Error(`${program} ended with ${status}.`);
    rmSync(place, { recursive: true });
    const [row, time] = [
      `\`encodeAll\`, the first ${count.toLocaleString('en')}`,
      Number(readFileSync(output, 'utf8')),
    ];
    note(`${row}: µs a name`, 'folder', time);
    note(`${row}: peak MB`, 'folder', megabytes);
    return time;
  }
  const small = await fill(SIZE);
  note('A million names: times as long each as 100,000', 'folder', (await fill(LARGE_SIZE)) / small);
}

/** The two ledgers take each batch in turn, so that a busy host slows both alike. */
async function comparePlain(): Promise<void> {
  for (const store of STORES) {
    const usual = await initLedger(await newPlace(store), OPTIONS);
    const plain = await initLedger(await newPlace(store), { ...OPTIONS, plain: true });
    let [usualTime, plainTime] = [0, 0];
    await inBatches(list.slice(0, SIZE), async (batch) => {
      usualTime += await millisecondsOf(() => usual.encodeAll(batch));
      plainTime += await millisecondsOf(() => plain.encodeAll(batch));
    });
    note('`encodeAll`, 100,000 plain names: times as long as without `plain`', store, plainTime / usualTime);
  }
}

async function measureFormat1(): Promise<void> {
  const args = ['encode', '--target', 'legacy-user', '--ledger', await newPlace('folder')];
  note(
    '`encode --ledger` in format 1: new names a second',
    'folder',
    3000 / command(args, listFile(3000)).seconds,
  );
}

/** Inserts a ledger's own rows into the same tables, in batches of the same size, with no lookup. */
async function compareWithInserts(label: string, options: EncoderOptions): Promise<void> {
  const open = async () => new pg.Pool({ connectionString: await newPlace('postgres') });
  const [pool, plain] = [await open(), await open()];
  const ledger = await initLedger(pool, options);
  const ours = await inBatches(list.slice(0, SIZE), ledger.encodeAll);
  const { rows } = await pool.query({
    text: 'SELECT name, name_key, string FROM namecodec_names',
    rowMode: 'array',
  });
  await initLedger(plain, options);
  const insert = 'INSERT INTO namecodec_names SELECT * FROM unnest($1::text[], $2::text[], $3::text[])';
  const columnsOf = (batch: string[][]) => [0, 1, 2].map((column) => batch.map((row) => row[column]));
  const theirs = await inBatches(rows, (batch) => plain.query(insert, columnsOf(batch)));
  note(`100,000 new addresses, ${label}: times as long as bare inserts`, 'postgres', ours / theirs);

  let queries = 0;
  const counted = await openLedger({
    query: (text, values) => pool.query(text, values).finally(() => queries++),
    connect: () => Promise.reject(new Error('A known address needs no transaction.')),
  });
  queries = 0;
  await counted.encode(list[0] ?? '');
  note('Queries for a known address', 'postgres', queries);
  await Promise.all([pool.end(), plain.end()]);
}

const PARTS: Record<string, () => Promise<void>> = {
  async stores() {
    for (const store of STORES) {
      await measureLibrary(store);
      await measureCommand(store);
    }
    await measureFormat1();
    await compareWithInserts('eight characters', OPTIONS);
    await compareWithInserts('default options', {});
  },
  growth: measureGrowth,
  plain: comparePlain,
};

try {
  const wanted = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(PARTS);
  for (let run = 0; run < RUNS; run++) {
    for (const part of wanted) {
      const measure = PARTS[part];
      if (!measure) throw new Error(`The parts are: ${Object.keys(PARTS).join(', ')}.`);
      await measure();
    }
  }
  console.log('| Ledger | Folder | PostgreSQL |\n|---|---|---|');
  for (const [row, cells] of samples)
    console.log(`| ${row} | ${median(cells.folder)} | ${median(cells.postgres)} |`);
} finally {
  await admin.end();
  await server.remove();
  rmSync(folder, { recursive: true });
}
