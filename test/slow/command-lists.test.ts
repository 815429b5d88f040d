// Every ordinary form of a list gives the names of the clean one.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { CLI, namecodec, needs, run } from '../support/programs.js';
import { scratch } from '../support/scratch.js';

const ENCODE = 'encode --domain example.com';
const LIST = 'john.smith@example.com\nzoë@example.com\nšon@example.org\n';
const NAMES = 'john-smith\nzo-8oj\nxx--8rton--example-org\n';

const utf16 = (text) => Buffer.from(text, 'utf16le');
const windows1252 = (text) => Buffer.from(text.replace('š', '\x9a'), 'latin1');
const noticeOf = (topic) =>
  topic ? expect.stringMatching(new RegExp(`^namecodec: notice: .*${topic}.*\n$`)) : '';

describe.concurrent('a list', () => {
  it.for([
    ['in UTF-8', LIST],
    ['with a byte-order mark', `\ufeff${LIST}`],
    ['in UTF-16', utf16(`\ufeff${LIST.replaceAll('\n', '\r\n')}`)],
    ['in big-endian UTF-16', utf16(`\ufeff${LIST}`).swap16()],
    ['in UTF-16 without a mark', utf16(LIST)],
    ['with CRLF', LIST.replaceAll('\n', '\r\n')],
    ['with CR', LIST.replaceAll('\n', '\r')],
    ['with blank lines, and no last line end', `\n${LIST.replaceAll('\n', '\n\n \t\n').trimEnd()}`],
    ['in Windows-1252', windows1252(LIST), 'Windows-1252'],
    [
      'pasted from two encodings',
      Buffer.concat([Buffer.from(LIST.slice(0, 39)), windows1252(LIST.slice(39))]),
      'Windows-1252',
    ],
    ['with spaces around', LIST.replace(/.+/g, ' $&\u00a0\t'), 'trimmed'],
    ['with pasted direction marks', LIST.replace(/.+/g, '\u202a$&\u202c'), 'trimmed'],
    ['decomposed', LIST.normalize('NFD'), 'NFC'],
  ])('%s', async ([, input, topic]) => {
    expect(await namecodec(ENCODE, { input })).toEqual({ status: 0, stdout: NAMES, stderr: noticeOf(topic) });
  });

  it('with accents that are newer than the pinned tables', async () => {
    const [decomposed, composed] = ['\u{11935}\u{11930}', '\u{11938}'];
    const { stdout } = await namecodec(ENCODE, {
      input: `${decomposed}@example.com\n${composed}@example.com\n`,
    });
    expect(stdout).toMatch(/^(.+\n)\1$/);
  });

  it('in the encoding that --encoding names', async () => {
    const input = Buffer.from('zo\x91@example.com\n', 'latin1');
    expect(await namecodec(`${ENCODE} --encoding macintosh`, { input })).toEqual({
      status: 0,
      stdout: 'zo-8oj\n',
      stderr: '',
    });
    expect(await namecodec(`${ENCODE} --encoding utf-8`, { input })).toEqual({
      status: 1,
      stdout: '\n',
      stderr: expect.stringContaining('line 1: BAD_INPUT'),
    });
  });

  it('that is read in many chunks', async () => {
    const { stdout } = await namecodec(ENCODE, { input: LIST.replaceAll('\n', '\r\n').repeat(5000) });
    expect(stdout === NAMES.repeat(5000)).toBe(true);
  });

  it('in UTF-16 without a mark, starting in another script', async () => {
    const input = 'иван@example.com\n';
    expect((await namecodec(ENCODE, { input: utf16(input) })).stdout).toBe(
      (await namecodec(ENCODE, { input })).stdout,
    );
  });

  it('with a NUL, which is refused', async () => {
    expect(await namecodec(ENCODE, { input: 'a\0b@example.com\n' })).toEqual({
      status: 1,
      stdout: '\n',
      stderr: expect.stringContaining('-0'),
    });
  });

  it('that is empty', async () => {
    expect(await namecodec(ENCODE)).toEqual({ status: 0, stdout: '', stderr: noticeOf('nothing') });
  });

  it('with rows that differ only in case', async () => {
    const input = 'sam@example.com\nSam@example.com\nSAM@example.com\n';
    expect((await namecodec(ENCODE, { input })).stderr).toEqual(noticeOf('lines 1 and 2 .*--case lower'));
    expect(await namecodec(`${ENCODE} --case lower`, { input })).toEqual({
      status: 0,
      stdout: 'sam\nsam\nsam\n',
      stderr: '',
    });
  });

  it.for([
    ['username', 'aB3xQ9\nother\nAb3Xq9\n', 'one name', '--case distinct'],
    ['title', 'Notes.txt\nother\nnotes.txt\n', 'one file', '--case distinct --unicode distinct'],
    ['title', 'é\nother\ne\u0301\n', 'one file', '--case distinct --unicode distinct'],
  ])('with two rows that the preset %s merges: %j', async ([preset, input, outcome, cure]) => {
    const { stderr } = await namecodec(`encode --preset ${preset}`, { input });
    expect(stderr).toEqual(noticeOf(`lines 1 and 3 .*${outcome}.* use ${cure}`));
    const cured = await namecodec(`encode --preset ${preset} ${cure}`, { input });
    expect([new Set(cured.stdout.toLowerCase().match(/.+/g)).size, cured.stderr]).toEqual([3, '']);
  });

  it.for(['username', 'title'])('with one row twice, which the preset %s takes calmly', async (preset) => {
    expect((await namecodec(`encode --preset ${preset}`, { input: 'Ann\nAnn\n' })).stderr).toBe('');
  });

  it('whose file is given as an argument', async (context) => {
    const cwd = scratch(context, { 'staff.csv': LIST, 'folder/other': '' });
    expect(await namecodec('encode staff.csv', { cwd })).toEqual({
      status: 0,
      stdout: 'staff-csv\n',
      stderr: noticeOf('--input'),
    });
    for (const args of ['encode folder', 'encode --verbatim staff.csv'])
      expect((await namecodec(args, { cwd })).stderr).toBe('');
  });

  it('with a Kelvin sign, which does not become K', async () => {
    expect((await namecodec(`${ENCODE} --case lower`, { input: 'a\u212a@example.com' })).stdout).toBe(
      'a-8w6ju\n',
    );
  });

  it('of file names, whose spaces count', async () => {
    expect((await namecodec('encode --target portable', { input: 'a \n' })).stdout).toBe('a%20\n');
  });

  it('with bad rows, which shift nothing', async () => {
    const input = `a@example.com\n${'x'.repeat(200_000)}\n\nqzxj.wvkf.qzxj@example.com\nb@example.com\n`;
    const { status, stdout, stderr } = await namecodec(`${ENCODE} --max-length 6`, { input });
    expect([status, stdout]).toEqual([1, 'a\n\n\nb\n']);
    expect(stderr.match(/line \d: \w+/g)).toEqual(['line 2: INPUT_TOO_LONG', 'line 4: TOO_LONG']);
  });

  it('of NUL-separated records, taken as they are', async () => {
    const input = '\ufeff a\r\nb \0\0e\u0301\0';
    const { stdout: names } = await namecodec('encode -0', { input });
    expect(await namecodec('decode -0', { input: names })).toEqual({ status: 0, stdout: input, stderr: '' });
  });
});

