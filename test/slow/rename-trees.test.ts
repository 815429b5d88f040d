// Whole runs of `rename` on generated trees, with and without kills.
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { collisionKey, isValid } from '../../src/index.js';
import { makeTree, readTree, rename, utf8, withoutJournal } from '../rename/trees.js';
import { HARD_STRINGS } from '../support/hard-strings.js';
import { namecodec } from '../support/programs.js';

const TARGETS = ['windows', 'macos', 'dos', 'onedrive', 'portable', 'posix-14', 'ecryptfs', 'linux'];
const PIECES = [
  'a',
  'A',
  ' (2)',
  '?',
  '.',
  ' ',
  '.txt',
  'nul',
  '\n',
  '\xff',
  utf8('é'),
  utf8('e\u0301'),
  'x'.repeat(70),
];

const names = fc
  .oneof(
    {
      weight: 3,
      arbitrary: fc
        .array(fc.constantFrom(...PIECES), { minLength: 1, maxLength: 3 })
        .map((parts) => parts.join('')),
    },
    { weight: 1, arbitrary: fc.constantFrom(...HARD_STRINGS).map(utf8) },
  )
  .filter((name) => !/^\.{0,2}$|[/\0]/.test(name));
const folderOf = (content) =>
  fc.uniqueArray(fc.tuple(names, content), { minLength: 1, maxLength: 7, selector: ([name]) => name });
const leaves = fc.constantFrom('file', 'file', 'file', 'link', 'folder');
const levels = (depth) => folderOf(depth === 0 ? leaves : fc.oneof(leaves, levels(depth - 1)));

function flatten(entries, folder = '') {
  return entries.flatMap(([name, content]) => {
    const path = folder + name;
    if (Array.isArray(content)) return flatten(content, `${path}/`);
    return [[path, { file: path, link: { link: name }, folder: null }[content]]];
  });
}

const trees = levels(3).map((entries) => Object.fromEntries(flatten(entries)));
const targets = fc.constantFrom(...TARGETS);
const contentsOf = (tree) =>
  Object.values(tree)
    .map((content) => JSON.stringify(content))
    .sort();

async function succeeds(running) {
  const result = await running;
  expect(result.status, result.stderr).toBe(0);
  return result.stdout;
}

/** If all paths fit as they are, one name stays for each collision key among a folder's legal names. */
function fewestRenames(tree, target) {
  const paths = new Set(
    Object.keys(tree).flatMap((path) => [...path.matchAll(/\/|$/g)].map(({ index }) => path.slice(0, index))),
  );
  const staying = new Set();
  for (const path of paths) {
    const start = path.lastIndexOf('/') + 1;
    const name = `${Buffer.from(path.slice(start), 'latin1')}`;
    if (utf8(name) === path.slice(start) && isValid(name, target))
      staying.add(path.slice(0, start) + collisionKey(name, target));
  }
  return paths.size - staying.size;
}

it('apply, check and undo give the same bytes under the same names', async (context) => {
  async function roundTrip(tree, target) {
    const root = makeTree(context, tree);
    const lines = await succeeds(rename(root, `--target ${target} --apply`));
    expect(contentsOf(withoutJournal(root))).toEqual(contentsOf(tree));
    if (Object.keys(tree).every((path) => path.length < 200))
      expect(lines.split('\n').length - 1).toBe(fewestRenames(tree, target));
    await succeeds(namecodec(['check', '--tree', root, '--target', target]));
    expect(await succeeds(rename(root, `--target ${target} --apply`))).toBe('');
    if (lines) await succeeds(rename(root, '--undo'));
    expect(readTree(root)).toEqual(tree);
  }
  await fc.assert(fc.asyncProperty(trees, targets, roundTrip), { seed: 1, numRuns: 30, endOnFailure: true });
});

it('several runs undo in reverse order', async (context) => {
  async function undoesEach(tree, chosen) {
    const root = makeTree(context, tree);
    const states = [];
    for (const target of chosen) {
      const before = withoutJournal(root);
      if (await succeeds(rename(root, `--target ${target} --apply`))) states.push(before);
    }
    for (const state of states.reverse()) {
      await succeeds(rename(root, '--undo'));
      expect(withoutJournal(root)).toEqual(state);
    }
    expect(readTree(root)).toEqual(tree);
  }
  const property = fc.asyncProperty(trees, fc.tuple(targets, targets, targets), undoesEach);
  await fc.assert(property, { seed: 1, numRuns: 10, endOnFailure: true });
});

const wasKilled = async (root, flags, step) =>
  (await rename(root, flags, { interfere: { step, signal: 'SIGKILL' } })).status === null;

it('so do generated trees whose runs are killed again and again', async (context) => {
  const steps = fc.array(fc.integer({ min: 1, max: 40 }), { minLength: 2, maxLength: 2 });
  async function roundTrip(generated, target, applyKills, undoKills) {
    const tree = { ...generated, '\xfe': '' };
    const root = makeTree(context, tree);
    for (const step of applyKills) await wasKilled(root, `--target ${target} --apply`, step);
    await succeeds(rename(root, `--target ${target} --apply`));
    await succeeds(namecodec(['check', '--tree', root, '--target', target]));
    for (const step of undoKills) await wasKilled(root, '--undo', step);
    await rename(root, '--undo');
    expect(readTree(root)).toEqual(tree);
  }
  const property = fc.asyncProperty(trees, targets, steps, steps, roundTrip);
  await fc.assert(property, { seed: 1, numRuns: 15, endOnFailure: true });
});

const APPLY = '--target windows --apply';
const BEFORE = { 'a?/Notes': '1', 'a?/notes': '2', 'b.': { link: 'c' } };
const AFTER = { 'a/Notes': '1', 'a/notes (2)': '2', b: { link: 'c' } };

it('after a kill at each step of --apply, --apply finishes, and --undo restores a copy', async (context) => {
  for (let step = 1; ; step++) {
    const root = makeTree(context, BEFORE);
    if (!(await wasKilled(root, APPLY, step))) return expect(step).toBeGreaterThan(20);
    const copy = makeTree(context, readTree(root));
    await Promise.all([succeeds(rename(root, APPLY)), succeeds(rename(copy, '--undo'))]);
    expect([withoutJournal(root), readTree(copy)], `step ${step}`).toEqual([AFTER, BEFORE]);
    await succeeds(rename(root, '--undo'));
    expect(readTree(root), `step ${step}`).toEqual(BEFORE);
  }
});

it('after a kill at each step of --undo, --undo finishes that run and no other', async (context) => {
  const earlier = makeTree(context, { 'first?': '0' });
  await rename(earlier, APPLY);
  const both = makeTree(context, { ...readTree(earlier), ...BEFORE });
  await rename(both, APPLY);
  for (let step = 1; ; step++) {
    const root = makeTree(context, readTree(both));
    if (!(await wasKilled(root, '--undo', step))) return expect(step).toBeGreaterThan(20);
    await succeeds(rename(root, '--undo'));
    expect(withoutJournal(root), `step ${step}`).toEqual({ ...BEFORE, first: '0' });
  }
});
