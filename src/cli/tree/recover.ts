// Brings a journal up to date with the tree, after a kill or a copy.
import { ioError } from '../../node/io-errors.js';
import { say } from '../report.js';
import { groupBy } from './faults.js';
import { type Folder, inFolder, isGone, list, sync } from './folder.js';
import type { Known } from './history.js';
import type { Journal } from './journal.js';
import { finishMove } from './move.js';
import { looseKeyOf } from './names.js';
import { type Batch, type Rename, spareName } from './records.js';

const namesIn = (folder: Folder): Set<string> => new Set(list(folder).map(({ name }) => name));

/** Gives the folder's names once no entry is under a spare one. */
function clearSpares(folder: Folder, batch: Batch, renames: readonly [number, Rename][]): Set<string> {
  const names = namesIn(folder);
  for (const [index, [, from, to]] of renames) {
    const spare = spareName(batch, index);
    if (names.has(spare)) finishMove(folder, { from, to, spare }, names);
  }
  sync(folder);
  return namesIn(folder);
}

/** Tells by the names which renames of an interrupted batch took place, and records that. */
export function settleDoubt(root: Folder, journal: Journal): void {
  const batch = journal.history.inDoubt;
  if (!batch) return;
  const skipped: number[] = [];
  for (const [path, renames] of groupBy(batch.renames.entries(), ([, [folder]]) => folder)) {
    let names = new Set<string>();
    try {
      names = inFolder(root, path, (folder) => clearSpares(folder, batch, renames));
    } catch (error) {
      if (!isGone(error)) throw ioError('finish the interrupted renames in', path || '.', error);
    }
    // Backwards, since one rename may have freed the name that a later one took.
    for (const [index, [, from, to]] of renames.reverse()) {
      if (from === to) continue;
      if (names.has(from) && names.has(to) && !renames.some(([, [, other]]) => other === to))
        say(
          `notice: Both ${path}${from} and ${to} are there after the interruption, and both are left as they are.`,
        );
      // Where neither name is there, the answer is the one that keeps the old name on record.
      if (names.has(from) || (batch.kind === 'undo' && !names.has(to))) skipped.push(index);
      else if (names.delete(to)) names.add(from);
    }
  }
  journal.append({ kind: 'done', skipped: skipped.sort((a, b) => a - b) });
}

/** For each known name that is not listed: the one listed name that is like it, if no other could be meant. */
function respellings(known: ReadonlyMap<string, Known>, names: ReadonlySet<string>): Map<string, string> {
  const missing = groupBy(
    [...known.keys()].filter((name) => !names.has(name)),
    looseKeyOf,
  );
  const strangers = groupBy(
    missing.size > 0 ? [...names].filter((name) => !known.has(name)) : [],
    looseKeyOf,
  );
  const found = new Map<string, string>();
  for (const [key, [name = '', ...rivals]] of missing) {
    const [stranger, ...others] = strangers.get(key) ?? [];
    if (stranger !== undefined && rivals.length + others.length === 0) found.set(name, stranger);
  }
  return found;
}

/** Records the names whose case or normal form a file system has changed. Gives the entries that have gone. */
export function findEntries(root: Folder, journal: Journal): Set<Known> {
  const renames: Rename[] = [];
  const gone = new Set<Known>();

  function search({ entries: known }: Known, path: string): void {
    if (!known) return;
    let names = new Set<string>();
    try {
      names = inFolder(root, path, namesIn);
    } catch (error) {
      // Whoever renames in it will report a folder that cannot be read.
      if (!isGone(error)) return;
    }
    const respelled = respellings(known, names);
    for (const [name, entry] of known) {
      const present = respelled.get(name) ?? name;
      if (present !== name) {
        renames.push([path, name, present]);
        say(`notice: Taking ${path}${present} for ${name}, which is not there.`);
      }
      if (!names.has(present)) gone.add(entry);
      search(entry, `${path}${present}/`);
    }
  }

  search(journal.history.root, '');
  if (renames.length > 0) journal.append({ kind: 'found', renames });
  return gone;
}
