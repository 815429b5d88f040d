// What `rename` does when the tree, the journal or the user is not as planned.
import { chmodSync, chownSync, existsSync, linkSync, readFileSync, rmSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it, vi } from 'vitest';
import { isValid, targets } from '../../src/index.js';
import {
  JOURNAL,
  journalOf,
  makeTree,
  readTree,
  rename,
  runOf,
  utf8,
  withoutJournal,
  writeTree,
} from '../rename/trees.js';
import { CLI, namecodec, run } from '../support/programs.js';
import { fromRoot, scratch } from '../support/scratch.js';

const APPLY = '--target windows --apply';
const saying = (status, text) => ({ status, stderr: expect.stringContaining(text) });

async function applied(context, tree, flags = APPLY) {
  const root = makeTree(context, tree);
  expect((await rename(root, flags)).status).toBe(0);
  return root;
}

describe('the plan', () => {
  it.for([
    ['--json', 'as with --target windows'],
    ['--target unix-user', 'unix-user is no target for files'],
    ['--target windows --target ad-user --apply', 'no target for files'],
    ['--undo', 'There is no journal'],
    ['--undo --apply', 'cannot be used with'],
    ['--target windows --apply --journal a?/journal', 'A subfolder may be renamed'],
    ['--undo --journal .', 'takes the path of a file'],
    ['--target windows --apply --journal notes', 'notes is no journal'],
    ['--target windows --apply --journal ../missing/journal', 'no such file'],
  ])('refuses %s', async ([flags, message], context) => {
    const tree = { 'a?/b': '', notes: 'mine' };
    const cwd = makeTree(context, tree);
    expect(await rename('.', flags, { cwd })).toMatchObject({ ...saying(2, message), stdout: '' });
    expect(readTree(cwd)).toEqual(tree);
  });

  it('leaves no journal in a tree that fits', async (context) => {
    expect(readTree(await applied(context, { a: '' }))).toEqual({ a: '' });
  });

  it('keeps colliding folders apart, and a folder before a file', async (context) => {
    const root = await applied(context, { DOCS: '1', 'Docs/a': '2', 'docs/a': '3' });
    expect(withoutJournal(root)).toEqual({ 'DOCS (3)': '1', 'Docs/a': '2', 'docs (2)/a': '3' });
  });

  it('lets another name of a collision stay if the first must be cut', async (context) => {
    const [name, file] = ['a'.repeat(200), 'b'.repeat(99)];
    const root = await applied(context, {
      [`A${name}/1${file}`]: '1',
      [`A${name}/2${file}`]: '2',
      [`a${name}`]: '3',
    });
    expect(withoutJournal(root)[`a${name}`]).toBe('3');
  });

  it('takes --max-length and --reserved', async (context) => {
    const root = await applied(
      context,
      { 'abcdefghij.txt': '1', x: '2' },
      `${APPLY} --max-length 11 --reserved x`,
    );
    expect(withoutJournal(root)).toEqual({ 'abcdefg.txt': '1', x2: '2' });
  });

  it('counts --base, and reports a path that cannot fit without cutting it', async (context) => {
    const hopeless = `${'deep/'.repeat(12)}file`;
    const root = makeTree(context, { [`${'a'.repeat(30)}.txt`]: '1', [hopeless]: '2' });
    const result = await rename(root, `${APPLY} --base C:\\${'b'.repeat(235)}\\`);
    expect(result).toMatchObject(saying(1, 'Cannot make deep/deep/deep/deep/deep fit'));
    expect(withoutJournal(root)).toEqual({ [`${'a'.repeat(16)}.txt`]: '1', [hopeless]: '2' });
  });

  it("shortens a path that is too long for the tree's own system", async (context) => {
    const cwd = scratch(context);
    const deepen = `for (let level = 0; level < 20; level++) fs.mkdirSync(name), process.chdir(name);`;
    await run(process.execPath, ['-e', `const name = 'a'.repeat(250); ${deepen}`], { cwd });
    const { status, stdout } = await rename('.', '--target linux --apply', { cwd });
    expect([status, stdout.match(/\n/g).length]).toEqual([0, 4]);
    expect(await namecodec('check --tree . --target linux', { cwd })).toMatchObject({
      status: 0,
      stderr: '',
    });
    await run('rm', ['-r', cwd]);
  });

  it('tells of the links that break, and follows none', async (context) => {
    const root = scratch(context);
    const outside = { 'x?': '' };
    writeTree(join(root, 'outside'), outside);
    writeTree(join(root, 'tree'), {
      'a?/b?': '',
      'a?/fine': { link: '../out' },
      absolute: { link: join(root, 'tree/a?') },
      around: { link: '../tree/a?/b?' },
      loop: { link: 'loop' },
      out: { link: '../outside' },
      through: { link: 'absolute/fine' },
    });
    const { status, stderr } = await rename(join(root, 'tree'), APPLY);
    expect(status).toBe(0);
    expect(stderr.match(/(?<=The link )\S+/g)).toEqual(['absolute', 'around', 'through']);
    expect(stderr.match(/is a symbolic link/g)).toHaveLength(6);
    expect(readTree(join(root, 'outside'))).toEqual(outside);
    expect((await rename(join(root, 'tree'), '--target macos')).stderr).not.toContain('link');
  });

  it('is loaded by no other subcommand', async () => {
    const hook = `export const load = (url, context, next) => (process._rawDebug(url), next(url, context));`;
    const asModule = (code) => `data:text/javascript,${encodeURIComponent(code)}`;
    const register = asModule(`import { register } from 'node:module'; register("${asModule(hook)}");`);
    const loadsIt = async (...args) =>
      (await run(process.execPath, ['--import', register, CLI, ...args])).stderr
        .match(/^file:.*/gm)
        .some((url) => readFileSync(new URL(url), 'utf8').includes('namecodec journal'));
    expect(await loadsIt('rename', fromRoot('codecs'), '--target', 'linux')).toBe(true);
    expect(await loadsIt('check', '--tree', fromRoot('codecs'))).toBe(false);
    expect(await loadsIt('encode', 'a')).toBe(false);
  });
});

