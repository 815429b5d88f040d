// Takes the entries of format 1 away from its writers. A running writer of release 1.0 never reads the settings
// again, so it is stopped by the paths that it uses: each subfolder is moved aside, and a file takes its name.
import { linkSync, lstatSync, renameSync } from 'node:fs';
import { readdir, rmdir, unlink } from 'node:fs/promises';
import { join } from 'node:path';
import { codeOf, ignoring } from '../../io-errors.js';
import { type Permissions, randomId, syncFolder, withDraft } from '../files.js';
import { isRecordFile, listFolder, UPGRADE_FOLDER } from '../layout.js';

const SHARDS = Array.from({ length: 256 }, (_, number) => number.toString(16).padStart(2, '0'));

/**
 * No call swaps a folder for a file, and in between a writer could make the folder anew. So these calls are
 * synchronous, which leaves it microseconds, and what it has made is moved aside as well.
 */
function block(shard: string, blocker: string, aside: () => string): void {
  for (;;) {
    try {
      const stats = lstatSync(shard, { throwIfNoEntry: false });
      if (stats?.isFile()) return;
      if (stats) renameSync(shard, aside());
      linkSync(blocker, shard);
    } catch (error) {
      if (codeOf(error) !== 'EEXIST') throw error;
    }
  }
}

export async function moveShardsAside(root: string, permissions: Permissions): Promise<void> {
  const folder = join(root, UPGRADE_FOLDER);
  await withDraft(root, '', permissions, async (blocker) => {
    for (const shard of SHARDS) {
      block(join(root, shard), blocker, () => join(folder, `${shard}-${Date.now()}-${randomId()}`));
    }
  });
  await syncFolder(folder);
  await syncFolder(root);
}

/** Where two upgrades race, one may move the other's blocking file aside. That holds nothing. */
const asEmpty = ignoring('ENOTDIR');

/** The files of the subfolders that were moved aside. Of two files for one name, the older comes first. */
export async function* listMovedEntries(root: string): AsyncGenerator<string> {
  const folder = join(root, UPGRADE_FOLDER);
  for (const shard of await listFolder(folder)) {
    for (const file of (await listFolder(join(folder, shard)).catch(asEmpty)) ?? [])
      yield join(folder, shard, file);
  }
}

/** Deletes the entries that were taken over, and the drafts. Gives `false` if others have come meanwhile. */
export async function deleteMovedEntries(root: string, takenOver: ReadonlySet<string>): Promise<boolean> {
  const folder = join(root, UPGRADE_FOLDER);
  for (const name of await listFolder(folder)) {
    const shard = join(folder, name);
    const files = await readdir(shard).catch(asEmpty);
    if (files?.some((file) => isRecordFile(file) && !takenOver.has(join(shard, file)))) return false;
    for (const file of files ?? []) await unlink(join(shard, file)).catch(ignoring('ENOENT'));
    await (files ? rmdir(shard) : unlink(shard));
  }
  await rmdir(folder);
  await syncFolder(root);
  return true;
}
