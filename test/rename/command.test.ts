import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { namecodec } from '../support/programs.js';
import { fromRoot } from '../support/scratch.js';
import { JOURNAL, makeTree, readTree, rename, utf8, withoutJournal } from './trees.js';

const STAYS = { '.git/HEAD': 'a', '-rf': 'b', Notes: 'c', 'why.txt': 'd', [utf8('会议记录.docx')]: 'e' };
const BEFORE = {
  ...STAYS,
  notes: '1',
  'why?.txt': '2',
  'caf\xe9.txt': '3',
  'two\nlines\x1b': '4',
  'a: b/fine': '5',
  'a: b/end.': '6',
  'Docs.': null,
};
const AFTER = {
  ...STAYS,
  'notes (2)': '1',
  'why (2).txt': '2',
  [utf8('café.txt')]: '3',
  'two lines': '4',
  'a - b/fine': '5',
  'a - b/end': '6',
  Docs: null,
};
const PLAN = `Docs.\tDocs
a: b\ta - b
caf\\udce9.txt\tcafé.txt
notes\tnotes (2)
two\\u000alines\\u001b\ttwo lines
why?.txt\twhy (2).txt
a: b/end.\ta - b/end
`;

it.concurrent('prints a plan that is safe for a terminal, and changes nothing', async (context) => {
  const root = makeTree(context, BEFORE);
  expect(await rename(root, '--target windows')).toEqual({
    status: 0,
    stdout: PLAN,
    stderr: 'namecodec: This would rename 7 entries. Add --apply to do so.\n',
  });
  expect(readTree(root)).toEqual(BEFORE);
});

it.concurrent('renames only what it must, and restores a copy byte for byte', async (context) => {
  const root = makeTree(context, BEFORE);
  expect(await rename(root, '--target windows --apply')).toMatchObject({ status: 0, stdout: PLAN });
  expect(withoutJournal(root)).toEqual(AFTER);
  expect(await namecodec(['check', '--tree', root, '-t', 'windows'])).toMatchObject({
    status: 0,
    stdout: '',
  });

  const copy = makeTree(context, readTree(root));
  expect(await rename(copy, '--undo')).toMatchObject({
    status: 0,
    stderr: 'namecodec: Restored 7 entries.\n',
  });
  expect(readTree(copy)).toEqual(BEFORE);
});

it.concurrent('carries every name exactly in JSON', async (context) => {
  const { stdout } = await rename(makeTree(context, { 'a\xff/b\t\\': '' }), '--target windows --json');
  expect(stdout.trimEnd().split('\n').map(JSON.parse)).toEqual([
    { from: 'a\udcff', fromBase64: 'Yf8=', to: 'aÿ' },
    { from: 'a\udcff/b\t\\', fromBase64: 'Yf8vYglc', to: 'aÿ/b' },
  ]);
});

it.concurrent('overwrites no file that appears at the last moment', async (context) => {
  const root = makeTree(context, { 'a?': 'ours', 'b?': 'too' });
  const interfere = { call: 'linkSync', script: 'printf theirs > a' };
  expect(await rename('.', '--target windows --apply', { cwd: root, interfere })).toEqual({
    status: 1,
    stdout: 'b?\tb\n',
    stderr: `namecodec: Cannot rename a? to a: "a" is in the way.\nnamecodec: Renamed 1 entry. Keep ${JOURNAL}, which --undo needs.\n`,
  });
  expect(withoutJournal(root)).toEqual({ 'a?': 'ours', a: 'theirs', b: 'too' });
});

it.concurrent('undoes the runs of the first format, latest first', async (context) => {
  const root = makeTree(context, {
    [JOURNAL]: readFileSync(fromRoot('test/fixtures/journal-format-1.ncj'), 'latin1'),
    'a/cafe.txt': '1',
    'a/notes': '2',
    'a/notes2': '3',
    'b?': '4',
    c: '5',
    'd?': '6',
    // The last batch was interrupted here, at `f?`.
    '00000000.tmp': '7',
  });
  expect((await rename(root, '--undo')).status).toBe(0);
  const common = { 'b?': '4', 'd?': '6', 'f?': '7' };
  expect(withoutJournal(root)).toEqual({
    ...common,
    [utf8('a/café.txt')]: '1',
    'a/notes': '2',
    'a/notes (2)': '3',
    'c\n': '5',
  });
  expect((await rename(root, '--undo')).status).toBe(0);
  expect(readTree(root)).toEqual({
    ...common,
    'a?/caf\xe9.txt': '1',
    'a?/Notes': '2',
    'a?/notes': '3',
    'c\n': '5',
  });
});
