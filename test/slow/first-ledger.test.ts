// What `encode --ledger` advises where there is no ledger yet. Each test follows the advice in a shell.
import { readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { usePlaces } from '../ledger/places.js';
import { CLI, namecodec, run } from '../support/programs.js';
import { scratch } from '../support/scratch.js';

const { newPlace } = usePlaces();
const ADDRESS = 'jürgen.müller@example.com';
const SITE = ['--preset', 'username', '--domain', 'example.com'];
const ok = (stdout) => ({ status: 0, stdout, stderr: '' });

function follow({ stderr }, cwd, url) {
  const [command] = /(?<=: )namecodec ledger init .*/.exec(stderr);
  const script = `namecodec() { "$NODE" "$CLI" "$@"; }; ${command.replace(' URL ', ' "$URL" ')}`;
  return run('/bin/sh', ['-c', script], { cwd, env: { NODE: process.execPath, CLI, URL: url } });
}

it.for([
  ['names', SITE, 'jurgen-muller'],
  [
    "-it's $new",
    [...SITE, '--reserved-file', 'in use', '--suffix=-x', '--max-length', '30'],
    'jurgen-muller-2-x',
  ],
  ['names', ['--config', 'site.json'], 'jurgen-muller'],
  ['names', ['--config', 'plain.json'], 'jurgen-muller'],
  ['names', ['--domain', 'example.com', '--like', 'J Müller'], 'j-muller'],
])('names the command that makes the ledger %s for %j', async ([place, flags, name], context) => {
  const cwd = scratch(context, {
    'in use': 'jurgen-muller-x\n',
    'site.json': '{"codec":"hybrid","domains":["example.com"]}',
    'plain.json': '{"plain":true,"domains":["example.com"]}',
  });
  const encode = () => namecodec(['encode', `--ledger=${place}`, ...flags, ADDRESS], { cwd });
  const failure = await encode();
  expect([failure.status, failure.stdout, readdirSync(cwd).length]).toEqual([2, '', 3]);
  expect(await follow(failure, cwd)).toEqual(ok(''));
  expect(await encode()).toEqual(ok(`${name}\n`));
});

it('does so for a database too', async (context) => {
  const [cwd, url] = [scratch(context), await newPlace(context, 'postgres')];
  const encode = () => namecodec(['encode', '--ledger', url, ...SITE, ADDRESS], { cwd });
  expect(await follow(await encode(), cwd, url)).toEqual(ok(''));
  expect(await encode()).toEqual(ok('jurgen-muller\n'));
});

it('does not advise a command that would fail too', async (context) => {
  const cwd = scratch(context, { 'full/notes.txt': '' });
  for (const flags of ['--ledger new --codec hybird', '--ledger full --preset username']) {
    const { status, stderr } = await namecodec(`encode ${flags} sam`, { cwd });
    expect([status, stderr]).toEqual([2, expect.not.stringContaining('--plain')]);
  }
});

it('names the better command, in one notice, where it starts a ledger of format 1', async (context) => {
  const cwd = scratch(context);
  const started = await namecodec('encode --ledger old -d example.com sam@example.com', { cwd });
  expect(started).toEqual({ ...ok('sam\n'), stderr: expect.stringMatching(/^namecodec: notice: .*\n$/) });
  expect(await follow(started, cwd)).toEqual(ok(''));
  expect(await namecodec(`encode --ledger NEW-FOLDER ${ADDRESS}`, { cwd })).toEqual(ok('jurgen-muller\n'));
});

it('opens a plain ledger with its options, whether or not they say plain', async (context) => {
  const cwd = scratch(context);
  const call = (...args) => namecodec(args, { cwd });
  await call('ledger', 'init', 'plain', '--plain', ...SITE);
  await call('ledger', 'init', 'escaped', ...SITE);
  writeFileSync(join(cwd, 'site.json'), (await call('config', ...SITE)).stdout);
  writeFileSync(join(cwd, 'printed.json'), (await call('ledger', 'configure', 'plain')).stdout);
  for (const flags of [SITE, ['--config', 'site.json'], ['--config', 'printed.json']]) {
    expect(await call('encode', '--ledger', 'plain', ...flags, ADDRESS)).toEqual(ok('jurgen-muller\n'));
  }
  for (const args of [
    ['plain', '--preset', 'username'],
    ['escaped', '--config', 'printed.json'],
  ]) {
    expect((await call('encode', '--ledger', ...args, ADDRESS)).stderr).toContain('LEDGER_MISMATCH');
  }
});
