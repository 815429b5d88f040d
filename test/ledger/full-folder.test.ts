// What is special to a full ledger in a folder: its files, and damage to them.
import { createHash } from 'node:crypto';
import { cpSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { importLedger, initLedger, openLedger } from '../../src/node.js';
import { fromRoot, scratch } from '../support/scratch.js';
import { expectFixture, FIXTURE_LINES } from './expect-fixture.js';
import { people, rewrite } from './folder-faults.js';
import { collect, filesUnder } from './places.js';

const checksum = (text) => createHash('sha256').update(text).digest('hex').slice(0, 16);
const fileOf = (folder, kind) => filesUnder(folder).find((file) => file.endsWith(kind));

async function filled(context, count = 500) {
  const folder = scratch(context);
  await (await initLedger(folder, { target: 'legacy-user' })).encodeAll(people(count));
  return folder;
}

it('opens a folder of format 2, and imports its export', async (context) => {
  const folder = scratch(context);
  cpSync(fromRoot('test/fixtures/ledger-format-2'), folder, { recursive: true });
  await expectFixture(await openLedger(folder));
  await expectFixture(await importLedger(scratch(context), FIXTURE_LINES));
});

it('writes what docs/format.md says, in few files', async (context) => {
  const folder = await filled(context);
  const ledger = await openLedger(folder);
  for (const text of people(540).slice(500)) await ledger.encode(text);

  const read = (file) => readFileSync(join(folder, 'tables', file), 'latin1');
  const { checksum: sum, ...state } = JSON.parse(read('42.state'));
  expect(sum).toBe(checksum(JSON.stringify(state)));
  const receipt = `42-${state.history[0]}.receipt`;
  expect(read(receipt)).toBe(read('42.state'));
  expect(readdirSync(join(folder, 'tables')).sort()).toEqual(
    ['42.state', receipt, ...state.tables.map(({ file }) => file)].sort(),
  );
  expect(state.tables.map(({ rows }) => rows)).toEqual([1000, 64, 16]);
  const rows = state.tables.flatMap((table) => {
    const content = read(table.file);
    expect(checksum(content.slice(table.indexAt))).toBe(table.checksum);
    let rest = content.slice(0, table.indexAt);
    const lines = rest.trimEnd().split('\n');
    expect(lines).toEqual(lines.toSorted());
    for (const [length, sum, last] of JSON.parse(content.slice(table.indexAt))) {
      expect([checksum(rest.slice(0, length)), rest.slice(0, length).endsWith(`${last}\n`)]).toEqual([
        sum,
        true,
      ]);
      rest = rest.slice(length);
    }
    return lines;
  });
  const expected = (await collect(ledger.entries())).flatMap(({ name, text }) => [
    ['name', name, name, text],
    ['text', text, name],
  ]);
  expect(rows.sort()).toEqual(expected.map((row) => JSON.stringify(row)).sort());
});

it.for([
  ['.table', 'deleted', () => undefined],
  ['.table', 'emptied', () => ''],
  ['.table', 'cut short', (content) => content.slice(0, -5)],
  ['.table', 'changed by one letter', (content) => content.replaceAll('person7@', 'persona@')],
  ['.state', 'emptied', () => ''],
  ['.state', 'changed', (content) => content.replace('legacy', 'unix')],
  ['ledger.json', 'changed', (content) => content.replace('2', '1')],
])('names a %s file that was %s, and gives no name twice', async ([kind, , damage], context) => {
  const folder = await filled(context);
  const [file, running] = [fileOf(folder, kind), await openLedger(folder)];
  rewrite(file, damage);
  const error = { code: 'LEDGER_DAMAGED', file, message: expect.stringContaining(file) };
  await expect(openLedger(folder).then((ledger) => ledger.encodeAll(people(500)))).rejects.toMatchObject(
    error,
  );
  if (kind !== 'ledger.json') expect((await running.verify()).problems[0]).toMatchObject(error);
});

it.for(['tables/1.state', 'tables'])('starts nothing anew where %s is lost', async (path, context) => {
  const folder = scratch(context);
  await importLedger(folder, FIXTURE_LINES);
  rmSync(join(folder, path), { recursive: true });
  const before = filesUnder(folder);
  await expect(openLedger(folder)).rejects.toMatchObject({ code: 'LEDGER_DAMAGED' });
  await expect(initLedger(folder)).rejects.toMatchObject({ code: 'LEDGER_EXISTS' });
  expect(filesUnder(folder)).toEqual(before);
});

it('starts nothing anew where the settings are lost', async (context) => {
  const folder = await filled(context, 3);
  rmSync(join(folder, 'ledger.json'));
  await expect(openLedger(folder, undefined, { create: false })).rejects.toMatchObject({
    code: 'LEDGER_DAMAGED',
    file: join(folder, 'ledger.json'),
  });
  for (const open of [openLedger, initLedger])
    await expect(open(folder)).rejects.toMatchObject({ code: 'LEDGER_DAMAGED' });
});

it.for([
  [['["name","a","a","x"]', '["text","x","b"]'], 'do not lead to each other'],
  [
    ['["name","a","a","x"]', '["name","b","b","x"]', '["text","x","a"]', '["text","x","b"]'],
    '"x" is recorded twice',
  ],
])('verify sees through right checksums on %j', async ([rows, complaint], context) => {
  const block = `${rows.join('\n')}\n`;
  const index = `${JSON.stringify([[block.length, checksum(block), rows.at(-1)]])}\n`;
  const tables = [{ file: '1-0.table', rows: rows.length, indexAt: block.length, checksum: checksum(index) }];
  const seal = (content) => JSON.stringify({ ...content, checksum: checksum(JSON.stringify(content)) });
  const folder = scratch(context, {
    'ledger.json': seal({ format: 2 }),
    'tables/1-0.table': block + index,
    'tables/1.state': seal({ history: ['0'], config: { target: 'unix-user', codec: 'auto' }, tables }),
  });
  expect((await (await openLedger(folder)).verify()).problems).toMatchObject([
    { message: expect.stringContaining(complaint) },
  ]);
});

it('makes no ledger among other files, leaves nothing after a failure, and refuses a later format', async (context) => {
  for (const files of [{ 'notes.txt': '' }, { 'tables/prices.csv': '' }]) {
    await expect(initLedger(scratch(context, files))).rejects.toThrow('holds other files');
  }
  const parent = scratch(context);
  await expect(importLedger(join(parent, 'a/b'), FIXTURE_LINES.slice(0, -1))).rejects.toMatchObject({
    code: 'BAD_INPUT',
  });
  expect(readdirSync(parent)).toEqual([]);
  await expect(openLedger(scratch(context, { 'ledger.json': '{"format":3}' }))).rejects.toMatchObject({
    code: 'NEWER_VERSION',
  });
});
