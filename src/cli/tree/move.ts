// Renames one entry without overwriting another. Node has no RENAME_NOREPLACE, but a hard link fails where the name
// is taken. The entry goes by a spare name, so that the name that is unlinked is one that no other program writes to,
// and so that a new name which the file system takes for the old one is free.
import fs from 'node:fs';
import { quote } from '../../base/messages.js';
import { codeOf } from '../../node/io-errors.js';
import { isSameFile } from '../files.js';
import { say } from '../report.js';
import { type Folder, routeTo, statIn } from './folder.js';
import { looseKeyOf } from './names.js';

export interface Move {
  readonly from: string;
  readonly to: string;
  readonly spare: string;
}

const OWNER_WRITES = 0o200;
/** What file systems answer to a name that they cannot hold. */
const BAD_NAME = ['EINVAL', 'EILSEQ', 'ENOENT', 'ENAMETOOLONG'];
const CHUNK_BYTES = 1 << 16;

/** macOS would link to what a symbolic link leads to, and Windows unlinks a read-only file by making it writable. */
const canLink = (stats: fs.Stats): boolean =>
  process.platform === 'linux' ? !stats.isDirectory() : stats.isFile() && (stats.mode & OWNER_WRITES) !== 0;

/** Gives the entry under `spare` a name, unless that is taken. */
function place(folder: Folder, spare: string, name: string): boolean {
  const [source, destination] = [routeTo(folder, spare), routeTo(folder, name)];
  if (canLink(fs.lstatSync(source))) {
    try {
      fs.linkSync(source, destination);
      fs.unlinkSync(source);
      return true;
    } catch (error) {
      if (codeOf(error) === 'EEXIST') return false;
      if ((error as NodeJS.ErrnoException).syscall !== 'link') throw error;
    }
  }
  // Without a hard link, only this look guards the name, and a file that appears before the next call is replaced.
  if (statIn(folder, name)) return false;
  fs.renameSync(source, destination);
  return true;
}

const inTheWay = (name: string): Error => new Error(`${quote(name)} is in the way`);

/** Takes the entry from its spare name to the new one, or else back. Gives the cause in that case. */
function leaveSpare(folder: Folder, { from, to, spare }: Move): unknown {
  let cause: unknown = inTheWay(to);
  try {
    if (place(folder, spare, to)) return undefined;
  } catch (error) {
    cause = BAD_NAME.includes(codeOf(error) ?? '') ? new Error('the file system refuses that name') : error;
  }
  if (!place(folder, spare, from)) throw inTheWay(from);
  return cause;
}

/** Gives the cause if the entry has kept its name. Throws only if it is left under the spare one. */
export function move(folder: Folder, { from, to, spare }: Move): unknown {
  try {
    if (statIn(folder, spare)) return inTheWay(spare);
    // Where the two are alike, the entry itself may answer to its new name.
    if (looseKeyOf(from) !== looseKeyOf(to) && statIn(folder, from) && statIn(folder, to))
      return inTheWay(to);
    fs.renameSync(routeTo(folder, from), routeTo(folder, spare));
  } catch (error) {
    return error;
  }
  return leaveSpare(folder, { from, to, spare });
}

function haveSameBytes(routes: readonly (string | Buffer)[]): boolean {
  const files = routes.map((route) => fs.openSync(route, fs.constants.O_RDONLY | fs.constants.O_NOFOLLOW));
  function read(file: number): Buffer {
    const chunk = Buffer.alloc(CHUNK_BYTES);
    return chunk.subarray(0, fs.readSync(file, chunk));
  }
  try {
    for (;;) {
      const [one, other] = files.map(read) as [Buffer, Buffer];
      if (!one.equals(other)) return false;
      if (one.length === 0) return true;
    }
  } finally {
    for (const file of files) fs.closeSync(file);
  }
}

/** Whether two entries are hard links to one file, or what a copy of the tree has made of those. */
function areTwins(folder: Folder, names: readonly [string, string]): boolean {
  const [one, other] = names.map((name) => statIn(folder, name));
  const routes = names.map((name) => routeTo(folder, name));
  if (one?.isFile() && other?.isFile())
    return (one.ino !== 0n && isSameFile(one, other)) || haveSameBytes(routes);
  if (!one?.isSymbolicLink() || !other?.isSymbolicLink())
    return !one?.isDirectory() && isSameFile(one, other);
  return new Set(routes.map((route) => fs.readlinkSync(route, 'hex'))).size === 1;
}

/** Ends a move that was interrupted under its spare name. `names` are all that the folder lists. */
export function finishMove(folder: Folder, interrupted: Move, names: ReadonlySet<string>): void {
  const { from, to, spare } = interrupted;
  const isLinked = [to, from].some(
    (name) => name !== spare && names.has(name) && areTwins(folder, [spare, name]),
  );
  if (isLinked) {
    fs.unlinkSync(routeTo(folder, spare));
    say(`notice: Removed ${spare}, the spare name of ${from}: the same bytes are there under a proper name.`);
  } else leaveSpare(folder, interrupted);
}
