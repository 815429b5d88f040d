import { expect, it } from 'vitest';
import { presets, recommend } from '../src/index.js';
import { failure } from './support/errors.js';

const SAMPLES = [
  'ann@example.com',
  'bob@example.com',
  'cy@example.com',
  'di@example.org',
  'ed@example.org',
  'alexandra.montgomery@research.example.net',
];

it('ranks the codecs by fit, then by length', () => {
  const { codecs } = recommend(SAMPLES);
  expect(codecs.slice(0, 2).map(({ codec, fit }) => [codec, fit])).toEqual([
    ['compact', 1],
    ['auto', 1],
  ]);
  // A readable name is one character longer than its address.
  expect(codecs.find(({ codec }) => codec === 'readable')).toEqual({
    codec: 'readable',
    fit: 5 / 6,
    recognizable: 5 / 6,
    meanLength: 119 / 6,
    longest: 42,
  });
});

it('counts the names that show a whole local part, or the first word of another string', () => {
  const shares = (samples, options) =>
    Object.fromEntries(
      recommend(samples, options).codecs.map(({ codec, fit, recognizable }) => [codec, [fit, recognizable]]),
    );
  expect(shares(SAMPLES, { prefix: 'u' })).toMatchObject({
    hybrid: [1, 1],
    auto: [1, 5 / 6],
    compact: [1, 0],
    percent: [5 / 6, 5 / 6],
  });
  const titles = ['Notes: one.txt', `Minutes ${'x'.repeat(9000)}.txt`];
  expect(shares(titles, presets.title)).toMatchObject({ readable: [0.5, 1], base32: [0.5, 0.5] });
  expect(failure(() => recommend(SAMPLES, { target: 'afs-user', overflow: 'hash' })).option).toBe('overflow');
});

it('lists the frequent domains that are not yet listed', () => {
  expect(recommend(SAMPLES).domains).toEqual([
    { domain: 'example.com', count: 3 },
    { domain: 'example.org', count: 2 },
  ]);
  expect(recommend(new Set(SAMPLES), { domains: ['example.com'] }).domains).toEqual([
    { domain: 'example.org', count: 2 },
  ]);
});

it('leaves out the codecs that the target cannot carry', () => {
  const { codecs } = recommend(SAMPLES, { target: { id: 'digits', characters: '0-9' } });
  expect(codecs.map(({ codec }) => codec)).toEqual(['compact', 'radix', 'lz']);
});

it('refuses no samples, one bare string, and bad options', () => {
  expect([[], 'ann@example.com'].map((samples) => failure(() => recommend(samples)).code)).toEqual([
    'BAD_INPUT',
    'BAD_INPUT',
  ]);
  expect(failure(() => recommend(SAMPLES, { target: 'nowhere' })).code).toBe('BAD_OPTIONS');
});
