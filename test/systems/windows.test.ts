// The command and a ledger on Node for Windows, under Wine. This tries Node's code for Windows, but not Windows
// itself: Wine keeps the files on the host's file system.
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { createEncoder } from '../../src/index.js';
import { HARD_STRINGS } from '../support/hard-strings.js';
import { CLI } from '../support/programs.js';
import { fromRoot } from '../support/scratch.js';
import { fileEncodings } from './encodings.js';
import { expectRoundTrip, fateOf } from './files.js';
import { claimsOf, expectRecorded, LEDGER_FLAGS, writerArguments } from './ledger-race.js';
import { expectLongNames } from './long-names.js';
import { onDriveZ, useWine } from './wine.js';

const wine = useWine();
const newFolder = () => mkdtempSync(join(wine.driveC, 'test-'));

async function outputOf(args, options) {
  const { status, stdout, stderr } = await wine.node(args, options);
  expect(status, stderr).toBe(0);
  return stdout;
}

const namecodec = (args, options) => outputOf([onDriveZ(CLI), ...args.split(' ')], options);

/** Wine's drive C:, in the shape of a guest's volume. */
const driveC = {
  guest: {
    async call(program, input) {
      const path = onDriveZ(fromRoot(`test/systems/guest/${program}`));
      return JSON.parse(await outputOf([path], { input: JSON.stringify(input) }));
    },
  },
  volume: { folder: 'C:', remount: async () => undefined },
};

it('is Node for Windows', async () => {
  expect(await outputOf(['--print', 'process.platform'])).toBe('win32\n');
});

it('loses an unencoded name', async () => {
  expect(await fateOf(driveC, ['Notes', 'notes'])).toBe('merged');
});

it.each(fileEncodings('windows'))('gives back every string under $id', (encoding) =>
  expectRoundTrip(driveC, encoding, HARD_STRINGS),
);

it('makes files of a long URL and long titles', () => expectLongNames(driveC, 'windows'));

it('the command gives the names that the library gives on this machine, and decodes them', async () => {
  const cwd = newFolder();
  const addresses = [
    'John.Smith@example.com',
    'zoë@example.org',
    'alexandra.montgomery@research.example.net',
  ];
  mkdirSync(join(cwd, 'lists'));
  writeFileSync(join(cwd, 'lists/addresses.txt'), addresses.join('\r\n'));
  writeFileSync(join(cwd, 'names.txt'), 'to be replaced');

  await namecodec('encode --input lists\\addresses.txt --output names.txt', { cwd });
  const names = readFileSync(join(cwd, 'names.txt'), 'utf8');
  expect(names.split(/\r?\n/)).toEqual([...addresses.map(createEncoder().encode), '']);
  expect((await namecodec('decode', { input: names })).split(/\r?\n/)).toEqual([...addresses, '']);
  expect(readdirSync(cwd)).toEqual(['lists', 'names.txt']);
});

it('--output NUL makes no file', async () => {
  const cwd = newFolder();
  expect(await namecodec('encode --output NUL sam@example.com', { cwd })).toBe('');
  expect(readdirSync(cwd)).toEqual([]);
});

it('check --tree finds a problem in a subfolder', async () => {
  const cwd = newFolder();
  mkdirSync(join(cwd, 'docs'));
  writeFileSync(join(cwd, 'docs/LONGNAME.HTML'), '');
  const { status, stdout } = await wine.node([onDriveZ(CLI), 'check', '--tree', '.', '--target', 'dos'], {
    cwd,
  });
  expect([status, stdout]).toEqual([1, expect.stringMatching(/^illegal: docs[\\/]LONGNAME.HTML: /)]);
});

it('detect answers windows, and leaves nothing behind', async () => {
  const cwd = newFolder();
  expect(await namecodec('detect .', { cwd })).toBe('windows\n');
  expect(readdirSync(cwd)).toEqual([]);
});

it.each([1, 2])('racing writers agree on every name in a ledger of format %i', async (format) => {
  const cwd = newFolder();
  const here = (args) => namecodec(args, { cwd });
  if (format === 2) await here(`ledger init names ${LEDGER_FLAGS}`);
  const write = (args) =>
    outputOf([onDriveZ(fromRoot('test/ledger/writer.js')), ...args.split(' ')], { cwd });
  const outputs = await Promise.all(writerArguments(() => 'names').map(write));
  await expectRecorded(here, 'names', claimsOf(outputs.join('')));
});

it('a ledger is upgraded, and forgets', async () => {
  const cwd = newFolder();
  const here = (args) => namecodec(args, { cwd });
  const address = 'alexandra.montgomery@research.example.org';
  const name = await here(`encode --ledger names --target legacy-user ${address}`);
  writeFileSync(join(cwd, 'in-use.txt'), 'sam\r\n');
  await here('ledger upgrade names --input in-use.txt');
  expect(await here(`ledger forget names ${address}`)).toBe(name);
  expect(await here(`encode --ledger names ${address}`)).not.toBe(name);
  expect(await here('ledger verify names')).toBe('3 entries, 0 damaged\n');
});
