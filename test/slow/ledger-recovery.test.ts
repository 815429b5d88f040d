// What `export` saves of a damaged folder, and what it says of the rest.
import { cpSync, mkdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { importLedger, initLedger, openLedger } from '../../src/node.js';
import { filesOf, killAtLink, people, removeAll, rewrite } from '../ledger/folder-faults.js';
import { collect } from '../ledger/places.js';
import { namecodec } from '../support/programs.js';
import { scratch } from '../support/scratch.js';

const ERASED = 'john.smith@secret.example';
const RETIRED = '{"name":"johnsmit","text":null}';
const lineOf = (name, text) => JSON.stringify({ name, text });

/** A table of several blocks, with a retired name in its first; a small table; and a copy from before the erasure. */
async function filled(context) {
  const [folder, backup] = [scratch(context), scratch(context)];
  const ledger = await initLedger(folder, { target: 'legacy-user', codec: 'readable' });
  await ledger.encodeAll([ERASED, ...people(400)]);
  cpSync(folder, backup, { recursive: true });
  await ledger.forget(ERASED);
  await ledger.encodeAll(['ann', 'bob']);
  const [large, small] = filesOf(folder, 'table');
  return { folder, backup, ledger, large, small, whole: (await collect(ledger.export())).slice(0, -1) };
}

/** The lines that an export gives before it fails, and all that it then says. */
async function salvage(ledger) {
  const lines = [];
  const error = await (async () => {
    for await (const line of ledger.export()) lines.push(line);
  })().catch((thrown) => thrown);
  expect(error).toMatchObject({ code: 'LEDGER_DAMAGED' });
  return { lines, said: error.failures.map(({ error }) => error.message).join('\n') };
}

const without = (lines, ...lost) => lines.filter((line) => !lost.includes(line)).sort();
const spoil = (at) => (content) => `${content.slice(0, at)}\0${content.slice(at + 1)}`;

it.for([
  ['its last byte cut off', (content) => content.slice(0, -1)],
  ['a byte put in at its start', (content) => `~${content}`],
  ['a bad byte beside the retired name', spoil(50)],
  ['a bad byte among its strings', spoil(30_000)],
  ['a line feed lost', (content) => content.replace('null]\n', 'null]?')],
  ['a string altered in the row of its name', (content) => content.replace('person7@', 'persona@')],
  ['a string altered in its own row', (content) => content.replace('"text","person7@', '"text","persona@')],
  ['a name altered', (content) => content.replace('"person7","person7"', '"person7","persona"')],
])('saves every entry of a table with %s', async ([, damage], context) => {
  const { ledger, large, whole } = await filled(context);
  rewrite(large, damage);
  const { lines, said } = await salvage(ledger);
  expect(lines.toSorted()).toEqual(whole.toSorted());
  expect(said).toContain(`${large} is damaged`);
  expect(said).toContain('No entry is lost');
  await expect(importLedger(scratch(context), lines)).rejects.toThrow('cut short');
  const saved = await importLedger(scratch(context), [...lines, '{"entries":403}']);
  expect(await saved.verify()).toEqual({ entries: 403, problems: [] });
});

it('saves the entries of a table that has lost its second half, and says that nothing vouches for them', async (context) => {
  const { ledger, large, whole } = await filled(context);
  rewrite(large, (content) => content.slice(0, content.indexOf('["text"') + 3));
  const { lines, said } = await salvage(ledger);
  expect(lines.toSorted()).toEqual(whole.toSorted());
  expect(said).toContain('Nothing vouches for 400 of');
});

it('says between which names a retired one may be missing', async (context) => {
  const { folder, ledger, whole } = await filled(context);
  await ledger.forget('person250@research.example.org');
  const retired = (await collect(ledger.export())).find((line) => line.includes('null') && line !== RETIRED);
  const { name } = JSON.parse(retired);
  const [table] = filesOf(folder, 'table');
  rewrite(table, (content) => content.replace(`"${name}",null]`, `"${name}",nu!l]`));
  const { lines, said } = await salvage(ledger);
  expect(lines).toHaveLength(whole.length - 1);
  const [, after, before] = /Rows lost: 1,.* retired .* after "(.+?)" and up to "(.+?)"/.exec(said);
  expect([before, name, after].sort()).toEqual([after, name, before]);
});

it('retires a name whose two rows disagree, and shows both strings', async (context) => {
  const { ledger, small, whole } = await filled(context);
  rewrite(small, (content) => content.replace('"text","ann"', '"text","anm"'));
  const { lines, said } = await salvage(ledger);
  expect(lines.toSorted()).toEqual(without([...whole, lineOf('ann', null)], lineOf('ann', 'ann')));
  expect(said).toMatch(/"ann" is given as retired.*"ann" or "anm"/);
});

it.for(['deleted', 'unreadable'])('saves the other tables where one is %s', async (fate, context) => {
  const { ledger, small, whole } = await filled(context);
  rmSync(small);
  if (fate === 'unreadable') mkdirSync(small);
  const { lines, said } = await salvage(ledger);
  expect(lines.toSorted()).toEqual(without(whole, lineOf('ann', 'ann'), lineOf('bob', 'bob')));
  expect(said).toContain(`${small} is missing`);
  expect(said).toMatch(/Rows lost: 4,.* retired/);
});

describe.for([
  ['with a receipt', ['state']],
  ['without a receipt', ['state', 'receipt']],
])('where the state is lost, %s,', ([, lost]) => {
  it('saves every entry, and no erased string from the old files that were put back', async (context) => {
    const { folder, backup, ledger, whole } = await filled(context);
    removeAll(folder, ...lost);
    cpSync(backup, folder, { recursive: true, force: false });
    expect((await salvage(ledger)).lines.toSorted()).toEqual(whole.toSorted());
  });

  it('brings back no erased string whose retired name is lost too', async (context) => {
    const { folder, backup, ledger, large } = await filled(context);
    removeAll(folder, ...lost);
    rewrite(large, (content) => content.slice(content.indexOf('\n') + 1, -9));
    cpSync(backup, folder, { recursive: true, force: false });
    const { lines } = await salvage(ledger);
    expect(lines.join()).not.toContain('secret');
    expect(lines.filter((line) => line.includes('@research'))).toHaveLength(400);
  });

  it('follows a string to its new name, and a retired name to its new string', async (context) => {
    const { folder, backup, ledger } = await filled(context);
    await ledger.rename(people(1)[0], 'renamed');
    await ledger.rename(people(2)[1], 'person0', { reuse: true });
    await ledger.pin('carol', 'johnsmit', { reuse: true });
    expect(await ledger.verify()).toEqual({ entries: 404, problems: [] });
    const whole = (await collect(ledger.export())).slice(0, -1);
    removeAll(folder, ...lost);
    cpSync(backup, folder, { recursive: true, force: false });
    expect((await salvage(ledger)).lines.toSorted()).toEqual(whole.toSorted());
  });

  it('is not misled by half a table that a killed writer has left', async (context) => {
    const { folder, ledger, whole } = await filled(context);
    const killed = await openLedger(folder);
    await killAtLink(context, folder, 'before', () => killed.move('bob', 'robert'));
    rewrite(filesOf(folder, 'table').at(-1), (content) => content.slice(0, 9000));
    removeAll(folder, 'draft', ...lost);
    expect((await salvage(ledger)).lines.toSorted()).toEqual(whole.toSorted());
  });
});

it('the command saves a ledger that does not open, and asks for options that are lost', async (context) => {
  const { folder, whole } = await filled(context);
  async function expectExported(header, complaint) {
    const { status, stdout, stderr } = await namecodec(['ledger', 'export', folder]);
    expect([status, stdout.trimEnd().split('\n').sort()]).toEqual([1, [header, ...whole.slice(1)].sort()]);
    expect(stderr).toMatch(complaint);
  }
  rmSync(join(folder, 'ledger.json'));
  await expectExported(whole[0], /ledger\.json is missing/);
  removeAll(folder, 'state', 'receipt');
  await expectExported('{"format":2,"config":null}', /no state can be read, so the options are lost/);
});
