// Plain names in bulk, and the names of a ledger without them against those of release 1.1.0.
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { presets, targets } from '../../src/index.js';
import { initLedger } from '../../src/node.js';
import { releasedEntry } from '../ledger/release.js';
import { expectLawful, sampleStrings } from '../plain/expect-set.js';
import { HARD_STRINGS } from '../support/hard-strings.js';
import { fromRoot, scratch } from '../support/scratch.js';
import { UNICODE_STRINGS } from '../support/unicode-strings.js';

const STRINGS = [...HARD_STRINGS, ...sampleStrings(300, 2)];

describe.each(Object.keys(targets))('on %s', (target) => {
  it.each([{}, { prefix: 'x', suffix: 'y', reserved: ['xay'], domains: ['example.com'] }, { maxLength: 6 }])(
    'a set gives legal and distinct names with %j',
    (options) => expectLawful({ target, ...options }, STRINGS),
  );

  it('a ledger without "plain" gives the names of release 1.1.0', async (context) => {
    const released = await import(await releasedEntry(context, '1.1.0'));
    const options = { target, codec: 'readable', maxLength: 7, domains: ['example.com'] };
    // Those two lost their letter there.
    const texts = STRINGS.filter((text) => !/[İ\u212a]/.test(text));
    const namesBy = async (init) => (await init(join(scratch(context), 'names'), options)).encodeAll(texts);
    expect(await namesBy(initLedger)).toEqual(await namesBy(released.initLedger));
  });
});

it.each(['macos', 'windows', 'portable'])('a set tells letters beyond ASCII apart on %s', (target) =>
  expectLawful({ target }, UNICODE_STRINGS),
);

it('a set gives legal and distinct names with the preset title', () => expectLawful(presets.title, STRINGS));

it('release 1.1.0 writes no name into a plain ledger, even if it was open before', async (context) => {
  const released = await import(await releasedEntry(context, '1.1.0'));
  const place = join(scratch(context), 'names');
  const ledger = await initLedger(place, presets.username);
  const running = await released.openLedger(place);
  await running.encode('sam@example.com');
  await ledger.configure({ ...ledger.config, plain: true });
  for (const old of [running, await released.openLedger(place)])
    await expect(old.encode('jürgen@example.com')).rejects.toMatchObject({ option: 'plain' });
  expect(await ledger.verify()).toEqual({ entries: 1, problems: [] });
});

it('the table of letters is what its tool generates', (context) => {
  const file = join(scratch(context), 'table.ts');
  execFileSync(process.execPath, ['--import', 'tsx', 'tools/ascii-table.ts', file], { cwd: fromRoot('') });
  expect(readFileSync(file, 'utf8')).toBe(readFileSync(fromRoot('src/plain/ascii.generated.ts'), 'utf8'));
});
