import { readdirSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { describe, expect, it } from 'vitest';
import { namecodec } from '../support/programs.js';
import { fromRoot, readJson, scratch } from '../support/scratch.js';

const ok = (stdout) => ({ status: 0, stdout, stderr: '' });
const containing = (text) => expect.stringContaining(text);

describe.concurrent('the command', () => {
  it('has a flag for each option, and writes them as a config that it reads back', async (context) => {
    const flags =
      '--target posix --target windows --codec percent --domain a.org --domain b.org --prefix p --suffix s --max-length 20 --reserved pas --case lower --unicode compose --escape _';
    const { stdout: config } = await namecodec(`config ${flags}`);
    expect(JSON.parse(config)).toEqual({
      target: ['posix', 'windows'],
      codec: 'percent',
      domains: ['a.org', 'b.org'],
      prefix: 'p',
      suffix: 's',
      maxLength: 20,
      reserved: ['pas'],
      case: 'lower',
      unicode: 'compose',
      escape: '_',
    });
    const cwd = scratch(context, { 'site.json': config });
    expect(await namecodec('encode --config site.json A@a.org b@b.org', { cwd })).toEqual(
      ok('p_61s\npb_01s\n'),
    );
  });

  it.for([
    ['encode --target windos a', 'Did you mean "windows"?'],
    ['encode --max-length x a', 'whole number'],
    ['encode --nonsense', 'unknown option'],
    ['encode --input missing', 'no such file'],
    ['encode --input list a', 'Give one or the other'],
    ['encode --encoding klingon', 'Unknown encoding'],
    ['encode --config list a', 'is not JSON'],
    ['encode --config list --prefix u a', 'Drop the other flags'],
    ['encode --plugin ./missing.js a', 'Cannot load'],
    ['encode --output missing/names a', 'Cannot write'],
    ['decode --ledger missing a', 'is no ledger'],
    ['check --tree missing', 'no such file'],
    ['check --tree . --input list', 'no names beside it'],
  ])('takes "%s" for wrong usage', async ([args, advice], context) => {
    expect(await namecodec(args, { cwd: scratch(context, { list: 'a\n' }) })).toEqual({
      status: 2,
      stdout: '',
      stderr: containing(advice),
    });
  });

  it('explains itself', async () => {
    const { version } = readJson('package.json');
    expect(await namecodec('--version')).toEqual(ok(`${version}\n`));
    expect(await namecodec('encode --help')).toEqual(ok(containing('Examples:\n  namecodec encode')));
    expect(await namecodec('targets')).toEqual(ok(expect.stringMatching(/^afs-user +17 +AFS/m)));
    expect(await namecodec('targets ntfs')).toEqual(
      ok(expect.stringMatching(/^windows: .*^Illegal stems +con prn/ms)),
    );
  });

  it('checks names and paths, and fails only over what is illegal', async () => {
    expect(await namecodec('check --target windows a.txt nul')).toMatchObject({
      status: 1,
      stdout: containing('a.txt: ok\nnul: illegal RESERVED_NAME'),
    });
    expect(await namecodec('check --target windows .profile')).toEqual(ok(containing('hazard BAD_START')));
    expect(await namecodec('check --target windows --path C:\\a\\b')).toEqual(ok('C:\\a\\b: ok\n'));
  });

  it('checks a path from the root, or with steps up, only with --absolute', async () => {
    expect(await namecodec('check --absolute /a/b ../a')).toEqual(ok('/a/b: ok\n../a: ok\n'));
    expect((await namecodec('check --path ../a')).status).toBe(1);
    expect((await namecodec('check --absolute /a/nul')).stdout).toContain('RESERVED_NAME');
  });

  it('checks a tree, following no link', async (context) => {
    const cwd = scratch(context, {
      'tree/a/Notes': '',
      'tree/a/notes': '',
      'tree/why?\x1b': '',
      'tree/notes': '',
      'outside/nul': '',
      'clean/a': '',
    });
    symlinkSync('../outside', join(cwd, 'tree/link'));
    const { status, stdout } = await namecodec('check --tree tree --target windows', { cwd });
    expect(status).toBe(1);
    expect(stdout.split('\n')).toEqual([
      containing('illegal: why?\\u001b: BAD_CHARACTER'),
      'collision: "a/Notes" "a/notes"',
      '',
    ]);
    expect(await namecodec('check --tree clean --target windows', { cwd })).toEqual(ok(''));
  });

  it('compares codecs on one string, and on a list', async () => {
    expect(await namecodec('compare john.smith@gmail.com')).toEqual(
      ok(expect.stringMatching(/^readable +21 +john-smith--gmail-com$/m)),
    );
    const table = await namecodec('compare', { input: 'a@example.com\nb@example.com\n' });
    expect(table).toEqual(
      ok(expect.stringMatching(/^readable +100.0% +100.0% +14.0 +14$.*example.com \(2\)/ms)),
    );
  });

  it('detects a target', async (context) => {
    expect((await namecodec(['detect', scratch(context), '--json'])).stdout).toMatch(
      /^\{"target":"\w+","reason":"The file system is /,
    );
  });

  it("takes a plug-in's codec, and its errors", async (context) => {
    const plugin = `
      import { defineCodec, NameError } from '${pathToFileURL(fromRoot('dist/index.js'))}';
      const reverse = (text) => [...text].reverse().join('');
      export default defineCodec({ id: 'backwards', description: 'Right to left', create({ target }) {
        if (target === 'dos') throw new NameError('BAD_OPTIONS', 'Not on dos.');
        return { encode: reverse, decode: reverse };
      } });`;
    const cwd = scratch(context, { 'plugin.mjs': plugin });
    const encode = 'encode --plugin plugin.mjs --codec backwards';
    expect(await namecodec(`${encode} sam toor`, { cwd })).toEqual(ok('mas\nxx-root\n'));
    expect((await namecodec(`${encode} --target dos a`, { cwd })).stderr).toBe(
      'namecodec: BAD_OPTIONS: Not on dos.\n',
    );
    expect(await namecodec('codecs --plugin plugin.mjs', { cwd })).toEqual(
      ok(containing('backwards  Right to left')),
    );
  });

  it("plans a migration, and warns where a new name is another's old one", async (context) => {
    const cwd = scratch(context, {
      'old.json': '{"domains":["a.org"]}',
      'new.json': '{"domains":["b.org"]}',
    });
    const input = 'sam\nsam--b-org\nann--c-org\n';
    expect(await namecodec('migrate --from old.json --to new.json', { cwd, input })).toEqual({
      status: 0,
      stdout: 'sam\tsam--a-org\nsam--b-org\tsam\n',
      stderr: containing("sam, the new name of sam--b-org, is another's old name"),
    });
  });

  it('says where a migration needs a temporary name', async (context) => {
    const cwd = scratch(context, {
      'old.json': '{"domains":["a.org","b.org"]}',
      'new.json': '{"domains":["b.org","a.org"]}',
    });
    expect((await namecodec('migrate --from old.json --to new.json sam sam--1', { cwd })).stderr).toContain(
      'temporary name',
    );
  });

  it('makes no ledger for an input that is missing', async (context) => {
    const cwd = scratch(context);
    expect((await namecodec('encode --ledger names --input missing', { cwd })).status).toBe(2);
    expect(readdirSync(cwd)).toEqual([]);
  });

  it('fails a migration that would merge two accounts', async (context) => {
    const cwd = scratch(context, { 'old.json': '{}', 'new.json': '{"case":"lower"}' });
    expect(await namecodec('migrate --from old.json --to new.json sam sam-0g', { cwd })).toMatchObject({
      status: 1,
      stderr: containing('would both become sam'),
    });
  });

  it('keeps, lists and verifies a ledger', async (context) => {
    const cwd = scratch(context);
    const address = 'alexandra.montgomery@research.example.org';
    expect(
      await namecodec(`encode --target legacy-user --ledger names ${address} sam`, { cwd }),
    ).toMatchObject({ status: 0, stdout: 'z6alex7a\nsam\n' });
    expect(await namecodec('decode --ledger names z6alex7a', { cwd })).toEqual(ok(`${address}\n`));
    expect(await namecodec('ledger list names', { cwd })).toEqual(ok(`z6alex7a\t${address}\n`));
    expect(await namecodec('ledger verify names', { cwd })).toEqual(ok('1 entry, 0 damaged\n'));

    const entry = readdirSync(join(cwd, 'names'), { recursive: true }).find((path) => path.length > 20);
    rmSync(join(cwd, 'names', entry));
    writeFileSync(join(cwd, 'names', entry), '');
    expect(await namecodec('ledger verify --ledger names', { cwd })).toEqual({
      status: 1,
      stdout: '1 entry, 1 damaged\n',
      stderr: containing(entry),
    });
  });
});
