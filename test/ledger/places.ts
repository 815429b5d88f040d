// A new place for a ledger, in either kind of store.
import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import pg from 'pg';
import { afterAll, expect } from 'vitest';
import { findPostgres, startPostgres } from '../support/postgres.js';
import { giveUp } from '../support/programs.js';
import { scratch } from '../support/scratch.js';

export const STORES = ['folder', 'postgres'];

export async function query(url, statement, values) {
  const client = new pg.Client(url);
  await client.connect();
  try {
    return (await client.query(statement, values)).rows;
  } finally {
    await client.end();
  }
}

/** The tests of a file share one server, which starts when it is first needed. Each ledger gets a schema of its own. */
export function usePlaces() {
  let starting = null;
  let count = 0;
  afterAll(async () => (await starting)?.remove());

  function serverFor(context) {
    if (!findPostgres()) giveUp(context, 'needs PostgreSQL');
    starting ??= startPostgres();
    return starting;
  }

  async function newPlace(context, store) {
    if (store === 'folder') return join(scratch(context), 'names');
    const { url } = await serverFor(context);
    const schema = `ledger_${++count}`;
    await query(url, `CREATE SCHEMA ${schema}`);
    return `${url}?options=-csearch_path%3D${schema}`;
  }

  /** For many ledgers in one test, whose idle connections would use up the server's. */
  async function withPlace(context, store, work) {
    const place = await newPlace(context, store);
    if (store === 'folder') return work(place);
    const pool = new pg.Pool({ connectionString: place });
    try {
      return await work(pool);
    } finally {
      await pool.end();
    }
  }

  return { serverFor, newPlace, withPlace };
}

export const filesUnder = (folder) =>
  readdirSync(folder, { recursive: true })
    .map((path) => join(folder, path))
    .filter((path) => statSync(path).isFile());

/** Every file's path and content, or every row and the planner's samples of them, as one text. */
export async function dump(place) {
  if (!place.startsWith('postgres:'))
    return filesUnder(place)
      .map((file) => `${file}\n${readFileSync(file, 'latin1')}`)
      .join('\n');
  const rows = await query(
    place,
    `SELECT n::text FROM namecodec_names n UNION ALL SELECT s::text FROM namecodec_settings s
     UNION ALL SELECT p::text FROM pg_stats p WHERE schemaname = current_schema()`,
  );
  return JSON.stringify(rows);
}

export async function collect(items) {
  const all = [];
  for await (const item of items) all.push(item);
  return all;
}

export const numbered = (count, textOf) => Array.from({ length: count }, (_, index) => textOf(index));

export const refused = (promise, code, more = {}) =>
  expect(promise).rejects.toMatchObject({ name: 'NameError', code, ...more });
