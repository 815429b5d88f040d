// Results as pairs, and as the cells of a spreadsheet.
import { describe, expect, it } from 'vitest';
import { namecodec } from '../support/programs.js';

const ENCODE = 'encode --domain example.com';

describe.concurrent('--pairs', () => {
  it('keeps each result beside its input, past blank lines, shared lines and failures', async () => {
    const input = 'a@example.com\n\nB <b@example.com>, c@example.com\nN/A\tx\n';
    expect(await namecodec(`${ENCODE} --pairs --strict`, { input })).toMatchObject({
      status: 1,
      stdout: 'a@example.com\ta\nb@example.com\tb\nc@example.com\tc\nN/A\\u0009x\t\n',
    });
  });

  it('fails a result with a tab, which -0 carries', async () => {
    expect(await namecodec('decode -t linux --pairs a%09b')).toMatchObject({
      status: 1,
      stdout: 'a%09b\t\n',
    });
    expect((await namecodec('decode -t linux --pairs -0 a%09b')).stdout).toBe('a%09b\0a\tb\0');
  });
});

describe.concurrent('for a spreadsheet', () => {
  it('phone numbers stay as typed, and formulas are guarded', async () => {
    const phones = ['+44 7700 900000', '+1 (555) 010-0000 x12', '+49 30/1234-56', '+33.1.23.45.67.89'];
    const formulas = ['=1+1', '+1+1', '-2+3', '+1 555+cmd|x!A0', '+SUM(1)', '@A1'];
    const input = `Email;Note\n${[...phones, ...formulas].map((cell) => `a@example.com;${cell}\n`).join('')}`;
    const { stdout } = await namecodec(ENCODE, { input });
    expect(stdout.match(/(?<=com;).*(?=;a)/g)).toEqual([...phones, ...formulas.map((cell) => `'${cell}`)]);
  });

  it.for([
    ['jan.2000', '"jan-2000" on line 2 into a date'],
    ['march1', '"march1" on line 2 into a date'],
    ['true', '"true" on line 2 into a boolean'],
    ['jan.smith', undefined],
    ['jan123', undefined],
  ])('the name of %s@ gets the notice %s', async ([local, advice]) => {
    const { stderr } = await namecodec(`${ENCODE} --column email`, {
      input: `Email\n${local}@example.com\n`,
    });
    expect(stderr).toEqual(advice ? expect.stringContaining(advice) : '');
  });

  it('no notice is given for plain lines', async () => {
    expect(await namecodec(`${ENCODE} true@example.com`)).toEqual({
      status: 0,
      stdout: 'true\n',
      stderr: '',
    });
  });
});