describe('--apply', () => {
  it.for([
    ['a file', { 'a?': 'ours' }, 'printf theirs > a', { a: 'theirs' }],
    ['an empty folder', { 'a?/b': 'ours' }, 'mkdir a', { a: null }],
    ['a link to nothing', { 'a?': 'ours' }, 'ln -s nothing a', { a: { link: 'nothing' } }],
  ])('keeps %s that has appeared since the plan', async ([, tree, script, added], context) => {
    const cwd = makeTree(context, tree);
    const result = await rename('.', APPLY, { cwd, interfere: { call: 'writeSync', script } });
    expect(result).toMatchObject(saying(1, '"a" is in the way'));
    expect(readTree(cwd)).toEqual({ ...tree, ...added });
  });

  it('keeps a file that is saved under the old name meanwhile', async (context) => {
    const cwd = makeTree(context, { 'a?': 'old' });
    const interfere = { call: 'unlinkSync', script: 'printf new > draft && mv draft "a?"' };
    await rename('.', APPLY, { cwd, interfere });
    expect(withoutJournal(cwd)).toEqual({ a: 'old', 'a?': 'new' });
  });

  it('names the spare name if both others are taken, and finishes later', async (context) => {
    const cwd = makeTree(context, { 'a?': 'ours' });
    const interfere = { call: 'linkSync', script: 'touch a "a?"' };
    expect(await rename('.', APPLY, { cwd, interfere })).toMatchObject(saying(2, 'from its spare name'));
    rmSync(join(cwd, 'a?'));
    expect((await rename(cwd, '--undo')).status).toBe(0);
    expect(readTree(cwd)).toEqual({ a: '', 'a?': 'ours' });
  });

  it.for(['writeSync', 'renameSync'])(
    'follows no link that replaces a folder at %s',
    async (call, context) => {
      const cwd = makeTree(context, { 'tree/in/a?': '1', 'outside/a?': '2' });
      const script = 'mv tree/in tree/away && ln -s ../outside tree/in';
      await rename('tree', APPLY, { cwd, interfere: { call, script } });
      expect(readTree(join(cwd, 'outside'))).toEqual({ 'a?': '2' });
    },
  );

  it('goes on past folders that it cannot read or write', async (context) => {
    const root = makeTree(context, { 'closed/a?': '1', 'fixed/a?': '2', 'open/a?': '3' });
    const uid = process.getuid() === 0 ? 65534 : undefined;
    for (const [name, mode] of Object.entries({ '.': 0o777, closed: 0, fixed: 0o555, open: 0o777 })) {
      if (uid) chownSync(join(root, name), uid, uid);
      chmodSync(join(root, name), mode);
    }
    const { status, stderr } = await rename('.', APPLY, { cwd: root, interfere: { uid } });
    for (const name of ['closed', 'fixed']) chmodSync(join(root, name), 0o755);
    expect(status).toBe(1);
    expect(stderr).toContain('Cannot read ./closed: permission is denied.');
    expect(stderr).toContain('Cannot rename fixed/a? to a: permission is denied.');
    expect(withoutJournal(root)).toEqual({ 'closed/a?': '1', 'fixed/a?': '2', 'open/a': '3' });
  });

  it('leaves no entry under a spare name at Ctrl-C', async (context) => {
    const root = makeTree(context, { 'a?/b?/c?': '' });
    const { status } = await rename(root, APPLY, { interfere: { step: 6, signal: 'SIGINT' } });
    expect(status).toBe(null);
    expect(Object.keys(withoutJournal(root)).join()).toMatch(/^a\/b\??\/c\?$/);
  });

  it('works without /proc, as on other systems, and follows no link there', async (context) => {
    const tree = { 'tree/a?/b\xff/c?': '1', 'tree/in/d?': '2', 'outside/d?': '3' };
    const cwd = makeTree(context, tree);
    const script = 'mv tree/in tree/away && ln -s ../outside tree/in';
    const { stdout } = await rename('tree', APPLY, {
      cwd,
      interfere: { hidesProc: true, call: 'writeSync', script },
    });
    expect(stdout.match(/\t.*/g)).toEqual(['\ta', '\ta/bÿ', '\ta/bÿ/c']);
    await rename('tree', '--undo', { cwd, interfere: { hidesProc: true } });
    expect(Object.keys(readTree(cwd))).toEqual(['outside/d?', 'tree/a?/b\xff/c?', 'tree/away/d?', 'tree/in']);
  });

  it('keeps a second run away', async (context) => {
    const root = makeTree(context, { 'a?': '' });
    const wait = join(scratch(context), 'waiting');
    const first = rename(root, APPLY, { interfere: { step: 6, wait } });
    await vi.waitUntil(() => existsSync(wait), 60_000);
    const second = await rename(root, '--undo');
    rmSync(wait);
    expect(second).toMatchObject(saying(2, 'Another run'));
    expect([(await first).status, withoutJournal(root)]).toEqual([0, { a: '' }]);
  });
});

