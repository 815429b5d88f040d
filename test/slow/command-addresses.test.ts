// What becomes of the rows that administrators paste, whichever way they come in.
import { describe, expect, it } from 'vitest';
import { CLI, namecodec, needs, run } from '../support/programs.js';
import { scratch } from '../support/scratch.js';

const ENCODE = ['encode', '--domain', 'example.com'];
const WRAPPED = ['John Smith <john@example.com>', 'SMTP:di@example.com', 'jo\u00adhanna@example.com.'];
const PASTED = '"Smith, John" <john@example.com>; Bob <bob@example.org>';
const DAMAGED = ['john@@example.com', 'john @example.com', 'john@example,com', 'N/A', 'o’neil@example.com'];

const lines = (texts) => texts.map((text) => `${text}\n`).join('');
const quoted = (text) => `"${text.replaceAll('"', '""')}"`;

const WAYS = {
  arguments: (texts, flags = []) => namecodec([...ENCODE, '--json', ...flags, ...texts]),
  lines: (texts, flags = []) => namecodec([...ENCODE, '--json', ...flags], { input: lines(texts) }),
  cells: (texts, flags = []) =>
    namecodec([...ENCODE, '--json', '--column', 'who', ...flags], {
      input: lines(['Who', ...texts.map(quoted)]),
    }),
};

const outcomesOf = ({ stdout }) =>
  stdout
    .trim()
    .split('\n')
    .map(JSON.parse)
    .map(({ result, error }) => result ?? error);

describe.concurrent.for(Object.entries(WAYS))('as %s', ([way, encode]) => {
  it('wrapped addresses are unwrapped, with a notice', async () => {
    const ran = await encode(WRAPPED, ['--strict']);
    expect([ran.status, outcomesOf(ran)]).toEqual([0, ['john', 'di', 'johanna']]);
    expect(ran.stderr).toContain('is read as "john@example.com"');
  });

  it('several addresses get a result each, but in a cell', async () => {
    const ran = await encode([PASTED]);
    expect([ran.status, outcomesOf(ran)]).toEqual(
      way === 'cells' ? [1, ['BAD_INPUT']] : [0, ['john', 'bob--example-org']],
    );
    expect(ran.stderr).toMatch(/several addresses/i);
  });

  it('--verbatim gives the names of version 1.0', async () => {
    const ran = await encode([WRAPPED[0], ' mailto:cy@example.com'], ['--verbatim']);
    expect(outcomesOf(ran)).toEqual(['z4fg68b53g2z9lkh0rh-etwxkm', 'mailto-7lcy']);
  });

  it('--strict with --verbatim trims nothing', async () => {
    const texts = ['\u200bann@example.com', ' ann@example.com', 'ann@example.com\u00a0', 'ann@example.com'];
    const ran = await encode(texts, ['--strict', '--verbatim']);
    expect([ran.status, outcomesOf(ran)]).toEqual([1, ['BAD_INPUT', 'BAD_INPUT', 'BAD_INPUT', 'ann']]);
  });

  it('damaged addresses get a notice each, and fail with --strict', async () => {
    const texts = ['ann@example.com', ...DAMAGED];
    const lenient = await encode(texts);
    expect([lenient.status, lenient.stderr.match(/no plain address/g).length]).toEqual([0, 5]);
    const strict = await encode(texts, ['--strict']);
    expect([strict.status, outcomesOf(strict)]).toEqual([1, ['ann', ...DAMAGED.map(() => 'BAD_INPUT')]]);
  });
});

