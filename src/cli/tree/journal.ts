// The journal's file: where it is, and how a record gets safely onto the disk.
import fs from 'node:fs';
import { basename, dirname, join, relative, sep } from 'node:path';
import { describeCause, ioError } from '../../node/io-errors.js';
import { isSameFile, statOf } from '../files.js';
import { UsageError } from '../report.js';
import { type Folder, openRoot, routeTo, statIn, sync } from './folder.js';
import { History } from './history.js';
import { looseKeyOf } from './names.js';
import { HEADER_BYTES, headerOf, type JournalRecord, newHash, parseJournal } from './records.js';

/** Legal on every file target, `dos` included. */
const DEFAULT_NAME = 'renames.ncj';
const { O_RDONLY, O_RDWR, O_CREAT, O_EXCL, O_NOFOLLOW } = fs.constants;

export interface JournalPlace {
  /** The root itself, if the journal lies in the tree. */
  readonly folder: Folder;
  readonly name: string;
  /** Its path, for messages. */
  readonly label: string;
}

export function locateJournal(root: Folder, rootPath: string, given: string | undefined): JournalPlace {
  if (given === undefined) {
    // A copy of the tree may have it in capitals.
    const alike = fs.readdirSync(root.route).filter((name) => name.toLowerCase() === DEFAULT_NAME);
    const name = alike.sort().at(-1) ?? DEFAULT_NAME;
    return { folder: root, name, label: join(rootPath, name) };
  }
  if (given === '' || statOf(given)?.isDirectory())
    throw new UsageError('--journal takes the path of a file.');
  const folder = openRoot(dirname(given));
  const place = { name: basename(given), label: given };
  if (isSameFile(statOf(rootPath), statOf(dirname(given)))) return { ...place, folder: root };
  const way = relative(fs.realpathSync.native(rootPath), fs.realpathSync.native(dirname(given)));
  // On Windows, the way to another drive is a whole path.
  if (way.split(sep)[0] === '..' || (sep === '\\' && /^\\|:/.test(way))) return { ...place, folder };
  throw new UsageError(`A subfolder may be renamed. Put the journal in ${rootPath} itself, or outside it.`);
}

export class Journal {
  readonly history = new History();
  private file: number | undefined;
  private readonly hash = newHash();
  /** Of the records that the header counts, in bytes. */
  private length = 0;

  /** Reads the journal, if there is one. A new one is made with its first record. */
  constructor(
    readonly place: JournalPlace,
    access: 'read' | 'write',
  ) {
    const { folder, name, label } = place;
    const { body, records } = this.reporting('open', () => {
      const stats = statIn(folder, name);
      if (!stats) return parseJournal(Buffer.alloc(0), label);
      // Writing to a file with another name would change something outside the tree.
      if (!stats.isFile() || stats.nlink > 1n)
        throw new UsageError(
          `The journal ${label} is a link, or no file. Put a copy of a journal in its place.`,
        );
      this.file = fs.openSync(routeTo(folder, name), (access === 'read' ? O_RDONLY : O_RDWR) | O_NOFOLLOW);
      return parseJournal(fs.readFileSync(this.file), label);
    });
    this.length = body.length;
    this.hash.update(body);
    for (const record of records) this.history.add(record);
  }

  get exists(): boolean {
    return this.file !== undefined;
  }

  isAt(folder: Folder, name: string): boolean {
    const { file, place } = this;
    // Only a name that is like the journal's can be another spelling of it.
    if (file === undefined || folder !== place.folder || looseKeyOf(name) !== looseKeyOf(place.name))
      return false;
    return name === place.name || isSameFile(statOf(file), statOf(join(folder.route, name)));
  }

  /** The record counts once the header says so, and both are on the disk when this returns. */
  append(record: JournalRecord): void {
    const line = Buffer.from(`${JSON.stringify(record)}\n`);
    this.reporting('write', () => {
      this.file ??= create(this.place);
      this.requireUnchanged(this.file);
      if (this.length === 0) {
        this.writeHeader(this.file);
        sync(this.place.folder);
      }
      fs.ftruncateSync(this.file, HEADER_BYTES + this.length);
      writeDurably(this.file, line, HEADER_BYTES + this.length);
      this.length += line.length;
      this.hash.update(line);
      this.writeHeader(this.file);
    });
    this.history.add(record);
  }

  remove(): void {
    const { file, place } = this;
    if (file === undefined) return;
    this.reporting('remove', () => {
      fs.closeSync(file);
      fs.unlinkSync(routeTo(place.folder, place.name));
    });
  }

  private writeHeader(file: number): void {
    writeDurably(file, Buffer.from(headerOf(this.length, this.hash)), 0);
  }

  private requireUnchanged(file: number): void {
    const bytes = Buffer.alloc(HEADER_BYTES);
    const header = bytes.toString('latin1', 0, fs.readSync(file, bytes, 0, HEADER_BYTES, 0));
    if (header !== headerOf(this.length, this.hash) && (header !== '' || this.length > 0))
      throw new Error('another run is writing to it');
  }

  private reporting<Result>(action: string, work: () => Result): Result {
    try {
      return work();
    } catch (error) {
      throw error instanceof UsageError ? error : ioError(`${action} the journal`, this.place.label, error);
    }
  }
}

function create({ folder, name, label }: JournalPlace): number {
  try {
    return fs.openSync(routeTo(folder, name), O_RDWR | O_CREAT | O_EXCL);
  } catch (error) {
    throw new UsageError(
      `Cannot make the journal ${label}: ${describeCause(error)}. Choose another place with --journal.`,
    );
  }
}

function writeDurably(file: number, bytes: Buffer, position: number): void {
  for (let written = 0; written < bytes.length; )
    written += fs.writeSync(file, bytes, written, bytes.length - written, position + written);
  fs.fsyncSync(file);
}
