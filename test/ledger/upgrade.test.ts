// From format 1 to a full ledger.
import { cpSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { initLedger, openLedger, upgradeLedger } from '../../src/node.js';
import { fromRoot, readJson, scratch } from '../support/scratch.js';
import { collect, dump, filesUnder, numbered } from './places.js';
import { releasedEntry } from './release.js';

const PAIRS = readJson('test/fixtures/ledger-format-1.json');
const long = (number) => `alexandra.montgomery${number}@research.example.org`;
const entryFileOf = (folder, text) =>
  filesUnder(folder).find((file) => readFileSync(file, 'utf8').includes(text));

function oldLedger(context) {
  const folder = scratch(context);
  cpSync(fromRoot('test/fixtures/ledger-format-1'), folder, { recursive: true });
  return folder;
}

it('keeps every stored and listed name, and retires those that do not decode', async (context) => {
  const folder = oldLedger(context);
  const { entries, problems } = await upgradeLedger(folder, [
    'sam',
    PAIRS[0][1],
    'z6nobody',
    'j.smith',
    '',
    'sam',
  ]);
  expect(problems.map(({ name, error }) => [name, error.code])).toEqual([
    ['z6nobody', 'NOT_IN_LEDGER'],
    ['j.smith', 'MALFORMED'],
  ]);

  const ledger = await openLedger(folder, { target: 'legacy-user', domains: ['example.com'] });
  for (const [text, name] of [...PAIRS, ['sam@example.com', 'sam']]) {
    expect([await ledger.decode(name), await ledger.encode(text)]).toEqual([text, name]);
  }
  await expect(ledger.decode('ann')).rejects.toMatchObject({ code: 'NOT_IN_LEDGER' });
  await expect(ledger.pin('other', 'z6nobody')).rejects.toMatchObject({ code: 'NAME_TAKEN' });
  expect([entries, await ledger.verify()]).toEqual([PAIRS.length + 3, { entries, problems: [] }]);
});

it('leaves no entry of format 1 for forget to miss', async (context) => {
  const folder = oldLedger(context);
  await (await openLedger(folder)).encode('somebody@secret.example');
  const file = entryFileOf(folder, 'secret');
  cpSync(file, `${file}.draft`);
  await upgradeLedger(folder, []);
  await (await openLedger(folder)).forget('somebody@secret.example');
  expect(await dump(folder)).not.toContain('secret');
});

it('can be run again with more names, and undoes nothing that has happened since', async (context) => {
  const folder = oldLedger(context);
  await upgradeLedger(folder, ['sam', 'ann']);
  const ledger = await openLedger(folder);
  await ledger.move('sam@example.com', 'samuel@example.com');
  await ledger.forget('ann@example.com');
  await ledger.pin('bob@example.com', 'robert');
  await ledger.configure({ target: 'legacy-user', domains: ['example.org'] });
  const { problems } = await upgradeLedger(folder, ['sam', 'ann', 'bob', 'eve']);
  // Format 1 gave `sam` to another string than has it now, and only the site knows whether that is right.
  expect(problems.map(({ name, error }) => `${name} ${error.code}`)).toEqual([
    'sam NAME_TAKEN',
    'bob ALREADY_NAMED',
  ]);
  const owners = await ledger.decodeAll(['sam', 'ann', 'bob', 'eve']);
  expect(owners.map((owner) => owner.code ?? owner)).toEqual([
    'samuel@example.com',
    'NOT_IN_LEDGER',
    'NOT_IN_LEDGER',
    'eve@example.com',
  ]);
});

it('records a name as it was given, though it is listed as the target hands it back', async (context) => {
  const folder = scratch(context);
  await openLedger(folder, { target: 'dos' });
  await upgradeLedger(folder, ['NOTES.TXT']);
  expect(await collect((await openLedger(folder)).entries())).toEqual([
    { name: 'notes.txt', text: 'notes.txt' },
  ]);
});

it('keeps both names of a string whose entry before it was deleted', async (context) => {
  const folder = scratch(context);
  const old = await openLedger(folder, { target: 'legacy-user', maxLength: 3 });
  const texts = numbered(30, long);
  const before = await old.encodeAll(texts);
  for (const text of texts.slice(0, 15)) rmSync(entryFileOf(folder, text));
  const after = await old.encodeAll(texts.slice(15));
  const { problems } = await upgradeLedger(folder, []);
  expect(await (await openLedger(folder)).encodeAll(texts.slice(15))).toEqual(after);
  expect(problems.map(({ name }) => name).sort()).toEqual(
    before
      .slice(15)
      .filter((name) => !after.includes(name))
      .sort(),
  );
  expect(problems.length).toBeGreaterThan(2);
});

it('changes nothing where an entry is damaged, or the list is not one of names', async (context) => {
  const folder = oldLedger(context);
  const file = entryFileOf(folder, PAIRS[0][1]);
  rmSync(file);
  writeFileSync(file, '');
  const before = await dump(folder);
  await expect(upgradeLedger(folder, [])).rejects.toMatchObject({ code: 'LEDGER_DAMAGED', file });
  for (const names of ['sam', [7], ['sam@example.com'], ['sam:x:1000:1000::/home/sam:/bin/sh']]) {
    await expect(upgradeLedger(folder, names)).rejects.toMatchObject({ code: 'BAD_INPUT' });
  }
  expect(await dump(folder)).toBe(before);
});

it('has nothing to do for a missing ledger, or one that was always full', async (context) => {
  const folder = scratch(context);
  await expect(upgradeLedger(folder, [])).rejects.toMatchObject({ code: 'NO_LEDGER' });
  await initLedger(folder);
  await expect(upgradeLedger(folder, [])).rejects.toMatchObject({ code: 'LEDGER_EXISTS' });
});

it("is what format 1's errors point to", async (context) => {
  const folder = oldLedger(context);
  const { find, pin, move, forget, configure, export: lines } = await openLedger(folder);
  const attempts = [find('a'), pin('a', 'b'), move('a', 'b'), forget('a'), configure({}), lines().next()];
  const others = [openLedger(folder, { prefix: 'u' }), openLedger(folder, { codec: 'readable' })];
  const errors = (await Promise.allSettled([...attempts, ...others])).map(({ reason }) => reason);
  expect(errors.map(({ code }) => code)).toEqual([
    ...attempts.map(() => 'NEEDS_UPGRADE'),
    'LEDGER_MISMATCH',
    'BAD_OPTIONS',
  ]);
  for (const { message } of errors) expect(message).toContain('ledger upgrade');
});

it('stops a writer that has the ledger open in format 1', async (context) => {
  const folder = oldLedger(context);
  const running = await openLedger(folder);
  await running.encode('sam@example.com');
  await upgradeLedger(folder, ['sam']);
  for (const call of [
    () => running.encode('ann@example.com'),
    () => running.encodeAll([long(1)]),
    running.verify,
  ]) {
    await expect(call()).rejects.toMatchObject({
      code: 'LEDGER_MISMATCH',
      message: expect.stringContaining('upgraded'),
    });
  }
});

it('makes release 1.0.0 refuse the ledger, and store no more in it if it is running', async (context) => {
  const released = await import(await releasedEntry(context));
  const [folder, fresh] = [oldLedger(context), scratch(context)];
  const running = await released.openLedger(folder);
  const name = await running.encode(long(0));
  await upgradeLedger(folder, []);
  await initLedger(fresh);
  for (const place of [folder, fresh])
    await expect(released.openLedger(place)).rejects.toMatchObject({ code: 'NEWER_VERSION' });
  for (const text of numbered(50, long))
    await expect(running.encode(text)).rejects.toMatchObject({ code: 'IO_ERROR' });
  expect(await (await openLedger(folder)).decode(name)).toBe(long(0));
});
