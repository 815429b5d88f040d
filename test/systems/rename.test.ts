// `rename` on Node for Windows, under Wine, where it holds no folder open.
import { mkdtempSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { JOURNAL, journalOf, readTree, runOf, withoutJournal, writeTree } from '../rename/trees.js';
import { CLI } from '../support/programs.js';
import { onDriveZ, useWine } from './wine.js';

const wine = useWine();
const newTree = (tree) => writeTree(mkdtempSync(join(wine.driveC, 'test-')), tree);
const rename = (cwd, ...flags) => wine.node([onDriveZ(CLI), 'rename', 'tree', ...flags], { cwd });

it('renames a tree, and restores it', async () => {
  const cwd = newTree({ 'tree/a b/c d.txt': '1' });
  expect(await rename(cwd, '--target', 'posix', '--apply')).toMatchObject({ status: 0 });
  expect(withoutJournal(join(cwd, 'tree'))).toEqual({ 'a-b/c-d.txt': '1' });
  expect(await rename(cwd, '--undo')).toMatchObject({ status: 0 });
  expect(readTree(cwd)).toEqual({ 'tree/a b/c d.txt': '1' });
});

it('takes no backslash in a journal for a step out of the folder', async () => {
  const cwd = newTree({ 'tree/a': '1', [`tree/${JOURNAL}`]: journalOf(...runOf(['', '..\\out', 'a'])) });
  expect(await rename(cwd, '--undo')).toMatchObject({ status: 1, stdout: '' });
  expect(Object.keys(readTree(cwd))).toEqual(['tree/a', `tree/${JOURNAL}`]);
});
