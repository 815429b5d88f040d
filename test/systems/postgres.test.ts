// Roles and schemas on a scratch server, with no name in quotes.
import pg from 'pg';
import { expect, it } from 'vitest';
import { isValid } from '../../src/index.js';
import { startPostgres } from '../support/postgres.js';
import { accountNames, expectAdded } from './accounts.js';

async function connect({ onTestFinished }) {
  const server = await startPostgres();
  const client = new pg.Client(server.url);
  onTestFinished(async () => {
    await client.end();
    await server.remove();
  });
  await client.connect();
  await client.query('SET synchronous_commit = off');
  return async (text, values) => (await client.query({ text, values, rowMode: 'array' })).rows?.flat();
}

it('PostgreSQL accepts the names of postgres-role without quotes', async (context) => {
  const query = await connect(context);
  const use = (name) =>
    query(`CREATE ROLE ${name}; CREATE SCHEMA ${name} AUTHORIZATION ${name};
      GRANT USAGE ON SCHEMA ${name} TO ${name}; SET ROLE ${name}; RESET ROLE`);
  await expect(use('user')).rejects.toThrow('syntax error');
  await expect(use('pg_x')).rejects.toThrow('reserved');

  const listRoles = () => query('SELECT rolname FROM pg_roles');
  const listSchemas = () => query('SELECT nspname FROM pg_namespace');
  const [roles, schemas] = [await listRoles(), await listSchemas()];
  const keywords = await query('SELECT word FROM pg_get_keywords()');
  const names = accountNames('postgres-role', { held: [...roles, ...schemas, ...keywords], count: 1000 });
  for (const name of names) await use(name);
  expectAdded(await listRoles(), { held: roles, names });
  expectAdded(await listSchemas(), { held: schemas, names });

  const quoted = (words) =>
    query('SELECT word FROM unnest($1::text[]) word WHERE quote_ident(word) <> word', [words]);
  expect(await quoted(names)).toEqual([]);
  expect(keywords.filter((word) => !isValid(word, 'postgres-role'))).toEqual(await quoted(keywords));
});
