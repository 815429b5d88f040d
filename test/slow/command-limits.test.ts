// Large input passes in a small heap, or is refused by its limit.
import { describe, expect, it } from 'vitest';
import { CLI, run } from '../support/programs.js';
import { scratch } from '../support/scratch.js';
import { rows, workbook } from '../support/workbooks.js';

const refusal = (advice) => ({ status: 2, stdout: '', stderr: expect.stringContaining(advice) });
const times = (count, write) => Array.from({ length: count }, (_, index) => write(index));

const encodeInHeap = (context, megabytes, args, file) =>
  run(process.execPath, [`--max-old-space-size=${megabytes}`, CLI, 'encode', ...args.split(' ')], {
    cwd: scratch(context, { file }),
  });

describe('a workbook', () => {
  it('of 400,000 rows of three columns passes in a heap of 64 MB', async (context) => {
    const count = 400_000;
    const shared = (index) => `<c t="s"><v>${index}</v></c>`;
    const Staff = times(
      count,
      (at) => `<row>${shared(2 * at)}${shared(2 * at + 1)}<c><v>${at}</v></c></row>`,
    );
    const texts = times(count, (at) => `<si><t>Person ${at}</t></si><si><t>u${at}@example.com</t></si>`);
    const file = workbook(
      { Staff: Staff.join('') },
      { 'xl/sharedStrings.xml': `<sst>${texts.join('')}</sst>` },
    );
    const { status, stdout } = await encodeInHeap(context, 64, '-d example.com -i file', file);
    const expected = times(count, (at) => `Person ${at},u${at}@example.com,${at},u${at}\n`).join('');
    expect([status, stdout === expected]).toEqual([0, true]);
  });

  it('is refused by the size that its header states, and where that is untrue', async (context) => {
    const file = workbook({ Staff: rows(['a@example.com']) });
    // The first entry of the directory is the sheet's.
    const size = file.indexOf('PK\x01\x02') + 24;
    file.writeUInt32LE(2_000_000_001, size);
    expect(await encodeInHeap(context, 64, '-i file', file)).toEqual(refusal('over 2000 MB'));
    file.writeUInt32LE(10, size);
    expect(await encodeInHeap(context, 64, '-i file', file)).toEqual(refusal('too many bytes'));
  });

  it('with a text that runs on is refused', async (context) => {
    const file = workbook({ Staff: rows(['a'.repeat(80e6)]) });
    expect(await encodeInHeap(context, 64, '-i file', file)).toEqual(refusal('runs on'));
  });
});

describe('reserved names', () => {
  const names = (count) => times(count, (index) => `u${index}`);

  it('pass up to their limit', async (context) => {
    const { stdout } = await encodeInHeap(context, 256, '--reserved-file file u7', names(500_000).join('\n'));
    expect(stdout).toBe('xx-u7\n');
  });

  it.for([
    ['500,000 reserved names', '--reserved-file', () => names(500_001).join('\n')],
    ['10 MB', '--reserved-file', () => names(11_000).join(`${'a'.repeat(1000)}\n`)],
    ['500,000 reserved names', '--config', () => JSON.stringify({ reserved: names(600_000) })],
    ['over 32 MB', '--config', () => JSON.stringify({ prefix: 'a'.repeat(41e6) })],
  ])('are refused past %s, from %s', async ([limit, flag, write], context) => {
    expect(await encodeInHeap(context, 256, `${flag} file a`, write())).toEqual(refusal(limit));
  });
});
