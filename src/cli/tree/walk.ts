// The walk of `check --tree` and `rename`. It reads names only, and follows no link.
import { ioError } from '../../node/io-errors.js';
import { fail, showProgress } from '../report.js';
import { close, type Entry, type Folder, list, mountOf, openSubfolder } from './folder.js';

/** No path of Linux's 4,095 bytes leads deeper. */
export const MOST_LEVELS = 2048;

export interface Listing {
  readonly folder: Folder;
  /** From the root, with a slash after each name: `a/b/`. */
  readonly path: string;
  /** The folder's entry in its parent's listing. The root has none. */
  readonly entry?: Entry;
  readonly entries: Entry[];
}

export interface Visitor {
  /** Gets each folder before those in it. */
  visit(listing: Listing): void | Promise<void>;
  /** If given, it gets each mount point, and the walk stays out of those. */
  readonly atMount?: (path: string, entry: Entry) => void;
}

/** Reports a folder that cannot be read, and goes on. `label` is the root's name in messages. */
export async function walk(root: Folder, label: string, { visit, atMount }: Visitor): Promise<void> {
  let count = 0;

  async function enter(listing: Listing, level: number): Promise<void> {
    await visit(listing);
    count += listing.entries.length;
    showProgress(count, 'entries');
    for (const entry of listing.entries.filter(({ kind }) => kind === 'folder')) {
      const path = listing.path + entry.name;
      let folder: Folder | undefined;
      let entries: Entry[] | undefined;
      try {
        if (level === MOST_LEVELS) throw new Error('it lies too deep');
        folder = openSubfolder(listing.folder, entry.name);
        if (atMount && mountOf(folder) !== mount) atMount(path, entry);
        else entries = list(folder);
      } catch (error) {
        fail(ioError('read', `${label}/${path}`, error).message);
      }
      if (folder && entries) await enter({ folder, path: `${path}/`, entry, entries }, level + 1);
      if (folder) close(folder);
    }
  }

  const mount = atMount && mountOf(root);
  await enter({ folder: root, path: '', entries: list(root) }, 0);
}
