// `--output` damages no file.
import { chmodSync, chownSync, lstatSync, readdirSync, readFileSync, statSync, symlinkSync } from 'node:fs';
import { devNull } from 'node:os';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { findWindowsDevice } from '../../src/cli/results/destination.js';
import { CLI, needs, run } from '../support/programs.js';
import { scratch } from '../support/scratch.js';

const LIST = 'ann@example.com\n';

/** A folder with these files, and a shell in it whose `encode` and `namecodec` are ours. */
function setUp(context, files) {
  const cwd = scratch(context, { list: LIST, ...files });
  const define =
    'namecodec() { $LAUNCHER "$0" "$CLI" "$@"; }; encode() { namecodec encode -d example.com "$@"; }';
  return {
    cwd,
    read: (file, encoding = 'utf8') => readFileSync(join(cwd, file), encoding),
    shell: (script) =>
      run('sh', ['-c', `${define}; ${script}`, process.execPath], { cwd, env: { ...process.env, CLI } }),
  };
}

describe.concurrent('--output', () => {
  it.for(['/dev/stderr 2>>log', '/dev/fd/1 >>log', '/dev/fd/7 7>>log', 'log 2>>log', 'link 2>>log'])(
    '%s adds to the log',
    async (redirection, context) => {
      const { shell, read } = setUp(context, { log: 'earlier\n' });
      expect((await shell(`ln -s /dev/stderr link; encode -i list -o ${redirection}`)).status).toBe(0);
      expect(read('log')).toBe('earlier\nann\n');
    },
  );

  it.for(['encode -o f <f', 'encode -o link -i ./f', 'cat f | encode -o f', 'encode -i /dev/stdin -o f <f'])(
    'keeps the only copy of a failed row: %s',
    async (script, context) => {
      const f = `${LIST}${'x'.repeat(9000)}\n`;
      const { shell, read } = setUp(context, { f });
      const { status, stderr } = await shell(`ln -s f link; ${script}`);
      expect([status, stderr, read('f')]).toEqual([1, expect.stringContaining('the only copy'), f]);
    },
  );

  it('replaces another file even if a row failed', async (context) => {
    const { shell, read } = setUp(context, { names: 'old\n' });
    expect((await shell("printf 'a@example.com\\nN/A\\n' | encode --strict -o names")).status).toBe(1);
    expect(read('names')).toBe('a\n\n');
  });

  it.for([
    ['its encoding was guessed', 'Imi\xea;E-mail\r\n\xa3ukasz;lukasz@example.com\r\n', ''],
    ['one of its attributes', 'dn: x\nmail: a@example.com\n', ''],
    ['one of its columns', 'Name,Email\nAnn,a@example.com\n', '--pairs'],
  ])('does not replace the input where it says: %s', async ([reason, f, flags], context) => {
    const { shell, read, cwd } = setUp(context, { f: Buffer.from(f, 'latin1') });
    const { status, stderr } = await shell(`encode -i f -o f ${flags}`);
    expect([status, stderr, read('f', 'latin1')]).toEqual([2, expect.stringContaining(reason), f]);
    expect(readdirSync(cwd)).toEqual(['f', 'list']);
  });

  it.for([
    ['is a hash', `${'ж'.repeat(200)}.mp4\n`, 'namecodec encode --preset title'],
    ['only the address', 'Ann <a@example.com>\n', 'encode'],
    ['only the address', 'a@example.com (Ann)\n', 'encode --pairs'],
    ['names that stay', 'ann\n', 'namecodec migrate --from site.json --to site.json'],
  ])('does not replace a list that could not be got back: %s', async ([reason, f, command], context) => {
    const { shell, read } = setUp(context, { f, 'site.json': '{}' });
    const { status, stderr } = await shell(`${command} -i f -o f`);
    expect([status, stderr, read('f')]).toEqual([2, expect.stringContaining(reason), f]);
  });

  it.for([
    ['a list whose names decode', 'a?\n', 'namecodec encode --preset title', 'a%3F\n'],
    [
      'a table, which keeps its cells',
      'Email\nA <a@example.com>\n',
      'encode',
      'Email,username\nA <a@example.com>,a\n',
    ],
    [
      'a table with a CR in a cell',
      'id\n"a\rb"\n',
      'namecodec encode --preset key --column id',
      'id,encoded\n"a\rb",a%0Db\n',
    ],
  ])('replaces %s', async ([, f, command, result], context) => {
    const { shell, read } = setUp(context, { f });
    expect([(await shell(`${command} -i f -o f`)).status, read('f')]).toEqual([0, result]);
  });

  it.for(['x.xlsx', 'x.XLS', 'x.ods'])('writes no text under the name %s', async (name, context) => {
    const { shell, cwd } = setUp(context);
    const { status, stderr } = await shell(`encode -i list -o ${name}`);
    expect([status, stderr, readdirSync(cwd)]).toEqual([
      2,
      expect.stringContaining('ends in .csv'),
      ['list'],
    ]);
  });

  it('replaces an input whose encoding was named', async (context) => {
    const { shell, read } = setUp(context, {
      f: Buffer.from('Name;Email\n\xa3ukasz;l@example.com\n', 'latin1'),
    });
    await shell('encode -i f -o f --encoding windows-1250');
    expect(read('f')).toBe('\ufeffName;Email;username\nŁukasz;l@example.com;l\n');
  });

  it.for([
    'namecodec encode --config site.json -o site.json sam',
    'namecodec encode --config site.json -o link sam',
    'namecodec migrate --from site.json --to link -o site.json sam',
    'encode --reserved-file site.json -o site.json sam',
    'encode -i site.json --verbatim >>site.json',
  ])('refuses to write onto a file of the run: %s', async (script, context) => {
    const { shell, read } = setUp(context, { 'site.json': '{}' });
    expect([(await shell(`ln -s site.json link; ${script}`)).status, read('site.json')]).toEqual([2, '{}']);
  });

  it('refuses to write into the ledger, even one that is yet to be made', async (context) => {
    const { shell, read, cwd } = setUp(context);
    expect((await shell('encode --ledger names -o names/ledger.json -i list')).status).toBe(2);
    expect(readdirSync(cwd)).toEqual(['list']);
    await shell('encode --ledger names -i list; ln -s names link');
    const before = read('names/ledger.json');
    for (const path of ['names/ledger.json', 'link/new'])
      expect((await shell(`encode --ledger names -o ${path} -i list`)).stderr).toContain("ledger's folder");
    expect([readdirSync(join(cwd, 'names')), read('names/ledger.json')]).toEqual([['ledger.json'], before]);
  });

  it.for([
    ['as root', ''],
    ['without the right to give it away', 'LAUNCHER="setpriv --bounding-set -chown";'],
  ])('leaves a file with its owner, group and mode, %s', async ([, launcher], context) => {
    needs(context, 'root', 'setpriv');
    const { shell, read, cwd } = setUp(context, { names: 'a longer text\n' });
    chownSync(join(cwd, 'names'), 1234, 5678);
    chmodSync(join(cwd, 'names'), 0o640);
    await shell(`${launcher} encode -i list -o names`);
    const { uid, gid, mode } = statSync(join(cwd, 'names'));
    expect([uid, gid, mode & 0o777, read('names')]).toEqual([1234, 5678, 0o640, 'ann\n']);
    expect(readdirSync(cwd)).toEqual(['list', 'names']);
  });

  it('respects a write protection', async (context) => {
    needs(context, 'root', 'setpriv');
    const { shell, read } = setUp(context, { names: 'old\n' });
    const script =
      'chmod a-w names; LAUNCHER="setpriv --bounding-set -dac_override"; encode -i list -o names';
    expect([(await shell(script)).status, read('names')]).toEqual([2, 'old\n']);
  });

  it('writes through a link to a file that is not there yet', async (context) => {
    const { shell, read, cwd } = setUp(context, { 'real/deep/other': '' });
    symlinkSync('real/deep', join(cwd, 'folder'));
    symlinkSync('folder/../names', join(cwd, 'link'));
    await shell('encode -i list -o link');
    expect([lstatSync(join(cwd, 'link')).isSymbolicLink(), read('real/names')]).toEqual([true, 'ann\n']);
  });

  it('adds the byte-order mark for an accent in the last row', async (context) => {
    const rows = (last) => `Name,Email${last}\n${`Ann,ann@example.com${last && ',ann'}\n`.repeat(9000)}`;
    const { shell, read, cwd } = setUp(context, {
      f: Buffer.from(`${rows('')}Zoë,z@example.com\n`, 'latin1'),
    });
    await shell('encode -i f -o out.csv');
    expect(read('out.csv') === `\ufeff${rows(',username')}Zoë,z@example.com,z\n`).toBe(true);
    expect(readdirSync(cwd)).toEqual(['f', 'list', 'out.csv']);
  });

  it.for([
    ['Jörg', '\ufeff'],
    ['Ann', 'sep=;\n'],
  ])('never has both the mark and a sep= line, which Excel misreads: %s', async ([name, start], context) => {
    const { shell, read } = setUp(context, { f: `\ufeffsep=;\r\nName;Email\r\n${name};j@example.com\r\n` });
    await shell('encode -i f -o out.csv');
    expect(read('out.csv')).toBe(`${start}Name;Email;username\n${name};j@example.com;j\n`);
  });
});

it("knows Windows' devices from files", () => {
  for (const path of ['NUL', 'nul:', 'C:\\temp\\Nul'])
    expect(findWindowsDevice(path)).toEqual({ kind: 'device', path: devNull });
  for (const path of ['null', 'C:\\nul\\..\\names.txt', '\\\\.\\C:\\a'])
    expect(findWindowsDevice(path)).toBeUndefined();
  for (const path of ['aux', 'nul.txt', 'COM1'])
    expect(() => findWindowsDevice(path)).toThrow('Cannot write');
  expect(findWindowsDevice('\\\\.\\pipe\\names')).toEqual({ kind: 'device', path: '\\\\.\\pipe\\names' });
});