describe('the output', () => {
  it('is one JSON object a line with --json', async () => {
    const { stdout } = await namecodec(['decode', '--json', '--target', 'linux', 'a%0A%1B%u2028', '/']);
    expect(stdout).toMatch(/^([ -~]+\n){2}$/);
    expect(stdout.trim().split('\n').map(JSON.parse)).toMatchObject([
      { line: 1, input: 'a%0A%1B%u2028', result: 'a\n\x1b\u2028' },
      { line: 2, input: '/', error: 'MALFORMED' },
    ]);
  });

  it('never passes one result as two lines', async () => {
    expect(await namecodec('decode --target linux a%0Ab c')).toEqual({
      status: 1,
      stdout: '\nc\n',
      stderr: expect.stringContaining('--json'),
    });
  });

  it('sends no control character to a terminal', async (context) => {
    needs(context, 'script');
    const command = `"${process.execPath}" "${CLI}" decode -0 --target linux a%1B[2Jb`;
    expect((await run('script', ['-qec', command, '/dev/null'])).stdout).toBe('a\\u001b[2Jb\\u0000');
  });

  it('appears in a file only when complete, even in place of the input', async (context) => {
    const cwd = scratch(context, { list: LIST });
    const child = spawn(process.execPath, [CLI, 'encode', '--output', 'names'], { cwd });
    child.stdin.write(`${'x'.repeat(9000)}\n`);
    await once(child.stderr, 'data');
    expect(readdirSync(cwd)).not.toContain('names');
    child.kill();
    await once(child, 'close');
    expect(readdirSync(cwd)).toEqual(['list']);

    await namecodec(`${ENCODE} --input list --output list`, { cwd });
    expect(readFileSync(join(cwd, 'list'), 'utf8')).toBe(NAMES);
  });

  it('ends quietly at a closed pipe', async () => {
    const script = `"$0" "$1" encode | head -n 1`;
    const { stdout, stderr } = await run('sh', ['-c', script, process.execPath, CLI], {
      input: 'sam\n'.repeat(300_000),
    });
    expect([stdout, stderr]).toEqual(['sam\n', '']);
  });

  it('shows progress on a terminal', async (context) => {
    needs(context, 'script');
    const command = `(echo a; echo b; sleep 2; echo c) | "${process.execPath}" "${CLI}" encode > /dev/null`;
    expect((await run('script', ['-qec', command, '/dev/null'])).stdout).toContain('3 rows');
  });
});
