// What the command takes an input for, when no flag and no extension says.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { isTable } from '../../src/cli/table/evidence.js';
import { CLI, namecodec } from '../support/programs.js';
import { scratch } from '../support/scratch.js';

const ENCODE = 'encode --domain example.com';
const TABLE = 'Name\tEmail\nJörg\tjorg@example.com\n';
const RESULT = 'Name\tEmail\tusername\nJörg\tjorg@example.com\tjorg\n';
const LDIF = `version: 1

# A comment that is
 mail: folded@example.com
dn: ou=people,dc=example,dc=com

dn: uid=ann,dc=example,dc=com
uid: ann
mailHost: mx@example.com
MAIL: ann@exam
 ple.com

dn:: dWlkPWJvYg==
uid: bob
jpegPhoto:: ${'QUJD\n '.repeat(30_000)}QUJD
mail;x-work:: em/Dq0BleGFtcGxl
 LmNvbQ==
`;

describe('by its content, a text is', () => {
  it.for([
    'Email\na@example.com',
    'Name,Email',
    'sep=;\na;b',
    'Staff, by admin@example.com\n\nName,E-Mail-Adresse\nAnn,Ann <a@example.com>',
    'version:v1.0\nUser name [userPrincipalName] Required\na@example.com',
    '氏名;連絡先\nAnn;a@example.com\nBob;',
    'Work,Home\na@example.com,a@example.org',
    'Name|Email\nAnn|a@example.com',
    'Ann\ta@example.com',
    'Ann,a@example.com\nBob,b@example.com',
    '"a@example.com"\t"Lee, Ann"\n"b@example.com"\t"Roe, Bob"',
  ])('a table: %j', (text) => expect(isTable(text, 'strings')).toBe(true));

  it.for([
    'Lee, Ann <a@example.com>\nRoe, Bob <b@example.com>',
    'a@example.com, b@example.com\nc@example.com, d@example.com',
    'a@example.com;\nb@example.com;',
    'a@example.com (Lee, Ann), b@example.com\nc@example.com (Roe, Cy), d@example.com',
    'john,smith@example.com',
    'john,smith@example.com\na@example.com',
    'samlp|site|a@example.com\nsamlp|site|b@example.com',
    'Lee, Ann\nRoe, Bob',
    'N/A\na@example.com',
    'Ann <a@example.com>\nno email\nBob <b@example.com>',
    'ismail\na@example.com',
    'mail\nroot',
  ])('a list: %j', (text) => expect(isTable(text, 'strings')).toBe(false));
});

