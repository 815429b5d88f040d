import fc from 'fast-check';
import { expect, it } from 'vitest';
import { shortenPaths } from '../../src/cli/tree/shorten.js';
import { settingsOf } from '../../src/library/create-encoder.js';
import { createNameSets } from '../../src/plain/name-set.js';

const file = (name) => ({ name, kind: 'file' });
const folder = (name, ...entries) => ({ name, kind: 'folder', entries });
const flatten = (entries) => entries.flatMap((entry) => [entry, ...flatten(entry.entries ?? [])]);
const pathsOf = (entries, nameOf) =>
  entries.flatMap((entry) => [
    nameOf(entry),
    ...pathsOf(entry.entries ?? [], nameOf).map((path) => `${nameOf(entry)}/${path}`),
  ]);

function shortener(target) {
  const options = { rules: settingsOf({ target }).rules, nameSets: createNameSets({ target }) };
  return (entries, base = '') => {
    shortenPaths(entries, { ...options, base });
    return pathsOf(entries, ({ name, newName }) => newName ?? name);
  };
}
const shorten = shortener({ id: 'short', kind: 'file', maxPathLength: 60 });
const [a, b, c] = [...'abc'].map((letter) => (length) => letter.repeat(length));

it('cuts one folder in place of several files, and no more than it must', () => {
  const paths = shorten([folder(a(40), file(`${b(26)}.txt`), file(`${c(20)}.txt`))]);
  expect(paths).toEqual([a(29), `${a(29)}/${b(26)}.txt`, `${a(29)}/${c(20)}.txt`]);
});

it('cuts one file in place of its folder, keeps the extension, and counts the base', () => {
  expect(shorten([folder(a(20), file(`${b(40)}.txt`))], 'C:/x/')).toEqual([a(20), `${a(20)}/${b(30)}.txt`]);
});

it('cuts a name that is new anyway before one that is not', () => {
  const entries = [{ ...folder(`${a(30)}?`, file(b(40))), newName: a(30) }];
  expect(shorten(entries)).toEqual([a(19), `${a(19)}/${b(40)}`]);
});

it('shares the loss, and numbers the names that are cut to one start', () => {
  const paths = shorten([folder(a(70), file(`${b(70)}1`), file(`${b(70)}2`))]);
  expect(paths).toEqual([a(29), `${a(29)}/${b(30)}`, `${a(29)}/${b(26)} (2)`]);
});

it('goes below 8 characters only where nothing else fits', () => {
  expect(shorten([folder(a(20), file(b(20)))], c(49))).toEqual([a(5), `${a(5)}/${b(5)}`]);
});

it('where little room is left, cuts folders before many files, and never an extension', () => {
  const tree = () => [folder('folder-one', folder('folder-two', file('song.flac'), file('track.flac')))];
  expect(shorten(tree(), c(45)).slice(2)).toEqual(['f/fo/song.flac', 'f/fo/track.flac']);
  expect(shorten(tree(), c(47)).slice(2)).toEqual(['f/f/song.flac', 'f/f/trac.flac']);
});

it('meets limits in several units at once', () => {
  const inTwoUnits = shortener({ id: 'two', kind: 'file', maxPathLength: { bytes: 60, utf16: 40 } });
  expect(inTwoUnits([file('語'.repeat(30)), file(a(50))])).toEqual(['語'.repeat(20), a(40)]);
});

it('renames as few entries as a search of all choices', () => {
  const length = fc.integer({ min: 1, max: 45 });
  const level = (below) => fc.array(fc.tuple(length, below), { maxLength: 2 });
  const shapes = level(level(level(fc.constant([]))));
  const isLeast = (shape) => {
    const build = (nodes) => nodes.map(([size, below], at) => folder([a, b][at](size), ...build(below)));
    const entries = build(shape);
    const all = flatten(entries);
    fc.pre(all.length <= 8);
    let fewest = all.length;
    for (let choice = 0; choice < 2 ** all.length; choice++) {
      const cut = all.filter((_, at) => choice & (1 << at));
      const paths = pathsOf(entries, (entry) => entry.name.slice(0, cut.includes(entry) ? 8 : undefined));
      if (paths.every((path) => path.length <= 60)) fewest = Math.min(fewest, cut.length);
    }
    expect(shorten(entries).filter((path) => path.length > 60)).toEqual([]);
    expect(all.filter(({ newName }) => newName)).toHaveLength(fewest);
  };
  fc.assert(fc.property(shapes, isLeast), { seed: 1, numRuns: 200 });
});
