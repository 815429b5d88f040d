// A tree is a flat object from paths to contents: a string for a file, `null` for a folder, and `{ link }` for a link.
// Each character of a path is one byte of it.
import { createHash } from 'node:crypto';
import { mkdirSync, readdirSync, readFileSync, readlinkSync, symlinkSync, writeFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { CLI, run } from '../support/programs.js';
import { fromRoot, scratch } from '../support/scratch.js';

export const JOURNAL = 'renames.ncj';

export const utf8 = (text) => Buffer.from(text).toString('latin1');
const at = (root, path) => Buffer.concat([Buffer.from(`${root}/`), Buffer.from(path, 'latin1')]);

export function writeTree(root, tree) {
  for (const [path, content] of Object.entries(tree)) {
    mkdirSync(at(root, content === null ? path : path.slice(0, path.lastIndexOf('/') + 1)), {
      recursive: true,
    });
    if (typeof content === 'string')
      writeFileSync(at(root, path), content, { flag: 'wx', encoding: 'latin1' });
    else if (content) symlinkSync(Buffer.from(content.link, 'latin1'), at(root, path));
  }
  return root;
}

export const makeTree = (context, tree) => writeTree(scratch(context), tree);

/** Lists a folder only if it is empty. */
export function readTree(root, folder = '') {
  const entries = readdirSync(at(root, folder), { withFileTypes: true, encoding: 'buffer' });
  if (entries.length === 0 && folder) return { [folder.slice(0, -1)]: null };
  const parts = entries.map((entry) => {
    const path = folder + entry.name.toString('latin1');
    if (entry.isDirectory()) return readTree(root, `${path}/`);
    const file = at(root, path);
    return { [path]: entry.isFile() ? readFileSync(file, 'latin1') : { link: readlinkSync(file, 'latin1') } };
  });
  return Object.assign({}, ...parts);
}

export function withoutJournal(root) {
  const { [JOURNAL]: _, ...tree } = readTree(root);
  return tree;
}

const INTERFERE = pathToFileURL(fromRoot('test/rename/interfere.js')).href;

/** Runs `namecodec rename ROOT FLAGS`. `interfere` is for interfere.js. */
export function rename(root, flags, { interfere, ...options } = {}) {
  const args = [CLI, 'rename', root, ...(typeof flags === 'string' ? flags.split(' ') : flags)];
  if (!interfere) return run(process.execPath, args, options);
  const env = { ...process.env, INTERFERE: JSON.stringify(interfere) };
  return run(process.execPath, ['--import', INTERFERE, ...args], { ...options, env });
}

/** A journal with a right header, written from docs/journal.md. */
export function journalOf(...records) {
  const body = Buffer.from(records.map((record) => `${JSON.stringify(record)}\n`).join(''));
  const hash = createHash('sha256').update(body).digest('hex');
  return `namecodec journal 1 ${`${body.length}`.padStart(12, '0')} ${hash}\n${body.toString('latin1')}`;
}

/** The records of one whole run. */
export const runOf = (...renames) => [
  { kind: 'apply', run: 1, spare: 0, renames },
  { kind: 'done', skipped: [] },
  { kind: 'end' },
];
