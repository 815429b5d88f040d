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
    ['with spaces around its quotes', TABLE.replace(/[^,\n]+/g, ' "$&" '), RESULT],
    ['that ends in Ctrl-Z', `${TABLE}\x1a`, RESULT],
    ['with an address in its title', `By,admin@example.com\n${TABLE}`, `By,admin@example.com\n${RESULT}`],
    ['with the heading in its title too', `Email,first\n${TABLE}`, `Email,first\n${RESULT}`],
    [
      'with one side note',
      'Email,\na@example.com,\nb@example.com,left\n',
      'Email,,username\na@example.com,,a\nb@example.com,left,b\n',
    ],
    ['in Windows-1252', Buffer.from(TABLE, 'latin1'), RESULT],
  ])('%s', async ([form, table, result], context) => {
    // Where the layout is in doubt, naming the column takes another path.
    for (const flags of /title|sep=|note/.test(form) ? ['--column EMAIL', ''] : ['']) {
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
      'Name,Work,Home\nAnn,a@example.com,a@example.org\n',
      '',
      'They are: 2 "Work", 3 "Home".',
    ],
    ['addresses that are not under Email', 'Email,Backup\n,a@example.com\n', '', 'Several columns may'],
    [
      'display names beside addresses',
      'Email,Boss\nA <a@example.com>,b@example.com\n',
      '',
      'Several columns hold',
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

  it.for([3, 250, 60_000])(
    'with an unclosed quote before %i more rows, which all get names',
    async (count, context) => {
      const rows = Array.from({ length: count }, (_, row) => `User,u${row}@example.com\n`).join('');
      const { status, stdout, stderr } = await encodeFile(
        context,
        `Name,Email\n"Bob,bob@example.com\n${rows}`,
        '--column email',
      );
      expect([status, stdout.match(/,u\d+\n/g).length, stderr.match(/line \d+: \w+/g)]).toEqual([
        1,
        count,
        ['line 2: BAD_INPUT'],
      ]);
    },
  );

  it.for([
    [
      'Boss',
      'Name,Email,Boss\nLee, Jo,jo@example.com,boss@example.com\nAnn,ann@example.com,boss@example.com\n',
    ],
    ['Email', 'Name,Email,Phone\nLee, Jo,jo@example.com,\nAnn,ann@example.com,1\n'],
    ['Email', 'Name,Email\n1,Jo,jo@example.com\n'],
  ])('with a shifted row, which gets no name from the column %s', async ([column, table], context) => {
    expect(await encodeFile(context, table, `--column ${column}`)).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('line 2: BAD_INPUT'),
    });
  });

  it('without a header, whose first row is not taken for a title', async (context) => {
    const { stdout } = await encodeFile(context, 'a@example.com,,\nb@example.com,Bo,IT\n', '--column 1');
    expect(stdout).toBe('a@example.com,,,a\nb@example.com,Bo,IT,b\n');
  });

  it.for([
    ['Name,Email,Note\nA,a@example.com,"\nB,b@example.com,"\n', 'line 2 runs on'],
    ['Name,Email\nA,N/A\nB,b@example.com\n', '"N/A" on line 2 is no plain address'],
  ])('with a doubtful row, which gets a notice: %j', async ([table, advice], context) => {
    expect((await encodeFile(context, table, '--column email')).stderr).toContain(advice);
  });

  it('with a bad row is not written over', async (context) => {
    const table = `${TABLE}"Bob,bob@example.com\n`;
    const cwd = scratch(context, { 'staff.csv': table });
    expect((await namecodec(`${ENCODE} --input staff.csv --output staff.csv`, { cwd })).status).toBe(1);
    expect(readFileSync(join(cwd, 'staff.csv'), 'utf8')).toBe(table);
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
    const { stdout } = await namecodec('decode --domain example.com --input accounts.csv', {
      cwd,
    });
    expect(stdout.split('\n')[2]).toBe('Zoë,zoë@example.com,zo-8oj,zoë@example.com');
  });
});
