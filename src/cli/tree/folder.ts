// A folder of the tree, reached one name at a time, so that no link leads elsewhere. On Linux it is held open, and its
// entries are reached through /proc/self/fd: a link that takes its place later has no effect, and no path is too long.
import fs from 'node:fs';
import { resolve, sep } from 'node:path';
import { isAscii } from '../../base/text.js';
import { codeOf, ignoring, ioError } from '../../node/io-errors.js';
import { bytesOf, isText, nameOf } from './names.js';

const { O_RDONLY, O_DIRECTORY, O_NOFOLLOW } = fs.constants;
const HOLDS_FOLDERS = process.platform === 'linux' && fs.existsSync('/proc/self/fdinfo');

export interface Folder {
  /** Leads the system to it. It is not for messages. */
  readonly route: string;
  readonly descriptor?: number;
}

export interface Entry {
  readonly name: string;
  readonly kind: 'file' | 'folder' | 'link';
}

const failure = (code: string, message: string): Error => Object.assign(new Error(message), { code });

/** Whether an error says that the entry, or a folder on the way to it, is no longer there. */
export const isGone = (error: unknown): boolean =>
  ['ENOENT', 'ENOTDIR', 'ELOOP'].includes(codeOf(error) ?? '');

export function routeTo({ route }: Folder, name: string): string | Buffer {
  // Windows would take a name from another system's journal for a path, or for a file's stream.
  if (sep === '\\' && /[\\:]/.test(name)) throw failure('EINVAL', 'Windows has no such names');
  const path = route + sep + name;
  return isText(path) ? path : bytesOf(path);
}

export const statIn = (folder: Folder, name: string): fs.BigIntStats | undefined =>
  fs.lstatSync(routeTo(folder, name), { bigint: true, throwIfNoEntry: false });

function hold(route: string | Buffer, flags: number): Folder {
  const descriptor = fs.openSync(route, O_RDONLY | O_DIRECTORY | flags);
  return { route: `/proc/self/fd/${descriptor}`, descriptor };
}

/** The user chose the root, so it alone may be a link. It stays open until the command ends. */
export function openRoot(path: string): Folder {
  try {
    fs.opendirSync(path).closeSync();
    return HOLDS_FOLDERS ? hold(path, 0) : { route: resolve(path) };
  } catch (error) {
    throw ioError('read', path, error);
  }
}

export function openSubfolder(parent: Folder, name: string): Folder {
  const route = routeTo(parent, name);
  if (HOLDS_FOLDERS) return hold(route, O_NOFOLLOW);
  if (!fs.lstatSync(route).isDirectory()) throw failure('ENOTDIR', 'it is not a folder');
  return { route: parent.route + sep + name };
}

export function close({ descriptor }: Folder): void {
  if (descriptor !== undefined) fs.closeSync(descriptor);
}

/** Equal for the folders of one mount. The device alone would not tell a bind mount. */
export function mountOf(folder: Folder): string {
  const { dev } = fs.statSync(routeTo(folder, ''), { bigint: true });
  const facts = HOLDS_FOLDERS ? fs.readFileSync(`/proc/self/fdinfo/${folder.descriptor}`, 'utf8') : '';
  return `${dev} ${/^mnt_id:.*/m.exec(facts)}`;
}

/** Works in the folder at a path such as `a/b/`, which must lie on the root's mount. */
export function inFolder<Result>(root: Folder, path: string, work: (folder: Folder) => Result): Result {
  const opened: Folder[] = [];
  try {
    for (const name of path.split('/').slice(0, -1)) opened.push(openSubfolder(opened.at(-1) ?? root, name));
    const mount = mountOf(root);
    if (opened.some((folder) => mountOf(folder) !== mount)) throw failure('EXDEV', 'it is on another mount');
    return work(opened.at(-1) ?? root);
  } finally {
    opened.forEach(close);
  }
}

/** In the order of the names' bytes. */
export function list(folder: Folder): Entry[] {
  const entries: Entry[] = [];
  // One at a time, since a buffer for each name of a large folder would take more memory than all the rest.
  const listing = fs.opendirSync(routeTo(folder, ''), {
    encoding: 'buffer' as BufferEncoding,
    bufferSize: 256,
  });
  try {
    for (let entry = listing.readSync(); entry; entry = listing.readSync()) {
      const kind = entry.isDirectory() ? 'folder' : entry.isSymbolicLink() ? 'link' : 'file';
      entries.push({ name: (entry.name as unknown as Buffer).toString('latin1'), kind });
    }
  } finally {
    listing.closeSync();
  }
  return entries
    .sort((a, b) => (a.name < b.name ? -1 : 1))
    .map((entry) =>
      isAscii(entry.name) ? entry : { ...entry, name: nameOf(Buffer.from(entry.name, 'latin1')) },
    );
}

/** Makes the changes to a folder's names outlast a power cut. */
export function sync(folder: Folder): void {
  let descriptor: number | undefined;
  try {
    descriptor = fs.openSync(routeTo(folder, ''), O_RDONLY);
    fs.fsyncSync(descriptor);
  } catch (error) {
    // Windows cannot sync a folder, and some network file systems refuse to, having no need.
    ignoring('EISDIR', 'EPERM', 'EINVAL', 'ENOTSUP', 'EROFS')(error);
  } finally {
    if (descriptor !== undefined) fs.closeSync(descriptor);
  }
}
