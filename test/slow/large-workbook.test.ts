import { describe, expect, it } from 'vitest';
import { namecodec } from '../support/programs.js';
import { row, workbook } from '../support/workbooks.js';

const refusal = (advice) => ({ status: 2, stdout: '', stderr: expect.stringContaining(advice) });

describe('a workbook', () => {
  it('that unpacks past the limit is refused, whatever its headers say', async () => {
    const input = workbook({ Staff: row(1, 'a@example.com') }, { 'padding.xml': ' '.repeat(100_000_001) });
    expect(await namecodec('encode', { input })).toEqual(refusal('over 100 MB'));
    // The first part's size stands in its own header, and again in the directory at the end.
    input.writeUInt32LE(10, 22);
    input.writeUInt32LE(10, input.indexOf('PK\x01\x02') + 24);
    expect(await namecodec('encode', { input })).toEqual(refusal('too many bytes'));
  });

  it('that repeats one long text past the limit is refused', async () => {
    const rows = Array.from({ length: 101 }, (_, at) => `<row><c r="A${at + 1}" t="s"><v>0</v></c></row>`);
    const strings = { 'xl/sharedStrings.xml': `<sst><si><t>${'a'.repeat(1e6)}</t></si></sst>` };
    const input = workbook({ Staff: rows.join('') }, strings);
    expect(await namecodec('encode', { input })).toEqual(refusal('over 100 MB'));
  });
});
