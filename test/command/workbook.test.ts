import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { strToU8, zipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import { namecodec } from '../support/programs.js';
import { fromRoot, scratch } from '../support/scratch.js';

const ENCODE = 'encode --domain example.com';
// Written by XlsxWriter. It has a cover sheet, a link, a formula, rich text, dates and an empty row.
const STAFF = readFileSync(fromRoot('test/command/fixtures/staff.xlsx'));
const STAFF_AS_CSV = `Name,Email,Start,Shift,Share,Active,Note,username
"Zoë ""Z"" Lee, Jr",zoe@example.com,2024-02-29,08:30:00,0.3,TRUE,'=1+1,zoe
,,,,,,,
Bob Roe,bob@example.com,2023-11-30 17:05:00,,12000,FALSE,"a & <b>
c",bob
`;

const zip = (parts) =>
  Buffer.from(
    zipSync(Object.fromEntries(Object.entries(parts).map(([name, text]) => [name, strToU8(text)])), {
      level: 1,
    }),
  );
const row = (number, text, column = 'A') =>
  `<row r="${number}"><c r="${column}${number}" t="inlineStr"><is><t>${text}</t></is></c></row>`;

/** `sheets` has the XML of each sheet's rows, by its name. */
function workbook(sheets, otherParts = {}) {
  const names = Object.keys(sheets);
  const type = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships';
  const each = (write) => names.map(write).join('');
  return zip({
    ...otherParts,
    'xl/workbook.xml': `<workbook xmlns:r="${type}"><sheets>${each((name) => `<sheet name="${name}" r:id="${name}"/>`)}</sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': `<Relationships>${each((name) => `<Relationship Id="${name}" Type="${type}/worksheet" Target="${name}.xml"/>`)}</Relationships>`,
    ...Object.fromEntries(
      names.map((name) => [
        `xl/${name}.xml`,
        `<worksheet><sheetData>${sheets[name]}</sheetData></worksheet>`,
      ]),
    ),
  });
}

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

  it('that unpacks past the limit is refused, whatever its headers say', async () => {
    const input = workbook({ Staff: row(1, 'a@example.com') }, { 'padding.xml': ' '.repeat(100_000_001) });
    expect(await namecodec(ENCODE, { input })).toEqual(refusal('over 100 MB'));
    // The first part's size stands in its own header, and again in the directory at the end.
    input.writeUInt32LE(10, 22);
    input.writeUInt32LE(10, input.indexOf('PK\x01\x02') + 24);
    expect(await namecodec(ENCODE, { input })).toEqual(refusal('too many bytes'));
  });

  it.for([
    ['a cell in its last corner', row(1, 'a@example.com') + row(1_048_576, 'x', 'XFD')],
    ['a row past the last', '<row r="2000000000"/>'],
  ])('with %s is refused', async ([, rows]) => {
    expect(await namecodec(ENCODE, { input: workbook({ Staff: rows }) })).toEqual(
      refusal('20 million cells'),
    );
  });

  it('that repeats one long text past the limit is refused', async () => {
    const rows = Array.from({ length: 101 }, (_, at) => `<row><c r="A${at + 1}" t="s"><v>0</v></c></row>`);
    const strings = { 'xl/sharedStrings.xml': `<sst><si><t>${'a'.repeat(1e6)}</t></si></sst>` };
    const input = workbook({ Staff: rows.join('') }, strings);
    expect(await namecodec(ENCODE, { input })).toEqual(refusal('over 100 MB'));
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
