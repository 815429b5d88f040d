import { describe, expect, it } from 'vitest';
import { namecodec } from '../support/programs.js';
import { scratch } from '../support/scratch.js';

const ok = (stdout) => ({ status: 0, stdout, stderr: '' });
const configOf = async (args, options) => JSON.parse((await namecodec(`config ${args}`, options)).stdout);

describe.concurrent('a reserved name', () => {
  it.for([
    [['--reserved', 'deploy\nwww'], 'a list with --reserved-file'],
    [['--reserved', 'a b'], 'a list with --reserved-file'],
    [['--reserved', 'ann,bob'], 'a list with --reserved-file'],
    [['--reserved', ''], 'empty'],
    [['--reserved', 'deploy@example.com'], 'not allowed'],
    [['--config', 'site.json'], '"D"'],
    [['--reserved-file', 'list'], '"D"'],
    [['--reserved', 'deploy', '--prefix', 'u-'], 'prefix'],
    [['--reserved', 'Deploy', '--target', 'linux', '--case', 'lower'], 'capitals'],
  ])('that can match no name gets a notice: %j', async ([flags, reason], context) => {
    const cwd = scratch(context, { 'site.json': '{"reserved":["Deploy"]}', list: 'Deploy\n' });
    const { status, stderr } = await namecodec(['encode', ...flags, 'sam'], { cwd });
    expect([status, stderr]).toEqual([0, expect.stringMatching(new RegExp(`protects nothing.*${reason}`))]);
  });

  it('that protects something gets none', async () => {
    expect(await namecodec('encode --reserved deploy --reserved root deploy')).toEqual(ok('xx-deploy\n'));
    expect((await namecodec('encode --target windows --reserved Deploy deploy')).stderr).toBe('');
  });

  it('comes from lists, and from the accounts and groups of getent', async (context) => {
    const cwd = scratch(context, {
      list: '\ufeff# Ours\r\ndeploy\r\n\r\n www  # The web server\r\n',
      group: 'ops:x:1001:ann,bob\nDebian-exim:x:110:\n',
    });
    const input = 'ci:x:1000:1000:CI #1,,,:/home/ci:/bin/sh\n_apt:x:42:65534::/nonexistent:/bin/false\n';
    const flags = '--reserved db --reserved-file list --reserved-file group --reserved-file -';
    const { stdout, stderr } = await namecodec(`config ${flags}`, { cwd, input });
    expect([JSON.parse(stdout).reserved, stderr]).toEqual([['ci', 'db', 'deploy', 'ops', 'www'], '']);
  });

  it('is read once from a pipe, for a new ledger too', async (context) => {
    const options = { cwd: scratch(context), input: 'deploy\n' };
    expect((await namecodec('encode --ledger names --reserved-file - deploy', options)).stdout).toBe(
      'xx-deploy\n',
    );
  });
});

describe.concurrent('a flag', () => {
  it.for([
    'encode -i a --input b',
    'check --tree a --tree b',
    'config --config a --config=b',
    'encode -o a -o b',
  ])('that names a file is wrong usage a second time: %s', async (args, context) => {
    expect(await namecodec(args, { cwd: scratch(context) })).toEqual({
      status: 2,
      stdout: '',
      stderr: expect.stringContaining('given twice'),
    });
  });

  it('of another kind counts the last time, with a notice', async () => {
    expect(await namecodec('encode --prefix a --prefix b sam')).toEqual({
      status: 0,
      stdout: 'bsam\n',
      stderr: expect.stringContaining('given twice'),
    });
  });

  it.for(['-V2', '-V', '--version', '-h'])('takes %s for its value', async (suffix) => {
    expect(await namecodec(`encode --target linux --suffix ${suffix} a`)).toEqual(ok(`a${suffix}\n`));
  });

  it('prints the version after a subcommand, but not for a string that starts alike', async () => {
    const version = await namecodec('--version');
    expect([await namecodec('migrate -V'), await namecodec('ledger --version')]).toEqual([version, version]);
    expect(await namecodec('encode -Vera')).toMatchObject({ status: 2, stdout: '' });
  });

  it("shows no database's password in an error", async () => {
    const { stderr } = await namecodec('encode --leger=postgres://ann:secret@localhost/db');
    expect(stderr).toContain('postgres://…');
    expect(stderr).not.toContain('secret');
  });
});

describe.concurrent('config', () => {
  it('prints a config file as the other flags change it', async (context) => {
    const old = {
      target: 'ad-user',
      domains: ['b.org', 'a.org'],
      prefix: 'u',
      reserved: ['ub'],
      case: 'lower',
    };
    const cwd = scratch(context, { 'site.json': JSON.stringify(old) });
    const flags = '--config site.json -d c.org -d a.org --reserved ua -t afs-user --case distinct';
    expect(await configOf(flags, { cwd })).toEqual({
      target: 'afs-user',
      codec: 'auto',
      domains: ['b.org', 'a.org', 'c.org'],
      prefix: 'u',
      reserved: ['ua', 'ub'],
    });
  });

  it("holds a preset's options, as other flags add to them and override them in any order", async () => {
    expect(await configOf('-t ad-user --preset username -d a.org --unicode distinct')).toEqual({
      target: 'ad-user',
      codec: 'hybrid',
      domains: ['a.org'],
      case: 'lower',
    });
    expect(await configOf('--preset key --overflow fail')).toEqual({ target: 'portable', codec: 'readable' });
  });
});

it('a hashed name fails to decode as any bad row does', async () => {
  const { stdout: input } = await namecodec(`encode --preset key a ${'b'.repeat(400)} c`);
  expect(await namecodec('decode --preset key', { input })).toEqual({
    status: 1,
    stdout: 'a\n\nc\n',
    stderr: expect.stringContaining('line 2: ONE_WAY'),
  });
});