describe('--undo', () => {
  it('skips what is in the way, and restores it before any earlier run once the way is free', async (context) => {
    const root = await applied(context, { 'first?': '1' });
    writeTree(root, { 'a?/b?': '2' });
    await rename(root, APPLY);
    writeTree(root, { 'a/b?': 'new' });
    for (const _ of [1, 2])
      expect(await rename(root, '--undo')).toMatchObject(saying(1, '"b?" is in the way'));
    expect(withoutJournal(root)).toEqual({ first: '1', 'a?/b': '2', 'a?/b?': 'new' });
    rmSync(join(root, 'a?/b?'));
    expect(await rename(root, '--undo')).toMatchObject({ status: 0, stdout: 'a?/b\ta?/b?\n' });
    await rename(root, '--undo');
    expect(readTree(root)).toEqual({ 'first?': '1', 'a?/b?': '2' });
  });

  it('skips what has gone, goes on to the earlier run, and restores it if it comes back', async (context) => {
    const root = await applied(context, { 'first?': '1' });
    writeTree(root, { 'a?': '2', 'b?': '3' });
    await rename(root, APPLY);
    rmSync(join(root, 'a'));
    expect(await rename(root, '--undo')).toMatchObject(saying(1, 'a to a?: it has gone'));
    expect(await rename(root, '--undo')).toMatchObject({ status: 0, stdout: 'first\tfirst?\n' });
    writeTree(root, { a: '2' });
    await rename(root, '--undo');
    expect(readTree(root)).toEqual({ 'first?': '1', 'a?': '2', 'b?': '3' });
  });

  it.for([
    ['capitals', (path) => path.toUpperCase()],
    ['small letters', (path) => path.toLowerCase()],
    ['decomposed letters', (path) => path.normalize('NFD')],
  ])('restores a copy that came back in %s', async ([, change], context) => {
    const names = ['Été?/Où?', 'Été?/Notes', 'Été?/notes', 'Été?/caf\u00e9', 'Été?/cafe\u0301', 'Été?/CAFÉ'];
    const tree = Object.fromEntries(names.map((name, at) => [utf8(name), `${at}`]));
    const renamed = Object.entries(readTree(await applied(context, tree, '--target portable --apply')));
    const changed = renamed.map(([path, content]) => [
      utf8(change(`${Buffer.from(path, 'latin1')}`)),
      content,
    ]);
    const copy = makeTree(context, Object.fromEntries(changed));
    expect(await rename(copy, '--undo')).toMatchObject(saying(0, 'notice: Taking'));
    expect(readTree(copy)).toEqual(tree);
  });

  it('remembers what has gone, though a later run has used its name', async (context) => {
    const root = await applied(context, { 'a?': '1' });
    rmSync(join(root, 'a'));
    await rename(writeTree(root, { 'a*': '2' }), APPLY);
    await rename(root, '--undo');
    await rename(writeTree(root, { a: '1' }), '--undo');
    expect(readTree(root)).toEqual({ 'a?': '1', 'a*': '2' });
  });

  it('says so if a kill has left it in doubt', async (context) => {
    const root = makeTree(context, { 'a?': '1', 'b?': '2' });
    await rename(root, APPLY, { interfere: { step: 8, signal: 'SIGKILL' } });
    expect(await rename(writeTree(root, { 'a?': 'new' }), '--undo')).toMatchObject(
      saying(0, 'Both a? and a'),
    );
    expect(readTree(root)).toEqual({ a: '1', 'a?': 'new', 'b?': '2' });
  });

  it('does not take a neighbour in another case for what has gone', async (context) => {
    const root = await applied(context, { 'a\xe9': '1', [utf8('Aé')]: '2' }, '--target linux --apply');
    rmSync(join(root, 'aé'));
    expect(await rename(root, '--undo')).toMatchObject(saying(1, 'it has gone'));
    expect(withoutJournal(root)).toEqual({ [utf8('Aé')]: '2' });
  });
});

