// `rename` with real file systems, in images of our own.
import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { JOURNAL, journalOf, makeTree, readTree, rename, runOf, utf8, writeTree } from '../rename/trees.js';
import { HARD_STRINGS } from '../support/hard-strings.js';
import { mount } from '../support/mounts.js';
import { giveUp, needs } from '../support/programs.js';
import { scratch } from '../support/scratch.js';

const NAMES = [...new Set(HARD_STRINGS.map(utf8)), 'caf\xe9'].filter((name) => !/^\.{0,2}$|[/\0]/.test(name));
/** Each name as a file, and as a folder with a file of the next name. */
const HARD_TREE = Object.fromEntries(
  NAMES.flatMap((name, at) => [
    [`files/${name}`, `file ${at}`],
    [`folders/${name}/${NAMES[at + 1] ?? 'last'}`, `nested ${at}`],
  ]),
);

const copy = (from, to) => execFileSync('cp', ['-r', `${from}/.`, to], { stdio: 'pipe' });
const pathsByContent = (tree) =>
  Object.fromEntries(Object.entries(tree).map(([path, content]) => [content, path]));

it.for(['exfat', 'ntfs-with-case', 'ntfs'])('the hard strings come back from %s', async (kind, context) => {
  const { folder } = mount(context, kind);
  const root = makeTree(context, HARD_TREE);
  expect(() => copy(root, writeTree(join(folder, 'unrenamed'), { '': null }))).toThrow();

  const { status, stdout } = await rename(root, '--target windows --apply --json');
  expect(status).toBe(0);
  copy(root, join(folder, 'tree'));
  const back = scratch(context);
  copy(join(folder, 'tree'), back);
  expect((await rename(back, '--undo')).status).toBe(0);
  if (kind !== 'ntfs') return expect(readTree(back)).toEqual(HARD_TREE);

  // This mount lists all names in lower case, and the journal knows only those that were renamed.
  const [restored, original] = [readTree(back), HARD_TREE].map(pathsByContent);
  const lowered = (paths) =>
    Object.entries(paths)
      .map(([content, path]) => [content, `${Buffer.from(path, 'latin1')}`.toUpperCase().toLowerCase()])
      .sort();
  expect(lowered(restored)).toEqual(lowered(original));
  const files = stdout
    .match(/.+/g)
    .map((line) => JSON.parse(line).from)
    .filter((path) => /^files\/\P{Cs}+$/u.test(path));
  expect(Object.values(restored)).toEqual(expect.arrayContaining(files.map(utf8)));
});

it.for(['exfat', 'ntfs'])('overwrites nothing on %s, which ignores case', async (kind, context) => {
  const cwd = writeTree(mount(context, kind).folder, { 'a b': '1', 'c d': '2' });
  const interfere = { call: 'writeSync', script: 'printf 3 > A-B' };
  const { stdout, stderr } = await rename('.', '--target posix --apply', { cwd, interfere });
  expect([stdout, stderr]).toEqual(['c d\tc-d\n', expect.stringContaining('"a-b" is in the way')]);
  expect((await rename(cwd, '--undo')).status).toBe(0);
  expect(readTree(cwd)).toEqual({ 'a b': '1', 'c d': '2', [kind === 'ntfs' ? 'a-b' : 'A-B']: '3' });
});

it('changes only the case of a name on exFAT', async (context) => {
  const root = writeTree(mount(context, 'exfat').folder, { 'DOCS/NOTES': '1' });
  writeTree(root, { [JOURNAL]: journalOf(...runOf(['', 'Docs', 'DOCS'], ['DOCS/', 'Notes', 'NOTES'])) });
  expect((await rename(root, '--undo')).status).toBe(0);
  expect(readTree(root)).toEqual({ 'Docs/Notes': '1' });
});

it('keeps on record an old name that exFAT refuses', async (context) => {
  const root = makeTree(context, { 'a?': '1' });
  await rename(root, '--target windows --apply');
  const card = writeTree(mount(context, 'exfat').folder, readTree(root));
  expect(await rename(card, '--undo')).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('refuses'),
  });
  const back = makeTree(context, readTree(card));
  await rename(back, '--undo');
  expect(readTree(back)).toEqual({ 'a?': '1' });
});

it('enters no other mount, not even one of the same device', async (context) => {
  needs(context, 'root', 'mount');
  const root = makeTree(context, { 'outside/a?': '1', 'outside/b': '2', 'tree/m?': null });
  const [tree, point] = [join(root, 'tree'), join(root, 'tree/m?')];
  try {
    execFileSync('mount', ['--bind', join(root, 'outside'), point], { stdio: 'pipe' });
  } catch (error) {
    giveUp(context, `cannot mount (${error.message})`);
  }
  context.onTestFinished(() => execFileSync('umount', [point]));

  const { status, stderr } = await rename(tree, '--target windows --apply');
  expect([status, stderr]).toEqual([1, expect.stringContaining('m?: it is a mount point')]);
  writeTree(tree, { [JOURNAL]: journalOf(...runOf(['m?/', 'b?', 'b'])) });
  expect((await rename(tree, '--undo')).stderr).toContain('it is on another mount');
  expect(readTree(join(root, 'outside'))).toEqual({ 'a?': '1', b: '2' });
});
