// Makes files and folders durably, and so that all who share the ledger's folder can use them.
import { randomBytes } from 'node:crypto';
import { constants, type Stats } from 'node:fs';
import { type FileHandle, link, mkdir, open, readdir, rmdir, unlink } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { NameError } from '../../base/errors.js';
import { printable } from '../../base/messages.js';
import { codeOf, ignoring } from '../io-errors.js';

/** Those of the ledger's folder, which all that is made in it follows. */
export type Permissions = Pick<Stats, 'mode' | 'uid' | 'gid'>;

export const DRAFT = '.draft';

/** There, new files inherit the folder's access list, and a read-only one cannot be replaced. */
export const IS_WINDOWS = process.platform === 'win32';
const READ_BITS = 0o444;
/** With set-group-ID, but not sticky: writers delete each other's files. */
const FOLDER_BITS = 0o2777;
const ignoreRefusal = ignoring('EPERM', 'EACCES', 'EINVAL', 'ENOTSUP', 'ENOSYS');
/** Windows reports "invalid function" on FAT, which Node calls EISDIR. */
const NO_HARD_LINKS = ['EPERM', 'ENOTSUP', 'ENOSYS', 'EISDIR'];

export const randomId = (): string => randomBytes(8).toString('hex');

/** For a file that does no harm if it stays, where failing would hide the real result. */
export const discard = (file: string): Promise<void> => unlink(file).catch(() => undefined);

export async function using<Result>(
  opening: Promise<FileHandle>,
  work: (handle: FileHandle) => Promise<Result>,
): Promise<Result> {
  const handle = await opening;
  try {
    return await work(handle);
  } finally {
    await handle.close();
  }
}

export async function syncFolder(folder: string): Promise<void> {
  // Windows cannot open or sync a folder, and some network file systems refuse to, having no need.
  await using(open(folder, 'r'), (handle) => handle.sync()).catch(
    ignoring('EISDIR', 'EPERM', 'EINVAL', 'ENOTSUP', 'EROFS'),
  );
}

async function follow(handle: FileHandle, { mode, uid, gid }: Permissions, bits: number): Promise<void> {
  // Only root can give a file away. Others can still give it to a group of theirs.
  await handle.chown(process.geteuid?.() === 0 ? uid : -1, gid).catch(ignoreRefusal);
  await handle.chmod(mode & bits).catch(ignoreRefusal);
}

/** Makes a read-only file, and has `write` fill it. */
export function createFile<Result>(
  file: string,
  permissions: Permissions,
  write: (handle: FileHandle) => Promise<Result>,
  { sync = true } = {},
): Promise<Result> {
  return using(open(file, 'wx', IS_WINDOWS ? 0o666 : permissions.mode & READ_BITS), async (handle) => {
    if (!IS_WINDOWS) await follow(handle, permissions, READ_BITS);
    const result = await write(handle);
    if (sync) await handle.sync();
    return result;
  });
}

const makeIfMissing = async (folder: string): Promise<boolean> =>
  (await mkdir(folder).then(() => true, ignoring('EEXIST'))) ?? false;

export async function makeSubfolder(folder: string, permissions: Permissions): Promise<void> {
  // The maker of an empty one may have been killed before it had set the permissions.
  const isNew = (await makeIfMissing(folder)) || (await readdir(folder)).length === 0;
  if (isNew && !IS_WINDOWS) {
    // Root must not be led elsewhere by a link that another user of the ledger has made.
    const flags = constants.O_RDONLY | constants.O_DIRECTORY | constants.O_NOFOLLOW;
    await using(open(folder, flags), (handle) => follow(handle, permissions, FOLDER_BITS)).catch(
      ignoring('ENOTDIR', 'ELOOP'),
    );
  }
  await syncFolder(dirname(folder));
}

/** Gives the folders that it made, deepest first. Node's recursive `mkdir` reports a read-only disk as ENOENT. */
async function makeFolders(folder: string): Promise<string[]> {
  const parent = dirname(folder);
  const make = async (): Promise<string[]> => ((await makeIfMissing(folder)) ? [folder] : []);
  const made = await make().catch(async (error) => {
    if (codeOf(error) !== 'ENOENT' || parent === folder) throw error;
    const parents = await makeFolders(parent);
    return [...(await make()), ...parents];
  });
  // A parent that may not be read cannot be synced.
  await syncFolder(parent).catch(ignoring('EACCES'));
  return made;
}

/** Makes a folder and its missing parents for some work, and takes them away again if that fails. */
export async function inNewFolder<Result>(folder: string, work: () => Promise<Result>): Promise<Result> {
  const made = await makeFolders(folder);
  try {
    return await work();
  } catch (error) {
    for (const empty of made) await rmdir(empty).catch(() => undefined);
    throw error;
  }
}

/** Whether `hardLink` failed because the file system has none. */
export const lacksHardLinks = (error: unknown): boolean =>
  error instanceof NameError && (error.cause as NodeJS.ErrnoException | undefined)?.syscall === 'link';

/** Both must be in one folder, since AFS makes no other hard links. */
export async function hardLink(draft: string, file: string): Promise<void> {
  await link(draft, file).catch((cause) => {
    if (!NO_HARD_LINKS.includes(codeOf(cause) ?? '')) throw cause;
    const folder = dirname(file);
    const message = `The file system of ${printable(folder)} has no hard links, which a ledger needs. Choose another disk, or PostgreSQL.`;
    throw new NameError('IO_ERROR', message, { file: folder, cause });
  });
  // Windows cannot sync a folder, but a file's own sync takes its names along.
  if (IS_WINDOWS) await using(open(file, 'r+'), (handle) => handle.sync()).catch(ignoring('ENOENT', 'EPERM'));
}

/** Writes a whole file into a folder under a passing name, for `place` to give it its real one. */
export async function withDraft(
  folder: string,
  content: string,
  permissions: Permissions,
  place: (draft: string) => Promise<void>,
): Promise<void> {
  const draft = join(folder, randomId() + DRAFT);
  try {
    await createFile(draft, permissions, (handle) => handle.writeFile(content));
    await place(draft);
  } finally {
    await discard(draft);
  }
}

/** Puts a whole file in place, unless there is one. */
export const publishFile = (file: string, content: string, permissions: Permissions): Promise<void> =>
  withDraft(dirname(file), content, permissions, (draft) => hardLink(draft, file).catch(ignoring('EEXIST')));
