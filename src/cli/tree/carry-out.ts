// Makes renames, for `--apply` and `--undo` alike: level by level from the top, each level on record before it starts.
import { randomInt } from 'node:crypto';
import { setImmediate } from 'node:timers/promises';
import { describeCause, ioError } from '../../node/io-errors.js';
import { fail, showProgress } from '../report.js';
import { groupBy } from './faults.js';
import { type Folder, inFolder, isGone, sync } from './folder.js';
import type { Journal } from './journal.js';
import { move } from './move.js';
import { type Batch, type Rename, SPARES, spareName } from './records.js';

/** A signal is heard only between slices, when no entry is under a spare name. */
const SLICE = 200;
const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

/** The new names of entries, by the paths that they had before any of them was renamed. */
export type NewNames = Map<string, string>;

export function pathAfter(path: string, newNames: NewNames): string {
  return path.replace(/[^/]+/g, (name, start: number) => newNames.get(path.slice(0, start) + name) ?? name);
}

function reportSkipped([path, from, to]: Rename, cause: unknown): void {
  fail(`Cannot rename ${path}${from} to ${to}: ${isGone(cause) ? 'it has gone' : describeCause(cause)}.`);
}

type Numbered = readonly [index: number, rename: Rename];

/** Makes some of a batch's renames in one folder. Gives the indexes of those that it skipped. */
function renameSlice(
  root: Folder,
  journal: Journal,
  batch: Batch,
  path: string,
  slice: Numbered[],
): number[] {
  let moving: string | undefined;
  let causes: unknown[];
  try {
    causes = inFolder(root, path, (folder) =>
      slice.map(([index, [, from, to]]) => {
        const spare = spareName(batch, index);
        moving = `${path}${from} from its spare name ${spare}`;
        return journal.isAt(folder, from)
          ? new Error('it is the journal')
          : move(folder, { from, to, spare });
      }),
    );
  } catch (error) {
    if (moving) throw ioError('bring back', moving, error);
    causes = slice.map(() => error);
  }
  return slice.flatMap(([index, rename], at) => {
    if (!causes[at]) return [];
    reportSkipped(rename, causes[at]);
    return index;
  });
}

/** Gives the indexes of the renames that it skipped. `advance` hears how many more it has tried. */
async function runBatch(
  root: Folder,
  journal: Journal,
  batch: Batch,
  advance: (count: number) => void,
): Promise<Set<number>> {
  journal.append(batch);
  const skipped = new Set<number>();
  const changes = [...batch.renames.entries()].filter(([, [, from, to]]) => from !== to);
  const byFolder = groupBy(changes, ([, [folder]]) => folder);
  for (const [path, renames] of byFolder) {
    for (let start = 0; start < renames.length; start += SLICE) {
      const slice = renames.slice(start, start + SLICE);
      for (const index of renameSlice(root, journal, batch, path, slice)) skipped.add(index);
      advance(slice.length);
      await setImmediate();
    }
  }
  // Last, because then the first sync does the work of most others.
  for (const [path, renames] of byFolder) {
    try {
      if (renames.some(([index]) => !skipped.has(index))) inFolder(root, path, sync);
    } catch (error) {
      fail(ioError('sync', path || '.', error).message);
    }
  }
  journal.append({ kind: 'done', skipped: [...skipped] });
  return skipped;
}

/** The paths of `renames` are those from before any of them. Reports what it must skip, and goes on. */
export async function carryOut(
  root: Folder,
  journal: Journal,
  command: Pick<Batch, 'kind' | 'run'>,
  renames: readonly Rename[],
): Promise<NewNames> {
  for (const signal of SIGNALS) process.once(signal, () => process.kill(process.pid, signal));
  const newNames: NewNames = new Map();
  let tried = 0;
  function advance(count: number): void {
    tried += count;
    showProgress(tried, 'renames');
  }
  const levels = [...groupBy(renames, ([folder]) => folder.split('/').length)].sort(([a], [b]) => a - b);
  for (const [, level] of levels) {
    const present = level.map(([folder, from, to]): Rename => [pathAfter(folder, newNames), from, to]);
    const batch = { ...command, spare: randomInt(SPARES), renames: present };
    const skipped = await runBatch(root, journal, batch, advance);
    for (const [index, [folder, from, to]] of level.entries()) {
      if (from !== to && !skipped.has(index)) newNames.set(folder + from, to);
    }
  }
  journal.append({ kind: 'end' });
  return newNames;
}