describe.concurrent('an address', () => {
  it.for([
    ['-d example.com', 'a@Example.COM', true],
    ['-d Example.com', 'a@example.com', true],
    ['-d bücher.example', 'a@xn--bcher-kva.example', true],
    ['-d xn--bcher-kva.example --preset username', 'a@Bücher.example', true],
    ['-d bücher.example --case lower', 'a@BÜCHER.example', false],
    ['-d example.com --preset username', 'a@Example.COM', false],
    ['-d example.com -d Example.COM', 'a@Example.COM', false],
    ['-d example.com', 'a@Example.ORG', false],
  ])('under %s, has another spelling of a listed domain in %s: %s', async ([flags, address, isOther]) => {
    const { stderr } = await namecodec(`encode ${flags} ${address}`);
    expect(stderr).toEqual(isOther ? expect.stringMatching(/notice: .*another spelling/) : '');
    expect((await namecodec(`encode --strict ${flags} ${address}`)).status).toBe(isOther ? 1 : 0);
  });

  it('that is an unset variable gets a notice, and fails with --strict', async () => {
    expect((await namecodec(['encode', ''])).stderr).toContain('"" on argument 1 is no plain address');
    expect(await namecodec(['encode', '--strict', ''])).toMatchObject({ status: 1, stdout: '\n' });
  });

  it('is not asked of a list of ids', async () => {
    expect(await namecodec('encode', { input: 'sam\nauth0|1\n' })).toMatchObject({ status: 0, stderr: '' });
  });

  it('that is missing from its cell fails with --strict, unlike a blank row', async () => {
    const input = 'Name,Email\nAnn,\n,\nBob,bob@example.com\n';
    const { status, stderr } = await namecodec('encode --strict', { input });
    expect([status, stderr.match(/line \d: \w+/g)]).toEqual([1, ['line 2: BAD_INPUT']]);
  });

  it('among a thousand on one line gets its name', async () => {
    const names = Array.from({ length: 1000 }, (_, number) => `user${number}`);
    const input = names.map((name) => `"Lee, A" <${name}@example.com>`).join('; ');
    expect(await namecodec(ENCODE, { input })).toMatchObject({ status: 0, stdout: lines(names) });
  });

  it('stays wrapped on a file target, and with -0', async () => {
    expect((await namecodec('encode -t linux mailto:a@example.com')).stdout).toBe('mailto:a@example.com\n');
    expect((await namecodec([...ENCODE, '-0'], { input: 'mailto:cy@example.com\0' })).stdout).toBe(
      'mailto-7lcy\0',
    );
  });

  it('is demanded by --strict on a file target too', async () => {
    expect(await namecodec('encode -t linux --strict a@example.com N/A')).toMatchObject({
      status: 1,
      stdout: 'a@example.com\n\n',
    });
  });

  it('has one name in a ledger, wrapped or not', async (context) => {
    const cwd = scratch(context);
    const address = 'alexandra.montgomery@research.example.org';
    const input = `Alex <${address}>, ${address}\n`;
    const { stdout } = await namecodec('encode --target legacy-user --ledger names', { cwd, input });
    expect(stdout).toBe('z6alex7a\nz6alex7a\n');
  });
});

describe.concurrent('an argument that is not UTF-8', () => {
  const withLatin1 = (args) =>
    run('sh', ['-c', `"$0" "$1" ${args.replace('ö', "$(printf '\\366')")}`, process.execPath, CLI]);

  it.for([
    'encode',
    'encode --verbatim',
    'encode -0',
    'encode -t linux',
    'decode -t linux',
    'check -t linux',
  ])('fails in %s', async (command) => {
    const { status, stdout, stderr } = await withLatin1(`${command} jörg@example.com`);
    expect([status, stdout.length]).toEqual([1, 1]);
    expect(stderr).toContain('argument 1: BAD_INPUT');
  });

  it('fails after a launcher has replaced its bytes', async () => {
    expect(await namecodec('encode j\ufffdrg@example.com')).toMatchObject({ status: 1, stdout: '\n' });
  });

  it("is wrong usage as a flag's value", async () => {
    expect(await withLatin1('encode --domain köln.example a')).toMatchObject({ status: 2, stdout: '' });
  });

  it("is told from a true U+FFFD in a file's name", async (context) => {
    needs(context, '/proc/self/cmdline');
    expect((await namecodec('encode -t linux a\ufffd')).status).toBe(0);
  });
});
