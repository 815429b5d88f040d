// What the records of a journal add up to: the entries that it knows, under their present names.
import { type Batch, isBatch, type JournalRecord, type Rename } from './records.js';

export interface Known {
  entries?: Map<string, Known>;
  /** An entry that had gone when this one took its name. It counts again once this one moves on. */
  hides?: Known;
  /** The name that it had before each run that has yet to be undone for it, and when that run last named it. */
  before: readonly { readonly run: number; readonly name: string; readonly time: number }[];
}

/** An entry that a run has renamed, and the rename that takes that back. */
export interface Pending {
  readonly run: number;
  readonly time: number;
  readonly entry: Known;
  readonly rename: Rename;
}

function entriesOf(folder: Known): Map<string, Known> {
  folder.entries ??= new Map();
  return folder.entries;
}

export class History {
  readonly root: Known = { before: [] };
  /** The runs that an `--undo` has been through, whatever it had to skip. */
  readonly undone = new Set<number>();
  lastRun = 0;
  /** The latest batch of a command that has not come to its end. */
  unfinished: Batch | undefined;
  /** A batch of which the journal does not say which renames took place. */
  inDoubt: Batch | undefined;
  /** Counts the renames. */
  private time = 0;

  add(record: JournalRecord): void {
    if (isBatch(record)) {
      this.unfinished = record;
      this.inDoubt = record;
      this.lastRun = Math.max(this.lastRun, record.run);
    } else if (record.kind === 'found') {
      for (const rename of record.renames) this.move(rename);
    } else if (record.kind === 'done') {
      if (this.inDoubt) this.settle(this.inDoubt, new Set(record.skipped));
      this.inDoubt = undefined;
    } else {
      if (this.unfinished?.kind === 'undo') this.undone.add(this.unfinished.run);
      this.unfinished = undefined;
    }
  }

  /** Latest first. */
  pending(): Pending[] {
    const found: Pending[] = [];
    function collect({ entries }: Known, path: string): void {
      for (const [present, entry] of entries ?? []) {
        for (const { run, name, time } of entry.before) {
          if (name !== present) found.push({ run, time, entry, rename: [path, present, name] });
        }
        if (entry.entries) collect(entry, `${path}${present}/`);
      }
    }
    collect(this.root, '');
    return found.sort((a, b) => b.time - a.time);
  }

  private settle({ kind, run, renames }: Batch, skipped: ReadonlySet<number>): void {
    for (const rename of renames.filter((_, index) => !skipped.has(index))) {
      const entry = this.move(rename);
      // A run that was interrupted may rename an entry twice.
      const name = entry.before.find((each) => each.run === run)?.name ?? rename[1];
      const earlier = entry.before.filter((each) => each.run < run);
      entry.before = kind === 'undo' ? earlier : [...earlier, { run, name, time: this.time++ }];
    }
  }

  private move([path, from, to]: Rename): Known {
    let entries = entriesOf(this.root);
    for (const name of path.split('/').slice(0, -1)) {
      const folder = entries.get(name) ?? { before: [] };
      entries.set(name, folder);
      entries = entriesOf(folder);
    }
    const entry = entries.get(from) ?? { before: [] };
    if (entry.hides) entries.set(from, entry.hides);
    else entries.delete(from);
    entry.hides = entries.get(to);
    entries.set(to, entry);
    return entry;
  }
}
