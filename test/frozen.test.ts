// Law 5. If one of these fails, somebody's account has been renamed: fix the code, never the expected value.
import { createHash } from 'node:crypto';
import { expect, it } from 'vitest';
import { domainTree, localTree } from '../codecs/compression/model.generated.js';
import * as library from '../src/index.js';
import * as unicode from '../src/unicode/tables.generated.js';
import { runVectors } from './support/run-vectors.js';
import { readJson } from './support/scratch.js';
import { ALL_PASS, vectors } from './support/vectors.js';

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