describe.concurrent('on standard input', () => {
  it("Excel's Unicode text is a table, whose output decodes", async () => {
    const input = Buffer.from(`\ufeff${TABLE.replaceAll('\n', '\r\n')}`, 'utf16le');
    expect(await namecodec(ENCODE, { input })).toMatchObject({ status: 0, stdout: RESULT });
    const { stdout } = await namecodec('decode --domain example.com --pairs', { input: RESULT });
    expect(stdout).toBe('jorg\tjorg@example.com\n');
  });

  it.for([`${ENCODE} --verbatim`, 'encode --target linux'])(
    '%s takes every line for a string',
    async (command) => {
      const { stdout } = await namecodec(`${command} --json`, { input: 'dn: a\nName,Email\n' });
      expect(stdout.match(/"input":"[^"]*"/g)).toEqual(['"input":"dn: a"', '"input":"Name,Email"']);
    },
  );

  it.for(['ann@example.com', '"Lee, Ann" <ann@example.com>', 'ann-lee'])(
    'a program that writes %s gets its answer without closing the pipe',
    async (line, { onTestFinished }) => {
      const child = spawn(process.execPath, [CLI, 'encode']);
      onTestFinished(() => child.kill());
      child.stdin.write(`${line}\n`);
      expect(String(await once(child.stdout, 'data'))).toMatch(/^ann/);
    },
  );

  it.for([
    ['-0', 'a\0'],
    ['--verbatim', 'a\n'],
  ])('with %s, so does one that writes a single letter', async ([flag, row], { onTestFinished }) => {
    const child = spawn(process.execPath, [CLI, 'encode', flag]);
    onTestFinished(() => child.kill());
    child.stdin.write(row);
    expect(String(await once(child.stdout, 'data'))).toBe(row);
  });

  it('a header waits for rows that are slow to come', async () => {
    const child = spawn(process.execPath, [CLI, ...ENCODE.split(' ')]);
    child.stdin.write('Name,Kontakt\n');
    setTimeout(() => child.stdin.end('Ann,ann@example.com\n'), 1500);
    expect((await child.stdout.toArray()).join('')).toBe('Name,Kontakt,username\nAnn,ann@example.com,ann\n');
  });

  it.for([
    ['vCard', 'BEGIN:VCARD\nVERSION:3.0\nEMAIL:a@example.com\nEND:VCARD\n'],
    ['JSON', '[\n  {"mail": "a@example.com"}\n]\n'],
    ['JSON', '{"mail":"a@example.com"}\n'],
    ['XML', '<?xml version="1.0"?>\n<a/>\n'],
    ['HTML', '<!DOCTYPE html>\n'],
    ['lined up with spaces', '\r\nName    mail\r\n----    ----\r\nAnn Lee a@example.com\r\n'],
    ['PDF', '%PDF-1.7\n'],
    ['.xls', Buffer.from('d0cf11e0a1b11ae1', 'hex')],
    ['gzip', gzipSync('a@example.com\n')],
  ])('%s is refused by name, and no ledger is made', async ([format, input], context) => {
    const cwd = scratch(context);
    expect(await namecodec(`${ENCODE} --ledger names`, { cwd, input })).toEqual({
      status: 2,
      stdout: '',
      stderr: expect.stringContaining(format),
    });
    expect(readdirSync(cwd)).toEqual([]);
  });
});

describe.concurrent('LDIF', () => {
  it('gives the values of mail, folded or in Base64', async () => {
    expect(await namecodec(`${ENCODE} --strict`, { input: LDIF.replaceAll('\n', '\r\n') })).toEqual({
      status: 0,
      stdout: 'ann\nzo-8oj\n',
      stderr: expect.stringContaining('get no result: 1 of 3'),
    });
  });

  it('gives the attribute that --column names, on any target', async () => {
    expect((await namecodec('encode -t portable --column UID', { input: LDIF })).stdout).toBe('ann\nbob\n');
  });

  it.for([
    [`${ENCODE} --column email`, 'uid, mailHost'],
    ['decode', 'such as uid'],
  ])('asks for an attribute in %s', async ([command, advice]) => {
    expect(await namecodec(command, { input: LDIF })).toEqual({
      status: 2,
      stdout: '',
      stderr: expect.stringContaining(advice),
    });
  });

  it('fails the values that it cannot read, and follows no link', async () => {
    const values = [
      'mail:: /w==',
      'mail:: a!b',
      'mail:< file:///etc/hostname',
      `mail: ${'a'.repeat(99_000)}`,
    ];
    const input = [...values, 'mail: a@example.com'].map((value) => `dn: x\n${value}\n\n`).join('');
    expect(await namecodec(ENCODE, { input })).toMatchObject({ status: 1, stdout: '\n\n\n\na\n' });
  });

  it('passes over deleted values, and notices several values and a search that was cut short', async () => {
    const change =
      'delete: mail\nmail: old@example.com\n-\nadd: mail\nmail: a@example.com\nmail: b@example.com';
    const input = `dn: x\nchangetype: modify\n${change}\n\nsearch: 2\nresult: 4 Size limit exceeded\n`;
    const { stdout, stderr } = await namecodec(ENCODE, { input });
    expect([stdout, stderr]).toEqual(['a\nb\n', expect.stringMatching(/several values.*cut short/s)]);
  });
});

// The bytes are those of iconv.
it.concurrent.for([
  ['windows-949', '8c63', '똠'],
  ['cp949', 'b0a1', '가'],
  ['big5-hkscs', '8740', '䏰'],
  ['shift_jis', '8740', '①'],
  ['gb18030', '95328236', '𠀀'],
  ['iso-8859-16', 'aa', 'Ș'],
  ['windows-1250', 'a3', 'Ł'],
])('--encoding %s reads %s as %s', async ([encoding, hex, text]) => {
  const input = Buffer.concat([Buffer.from(hex, 'hex'), Buffer.from('@example.com\n')]);
  const { stdout } = await namecodec(`${ENCODE} --json --encoding ${encoding}`, { input });
  expect(JSON.parse(stdout).input).toBe(`${text}@example.com`);
});

it('a byte that the named encoding lacks fails its row', async () => {
  const input = Buffer.from('\xaa@example.com\na@example.com\n', 'latin1');
  expect(await namecodec(`${ENCODE} --encoding windows-1253`, { input })).toMatchObject({
    status: 1,
    stdout: '\na\n',
  });
});
