import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { namecodec } from '../support/programs.js';
import { fromRoot, scratch } from '../support/scratch.js';
import { row, workbook, zip } from '../support/workbooks.js';

const ENCODE = 'encode --domain example.com';
// Written by XlsxWriter. It has a cover sheet, a link, a formula, rich text, dates and an empty row.
const STAFF = readFileSync(fromRoot('test/command/fixtures/staff.xlsx'));
const STAFF_AS_CSV = `Name,Email,Start,Shift,Share,Active,Note,username
"Zoë ""Z"" Lee, Jr",zoe@example.com,2024-02-29,08:30:00,0.3,TRUE,'=1+1,zoe
,,,,,,,
Bob Roe,bob@example.com,2023-11-30 17:05:00,,12000,FALSE,"a & <b>
c",bob
`;

const refusal = (advice) => ({ status: 2, stdout: '', stderr: expect.stringContaining(advice) });

describe.concurrent('a workbook', () => {
  it('is written as CSV, from standard input too', async () => {
    expect(await namecodec(ENCODE, { input: STAFF })).toEqual({
      status: 0,
      stdout: STAFF_AS_CSV,
      stderr: expect.stringContaining('Using the sheet "Staff"'),
    });
  });

  it('becomes a file for Excel, and is never replaced or imitated', async (context) => {
    const cwd = scratch(context, { staff: STAFF });
    const writeTo = (file) => namecodec(`${ENCODE} --input staff --output ${file}`, { cwd });
    await writeTo('accounts.csv');
    expect(readFileSync(join(cwd, 'accounts.csv'), 'utf8')).toBe(`\ufeff${STAFF_AS_CSV}`);
    expect(await writeTo('accounts.xlsx')).toEqual(refusal('ends in .csv'));
    expect(await writeTo('staff')).toEqual(refusal('stays as it was'));
    expect(readFileSync(join(cwd, 'staff'))).toEqual(STAFF);
  });

  it('with addresses on two sheets needs --sheet', async () => {
    const input = workbook({ Staff: row(1, 'a@example.com'), Left: row(1, 'b@example.com') });
    expect(await namecodec(ENCODE, { input })).toEqual(refusal('1 "Staff", 2 "Left"'));
    for (const sheet of ['left', '2'])
      expect((await namecodec(`${ENCODE} --sheet ${sheet}`, { input })).stdout).toBe('b@example.com,b\n');
    expect(await namecodec(`${ENCODE} --sheet Gone`, { input })).toEqual(refusal('Unknown sheet'));
  });

  it.for([
    ['OpenDocument', zip({ 'content.xml': '' })],
    ['Word', zip({ 'word/document.xml': '' })],
    ['zip archive. Unpack', zip({ 'staff.csv': '' })],
    ['damaged', STAFF.subarray(0, 2000)],
    ['empty', workbook({ Staff: '' })],
  ])('is told from what only looks like one: %s', async ([advice, input]) => {
    expect(await namecodec(ENCODE, { input })).toEqual(refusal(advice));
  });
});