describe('the journal', () => {
  it('has a name that every file target takes', () => {
    const ofFiles = Object.values(targets).filter(({ kind }) => kind === 'file');
    expect(ofFiles.filter((target) => !isValid(JOURNAL, target))).toEqual([]);
  });

  it('keeps its name where another collides with it, or it is too long', async (context) => {
    const cwd = makeTree(context, { 'Log/a': '' });
    expect((await rename('.', `${APPLY} --journal log`, { cwd })).stdout).toBe('Log\tLog (2)\n');
    const result = await rename('.', `${APPLY} --journal log --max-length 2`, { cwd });
    expect(result).toMatchObject(saying(1, 'Cannot rename log: it is the journal'));
    for (const _ of [1, 2]) await rename('.', '--undo --journal log', { cwd });
    expect(readTree(cwd)).toEqual({ 'Log/a': '' });
  });

  it('need fit the target only if there is something to rename', async (context) => {
    const flags = '--target windows --max-length 10';
    expect((await rename(makeTree(context, { a: '' }), flags)).status).toBe(0);
    expect(await rename(makeTree(context, { 'a?': '' }), flags)).toMatchObject(saying(1, 'with --journal'));
  });

  it('serves one tree, once', async (context) => {
    const cwd = makeTree(context, { 'one/a?': '', 'other/a*': '' });
    await rename('one', `${APPLY} --journal log`, { cwd });
    expect(await rename('other', `${APPLY} --journal log`, { cwd })).toMatchObject(saying(2, 'another tree'));
    await rename('one', '--undo --journal log', { cwd });
    expect(await rename('one', '--undo --journal log', { cwd })).toMatchObject(saying(2, 'undone already'));
    expect(Object.keys(readTree(cwd))).toEqual(['log', 'one/a?', 'other/a*']);
  });

  it('has the plan tell of a run that was interrupted', async (context) => {
    const root = makeTree(context, { 'a?': '' });
    await rename(root, APPLY, { interfere: { step: 6, signal: 'SIGKILL' } });
    expect(await rename(root, '--target windows')).toMatchObject(saying(1, '--apply was interrupted'));
    expect(await rename(root, APPLY)).toMatchObject(saying(0, 'Finishing the run'));
    expect(withoutJournal(root)).toEqual({ a: '' });
  });

  it('may lie outside, and is kept there', async (context) => {
    const cwd = makeTree(context, { 'tree/a?': '' });
    await rename('tree', `${APPLY} --journal log`, { cwd });
    expect(readTree(join(cwd, 'tree'))).toEqual({ a: '' });
    await rename('tree', '--undo --journal log', { cwd });
    expect(Object.keys(readTree(cwd))).toEqual(['log', 'tree/a?']);
  });

  it.for(['--undo', APPLY])('is refused by %s if it is damaged', async (flags, context) => {
    const tree = { a: '', 'b?': '', [JOURNAL]: journalOf(...runOf(['', 'a?', 'a'])).replace('a?', 'x?') };
    const root = makeTree(context, tree);
    expect(await rename(root, flags)).toMatchObject(saying(2, 'is damaged'));
    expect(readTree(root)).toEqual(tree);
  });

  it.for([symlinkSync, linkSync])('is refused if it is a link (%#)', async (link, context) => {
    const root = makeTree(context, { 'tree/a?': '', empty: '' });
    link(join(root, 'empty'), join(root, 'tree', JOURNAL));
    expect(await rename(join(root, 'tree'), APPLY)).toMatchObject(saying(2, 'is a link'));
    expect(readTree(root).empty).toBe('');
  });

  it('leads through no link, and renames not itself', async (context) => {
    const journal = journalOf(...runOf(['out/', 'b', 'a'], ['', 'c', JOURNAL], ['', 'd', 'e'.repeat(300)]));
    const root = makeTree(context, {
      'outside/a': '',
      'tree/out': { link: '../outside' },
      [`tree/${JOURNAL}`]: journal,
    });
    expect(await rename(join(root, 'tree'), '--undo')).toMatchObject({ status: 1, stdout: '' });
    expect(Object.keys(readTree(root))).toEqual(['outside/a', 'tree/out', `tree/${JOURNAL}`]);
  });
});
