import { expect, it } from 'vitest';
import { check, createNameSet, presets, targets } from '../../src/index.js';
import { createNameSets } from '../../src/plain/name-set.js';
import { failure } from '../support/errors.js';
import { expectLawful, sampleStrings } from './expect-set.js';

const STRINGS = sampleStrings(120, 1);

it.each(Object.keys(targets))('gives legal and distinct names on %s', (target) =>
  expectLawful({ target }, STRINGS),
);

it.each([
  { id: 'letters', characters: 'a-z', maxLength: 6 },
  { id: 'capitals', characters: 'A-Z0-9' },
  { id: 'hex', characters: '0-9a-f', maxLength: 12 },
  { id: 'long', characters: 'a-z0-9-', minLength: 12, maxLength: 20 },
  { id: 'no-last-digit', characters: 'a-z0-9', last: 'a-z' },
])('gives legal and distinct names on a target of your own: $id', (target) =>
  expectLawful({ target }, STRINGS.slice(0, 15)),
);

it.each(['portable', 'linux', 'posix', 'dos', 'git-branch'])(
  'leaves a clean name as typed on %s',
  (target) => {
    const sets = createNameSets({ target });
    const clean = STRINGS.filter((text) => check(text, target).length === 0);
    expect(clean.length).toBeGreaterThan(5);
    expect(clean.map((text) => sets.open([]).add(text))).toEqual(clean);
  },
);

it('names a megabyte, and keeps its extension', () => {
  const { add } = createNameSet({ ...presets.title, maxLength: 12 });
  expect(['ab ', '?', '\u0301'].map((part) => add(`x${part.repeat(1e6 / part.length)}.txt`))).toEqual([
    'xab ab a.txt',
    'x.txt',
    'untitled.txt',
  ]);
});

it('avoids the names that are taken, as the target compares them', () => {
  const { add } = createNameSet(presets.title, { taken: new Set(['CAFE\u0301.txt', 'café (2).TXT.']) });
  expect(add('café.txt')).toBe('café (3).txt');
  expect(createNameSet({ target: 'windows' }, { taken: ['Işık'] }).add('IŞIK')).toBe('IŞIK (2)');
});

it('counts on without a gap, also among titles that are cut to one start', () => {
  const { add } = createNameSet({ target: 'windows', maxLength: 20 });
  const names = Array.from({ length: 1200 }, (_, index) => add(`Minutes of the meeting ${index % 600}.md`));
  expect(names.slice(1).map((name) => Number(name.match(/\((\d+)\)\.md$/)[1]))).toEqual(
    names.slice(1).map((_, index) => index + 2),
  );
  expect(names.at(-1)).toBe('Minutes of (1200).md');
});

it('uses up what room there is, and then fails', () => {
  const { add } = createNameSet({ target: 'legacy-user', maxLength: 1 });
  expect(new Set(Array.from({ length: 26 }, () => add('sam'))).size).toBe(26);
  expect(failure(() => add('sam')).code).toBe('LEDGER_FULL');
});

it('fits one name into further limits, and numbers a folder at its end', () => {
  const { add } = createNameSets({ target: 'windows' }).open(['v1.x']);
  const within = (limit) => ({ limits: [{ unit: 'bytes', limit }] });
  expect([add('Отчёт.pdf', within(10)), add('Отчёт.pdf', within(10))]).toEqual(['Отч.pdf', 'От2.pdf']);
  expect(add('Отчёт.pdf', within(0))).toBeUndefined();
  expect(add('v1.x', { isFolder: true })).toBe('v1.x (2)');
});

it('refuses what is no string, list or option', () => {
  expect(failure(() => createNameSet().add(7)).code).toBe('BAD_INPUT');
  expect(failure(() => createNameSet({}, { taken: [7] })).code).toBe('BAD_INPUT');
  expect(failure(() => createNameSet({}, { taken: 'sam' })).option).toBe('taken');
  expect(failure(() => createNameSet({ taken: ['sam'] })).option).toBe('taken');
});
