import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { namecodec } from '../support/programs.js';
import { scratch } from '../support/scratch.js';

const ENCODE = 'encode --domain example.com';
const TABLE = 'Name,Email\nJohn,john.smith@example.com\nZoë,zoë@example.com\n';
const RESULT = 'Name,Email,username\nJohn,john.smith@example.com,john-smith\nZoë,zoë@example.com,zo-8oj\n';

const withSeparator = (separator) => [TABLE, RESULT].map((text) => text.replaceAll(',', separator));
const encodeFile = (context, content, flags = '', file = 'staff.csv') =>
  namecodec(`${ENCODE} --input ${file} ${flags}`.trim(), { cwd: scratch(context, { [file]: content }) });

describe.concurrent('a table', () => {
  it.for([
    ['with commas', TABLE, RESULT],
    ['with semicolons', ...withSeparator(';')],
    ['with tabs', ...withSeparator('\t')],
    ['with a sep= line', ...withSeparator('|').map((text) => `sep=|\n${text}`)],
    ['with a title', `Staff\n\n${TABLE}`, `Staff\n\n${RESULT}`],
    ['with a padded title', `Staff,\n${TABLE}`, `Staff,\n${RESULT}`],
    ['with every cell quoted', TABLE.replace(/[^,\n]+/g, '"$&"'), RESULT],
    [
      'with separators and line breaks in cells',
      ...[TABLE, RESULT].map((text) => text.replace('John', '"Smith, ""J""\nJohn"')),
    ],
    ['with empty rows and cells', `${TABLE}\n,\nAnn,\n`, `${RESULT}\n,,\nAnn,,\n`],
    [
      'from Excel as Unicode text',
      Buffer.from(`\ufeff${TABLE.replaceAll(',', '\t').replaceAll('\n', '\r\n')}`, 'utf16le'),
      withSeparator('\t')[1],
    ],
    ['in Windows-1252', Buffer.from(TABLE, 'latin1'), RESULT],
  ])('%s', async ([, table, result], context) => {
    for (const flags of ['--column EMAIL', '']) {
      expect(await encodeFile(context, table, flags)).toMatchObject({ status: 0, stdout: result });
    }
  });

  it('on standard input, by the number of its column', async () => {
    expect((await namecodec(`${ENCODE} --column 2`, { input: TABLE })).stdout).toBe(RESULT);
    expect((await namecodec(`${ENCODE} --column 2`, { input: 'Ann,ann@example.com\n' })).stdout).toBe(
      'Ann,ann@example.com,ann\n',
    );
  });

  it.for([
    ['no such column', TABLE, '--column mail', 'The columns are: 1 "Name", 2 "Email"'],
    [
      'two columns of addresses',
      'Work,Home\na@example.com,a@example.org\n',
      '',
      'The columns are: 1 "Work", 2 "Home"',
    ],
    ['no rows', '', '', 'empty'],
    ['the bytes of a workbook', 'PK\x03\x04rest', '', 'save it as CSV'],
  ])('with %s is wrong usage', async ([, table, flags, advice], context) => {
    expect(await encodeFile(context, table, flags)).toEqual({
      status: 2,
      stdout: '',
      stderr: expect.stringContaining(advice),
    });
  });

  it('with bad rows, whose cells stay empty', async (context) => {
    const table = `Name,Email\n"Ann,ann@example.com\nBob,${'b'.repeat(9000)}\nCy,cy@example.com\nDi,"${'d'.repeat(3e6)}"\nEd,ed@example.com\n`;
    const { status, stdout, stderr } = await encodeFile(context, table, '--column email');
    expect(status).toBe(1);
    expect(stdout.split('\n').map((line) => line.split(',').at(-1))).toEqual([
      'username',
      '',
      '',
      'cy',
      '',
      'ed',
      '',
    ]);
    expect(stderr.match(/line \d: \w+/g)).toEqual([
      'line 2: BAD_INPUT',
      'line 3: INPUT_TOO_LONG',
      'line 5: INPUT_TOO_LONG',
    ]);
  });

  it('with formulas, which are written as text', async (context) => {
    const table = 'Note,Email\n=1+1,a@example.com\n-5,b@example.com\n';
    const notes = async (flags) => (await encodeFile(context, table, flags)).stdout.match(/^[^,\n]+/gm);
    expect(await notes('')).toEqual(['Note', "'=1+1", '-5']);
    expect(await notes('--keep-formulas')).toEqual(['Note', '=1+1', '-5']);
  });

  it('keeps its byte-order mark in a file, and decodes again', async (context) => {
    const cwd = scratch(context, { 'staff.csv': `\ufeff${TABLE}` });
    await namecodec(`${ENCODE} --input staff.csv --output accounts.csv`, { cwd });
    expect(readFileSync(join(cwd, 'accounts.csv'), 'utf8')).toBe(`\ufeff${RESULT}`);
    const { stdout } = await namecodec('decode --domain example.com --input accounts.csv --column username', {
      cwd,
    });
    expect(stdout.split('\n')[2]).toBe('Zoë,zoë@example.com,zo-8oj,zoë@example.com');
  });
});
