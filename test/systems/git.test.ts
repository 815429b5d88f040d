// Branches in a scratch repository.
import { expect, it } from 'vitest';
import { createEncoder, isValid, registry } from '../../src/index.js';
import { mount } from '../support/mounts.js';
import { outputOf, run } from '../support/programs.js';
import { confusableStrings } from '../support/samples.js';
import { scratch } from '../support/scratch.js';
import { linesOf } from './support.js';

const TARGET = 'git-branch';
const REFUSED = [
  'HEAD',
  '-a',
  '.a',
  'a.',
  'a.lock',
  'a..b',
  'a@{1}',
  ...[...' ~^:?*[\\\x7f\t'].map((char) => `a${char}b`),
];
const STRINGS = [
  ...new Set([...REFUSED, 'head', '@', 'FETCH_HEAD', 'a'.repeat(250), ...confusableStrings(300)]),
];

async function makeRepository(folder) {
  const env = { PATH: process.env.PATH, GIT_CONFIG_NOSYSTEM: '1', EMAIL: 'test@example.com' };
  const git = (...args) => outputOf('git', args, { cwd: folder, env });
  await git('init', '--initial-branch=main');
  await git('-c', 'user.name=Test', 'commit', '--allow-empty', '--message=First');
  return {
    branch: (name) => run('git', ['branch', '--', name], { cwd: folder, env }),
    commitOf: (name) => git('rev-parse', name),
    list: async () => linesOf(await git('branch', '--list', '--format=%(refname:lstrip=2)')),
  };
}

it('git refuses unencoded names, as check does', async (context) => {
  const { branch } = await makeRepository(scratch(context));
  for (const name of [...REFUSED, 'a'.repeat(251)]) {
    expect(await branch(name), name).toMatchObject({ status: 128 });
    expect(isValid(name, TARGET), name).toBe(false);
  }
  expect(await branch('a'.repeat(250))).toMatchObject({ status: 0 });
});

it.for(registry.codecs.map(({ id }) => id))('git branch accepts the names of %s', async (codec, context) => {
  const { branch, list } = await makeRepository(scratch(context));
  const { tryEncode, decode } = createEncoder({ target: TARGET, codec });
  const named = STRINGS.filter((text) => tryEncode(text));
  expect(named.length).toBeGreaterThan(STRINGS.length - 2);
  for (const text of named) expect(await branch(tryEncode(text))).toMatchObject({ status: 0, stderr: '' });
  const made = (await list()).filter((name) => name !== 'main');
  expect(made.map(decode).sort()).toEqual(named.toSorted());
});

it('git takes 40 hex digits for an object, unless they have a prefix', async (context) => {
  const { branch, commitOf } = await makeRepository(scratch(context));
  const digits = 'a'.repeat(40);
  const names = ['', 'b-'].map((prefix) => createEncoder({ target: TARGET, prefix }).encode(digits));
  for (const name of names) await branch(name);
  expect(await Promise.all(names.map(commitOf))).toEqual([`${digits}\n`, await commitOf('main')]);
});

it('the branches stay apart where case is ignored', async (context) => {
  const { branch, list } = await makeRepository(mount(context, 'ntfs').folder);
  expect((await branch('MAIN')).stderr).toContain('already exists');

  const { encode, decode } = createEncoder({ target: TARGET });
  for (const text of STRINGS) expect(await branch(encode(text))).toMatchObject({ status: 0, stderr: '' });
  const made = (await list()).filter((name) => name !== 'main');
  expect(made.map(decode).sort()).toEqual(STRINGS.toSorted());
});
