// One run of the built command on each main path. `test/slow/command-*.test.ts` try their corners.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { namecodec } from '../support/programs.js';
import { fromRoot, scratch } from '../support/scratch.js';

const SITE = '--preset username --domain example.com';
// Written by XlsxWriter. It has a cover sheet, a link, a formula, rich text, dates and an empty row.
const STAFF = readFileSync(fromRoot('test/command/fixtures/staff.xlsx'));
const STAFF_AS_CSV = `Name,Email,Start,Shift,Share,Active,Note,username
"Zoë ""Z"" Lee, Jr",zoe@example.com,2024-02-29,08:30:00,0.3,TRUE,'=1+1,zoe
,,,,,,,
Bob Roe,bob@example.com,2023-11-30 17:05:00,,12000,FALSE,"a & <b>
c",bob
`;

describe.concurrent('the command', () => {
  it('names a list, and goes on past a bad row', async () => {
    const input = 'Ann Lee <Ann.Lee@example.com>\nN/A\nbob@example.org\n';
    expect(await namecodec(`encode ${SITE} --strict`, { input })).toEqual({
      status: 1,
      stdout: 'ann-lee\n\nbob--example-org\n',
      stderr: expect.stringContaining('line 2: BAD_INPUT'),
    });
  });

  it('decodes its arguments', async () => {
    expect(await namecodec(`decode ${SITE} ann-lee`)).toEqual({
      status: 0,
      stdout: 'ann.lee@example.com\n',
      stderr: '',
    });
  });

  it('writes a workbook from standard input as CSV', async () => {
    expect(await namecodec(`encode ${SITE}`, { input: STAFF })).toEqual({
      status: 0,
      stdout: STAFF_AS_CSV,
      stderr: expect.stringContaining('Using the sheet "Staff"'),
    });
  });

  it('writes a file for Excel, but not over the workbook', async (context) => {
    const cwd = scratch(context, { staff: STAFF });
    const writeTo = (file) => namecodec(`encode ${SITE} --input staff --output ${file}`, { cwd });
    await writeTo('accounts.csv');
    expect(readFileSync(join(cwd, 'accounts.csv'), 'utf8')).toBe(`\ufeff${STAFF_AS_CSV}`);
    expect(await writeTo('staff')).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('stays as it was'),
    });
    expect(readFileSync(join(cwd, 'staff'))).toEqual(STAFF);
  });
});
