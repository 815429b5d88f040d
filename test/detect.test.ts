// What a probe's findings mean, for file systems that cannot be mounted here.
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { detectTarget, judge } from '../src/node/detect.js';
import { scratch } from './support/scratch.js';

const PLAIN = {
  ignoresCase: false,
  normalizes: false,
  folds: false,
  keepsUnicode: true,
  keepsSymbols: true,
  longest: 255,
  countsCharacters: false,
};

it.each([
  ['ext4', {}, 'linux'],
  ['ext4 casefold', { ignoresCase: true, normalizes: true, folds: true }, 'portable'],
  ['eCryptfs', { longest: 143 }, 'ecryptfs'],
  ['APFS', { ignoresCase: true, normalizes: true, folds: true, countsCharacters: true }, 'macos'],
  ['case-sensitive APFS', { normalizes: true, countsCharacters: true }, 'macos'],
  ['FAT without long names', { ignoresCase: true, longest: 8 }, 'dos'],
  ['an old System V', { longest: 14 }, 'posix-14'],
  ['a server that alters Unicode', { keepsUnicode: false }, 'posix'],
])('takes %s for what it is', (_, findings, target) => {
  expect(judge({ ...PLAIN, ...findings })[0]).toBe(target);
});

it('refuses a path that is no folder', async (context) => {
  const folder = scratch(context, { file: '' });
  for (const path of [join(folder, 'file'), join(folder, 'missing')]) {
    await expect(detectTarget(path)).rejects.toMatchObject({ code: 'IO_ERROR', file: path });
  }
  await expect(detectTarget(undefined)).rejects.toMatchObject({ code: 'BAD_INPUT' });
});
