// Law 5. If one of these fails, somebody's account has been renamed: fix the code, never the expected value.
import { createHash } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { build } from 'esbuild';
import { expect, it } from 'vitest';
import { domainTree, localTree } from '../codecs/compression/model.generated.js';
import * as library from '../src/index.js';
import * as unicode from '../src/unicode/tables.generated.js';
import { openPage } from './support/browser.js';
import { outputOf } from './support/programs.js';
import { runVectors } from './support/run-vectors.js';
import { fromRoot, scratch } from './support/scratch.js';

const readJson = (path) => JSON.parse(readFileSync(fromRoot(path), 'utf8'));
const stems = readdirSync(fromRoot('test/vectors')).flatMap((file) => file.match(/.*(?=\.json$)/) ?? []);
const vectors = Object.fromEntries(stems.map((stem) => [stem, readJson(`test/vectors/${stem}.json`)]));
const ALL_PASS = { checked: expect.toSatisfy((count) => count > 15_000), failures: [] };

// A pattern's reason is only wording.
const digest = (data) =>
  createHash('sha256')
    .update(JSON.stringify(data, (key, value) => (key === 'reason' ? undefined : value)))
    .digest('hex')
    .slice(0, 16);
const digests = (data) =>
  Object.fromEntries(Object.entries(data).map(([key, value]) => [key, digest(value)]));

it('no vector, model, pinned table or target has changed', () => {
  expect({
    vectors: digests(vectors),
    model: digests({ domainTree: domainTree(), localTree: localTree() }),
    unicode: digests(unicode),
    targets: digests(library.targets),
  }).toEqual(readJson('test/fixtures/digests.json'));
});

it.each(
  Object.entries({
    ext4: 'linux',
    xfs: 'linux',
    btrfs: 'linux',
    ntfs: 'windows',
    exfat: 'windows',
    fat32: 'windows',
    apfs: 'macos',
    'hfs+': 'macos',
  }),
)('the alias %s still means %s', (target, meant) => {
  expect(library.createEncoder({ target }).config.target).toBe(meant);
});

it('every codec has vectors on every target', () => {
  const all = Object.values(vectors).flatMap((groups) => groups.map(({ options }) => options));
  for (const { id } of library.registry.codecs) {
    expect(all.filter(({ codec }) => codec === id).map(({ target }) => target)).toEqual(
      expect.arrayContaining(Object.keys(library.targets)),
    );
  }
});

it('the vectors pass', async () => {
  expect(await runVectors(library, vectors)).toEqual(ALL_PASS);
});

it('the vectors pass under a Turkish locale', async () => {
  const script = `
    import { readFileSync } from 'node:fs';
    import * as library from '${pathToFileURL(fromRoot('dist/index.js'))}';
    import { runVectors } from '${pathToFileURL(fromRoot('test/support/run-vectors.js'))}';
    const result = await runVectors(library, JSON.parse(readFileSync(0, 'utf8')));
    console.log(JSON.stringify(['IŞ'.toLocaleLowerCase(), result]));`;
  const env = { ...process.env, LC_ALL: 'tr_TR.UTF-8' };
  const output = await outputOf(process.execPath, ['--input-type=module', '--eval', script], {
    env,
    input: JSON.stringify(vectors),
  });
  expect(JSON.parse(output)).toEqual(['ış', ALL_PASS]);
});

it('the vectors pass in Chromium', async (context) => {
  const page = await openPage(context, { locale: 'tr-TR' });
  const contents = `
    import * as library from './dist/index.js';
    import { runVectors } from './test/support/run-vectors.js';
    globalThis.run = (json) => runVectors(library, JSON.parse(json));`;
  const { outputFiles } = await build({
    stdin: { contents, resolveDir: fromRoot('') },
    bundle: true,
    write: false,
  });
  // The ledger needs `crypto.subtle`, which a blank page lacks and a file has.
  await page.goto(pathToFileURL(join(scratch(context, { 'page.html': '' }), 'page.html')).href);
  await page.addScriptTag({ content: outputFiles[0].text });
  expect(await page.evaluate((json) => globalThis.run(json), JSON.stringify(vectors))).toEqual(ALL_PASS);
});
