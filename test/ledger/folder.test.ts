// The ledger in a folder: old versions, damage and bad disks.
import { appendFileSync, cpSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { openLedger } from '../../src/node.js';
import { mount } from '../support/mounts.js';
import { fromRoot, readJson, scratch } from '../support/scratch.js';

const LEGACY = { target: 'legacy-user' };
const long = (number) => `alexandra.montgomery${number}@research.example.org`;

const entryFiles = (folder) =>
  readdirSync(folder, { recursive: true })
    .filter((path) => path.length > 20)
    .map((path) => join(folder, path));

it('opens a ledger of format 1', async (context) => {
  const folder = scratch(context);
  cpSync(fromRoot('test/fixtures/ledger-format-1'), folder, { recursive: true });
  const pairs = readJson('test/fixtures/ledger-format-1.json');
  const ledger = await openLedger(folder, { target: 'legacy-user', domains: ['example.com'] });
  for (const [text, name] of pairs)
    expect([await ledger.decode(name), await ledger.encode(text)]).toEqual([text, name]);
  expect(await ledger.verify()).toEqual({ entries: pairs.length, problems: [] });
});

it.for([
  ['emptied', () => ''],
  ['cut short', (record) => record.slice(0, 40)],
  ['changed by one letter', (record) => record.replace('research', 'resaerch')],
  ["replaced by another's", (_, other) => other],
])('names an entry that was %s, and keeps its name taken', async ([, damage], context) => {
  const folder = scratch(context);
  const ledger = await openLedger(folder, LEGACY);
  const name = await ledger.encode(long(1));
  const [file] = entryFiles(folder);
  await ledger.encode(long(2));
  const [record, other] = [file, entryFiles(folder).find((path) => path !== file)].map((path) =>
    readFileSync(path, 'utf8'),
  );
  rmSync(file);
  writeFileSync(file, damage(record, other));

  const error = { code: 'LEDGER_DAMAGED', file, message: expect.stringContaining(file) };
  await expect(ledger.decode(name)).rejects.toMatchObject(error);
  await expect(ledger.encode(long(1))).rejects.toMatchObject(error);
  expect(await ledger.verify()).toMatchObject({ entries: 2, problems: [error] });
});

it('makes no ledger among other files, nor over one that has lost its settings', async (context) => {
  await expect(openLedger(scratch(context, { 'notes.txt': '' }))).rejects.toMatchObject({ code: 'IO_ERROR' });
  const folder = scratch(context);
  await (await openLedger(folder, LEGACY)).encode(long(1));
  rmSync(join(folder, 'ledger.json'));
  await expect(openLedger(folder, LEGACY)).rejects.toMatchObject({ code: 'LEDGER_DAMAGED' });
});

it('a full or read-only disk gives a clear error and no name', async (context) => {
  const disk = mount(context, 'ntfs', 4);
  const folder = join(disk.folder, 'ledger');
  const ledger = await openLedger(folder, LEGACY);
  const name = await ledger.encode(long(1));
  const filler = join(disk.folder, 'filler');
  expect(() => {
    for (;;) appendFileSync(filler, Buffer.alloc(4096));
  }).toThrow('ENOSPC');
  // A small file would fit into NTFS's own tables.
  const large = long(2).repeat(190);
  await expect(ledger.encode(large)).rejects.toMatchObject({
    code: 'IO_ERROR',
    message: expect.stringContaining('the disk is full'),
  });
  rmSync(filler);

  disk.makeReadOnly();
  const readOnly = await openLedger(folder, LEGACY);
  await expect(readOnly.encode(long(3))).rejects.toMatchObject({
    code: 'IO_ERROR',
    message: expect.stringContaining('read-only'),
  });
  expect(await readOnly.encode(long(1))).toBe(name);
  expect(await readOnly.verify()).toEqual({ entries: 1, problems: [] });
});
