// The store of format 1 in a folder: one file for each record, claimed with a hard link. docs/ledger.md gives the
// reasons and the sources.
import { createHash } from 'node:crypto';
import { stat } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { parseEntry } from '../../../ledger/format-1/ledger.js';
import { SETTINGS_KEY } from '../../../ledger/format-1/settings.js';
import type { LedgerStore } from '../../../ledger/format-1/store.js';
import type { LedgerEntry } from '../../../ledger/site-ledger.js';
import { ignoring, ioError } from '../../io-errors.js';
import { inNewFolder, makeSubfolder, publishFile, syncFolder } from '../files.js';
import { listFolder, readRecord, SETTINGS_FILE, SHARD } from '../layout.js';

/** Names may be illegal, or merged, on the file system that holds the ledger; hashes are neither. */
export function locateKey(root: string, key: string): string {
  if (key === SETTINGS_KEY) return join(root, SETTINGS_FILE);
  const hash = createHash('sha256').update(key).digest('hex');
  return join(root, hash.slice(0, 2), hash.slice(2, 30));
}

/** Every file that should hold an entry, with that entry unless it is damaged or lies in another's place. */
export async function* scanEntries(
  root: string,
  keyOf: (name: string) => string,
): AsyncGenerator<{ file: string; entry: LedgerEntry | undefined }> {
  let file = root;
  try {
    for (const shard of (await listFolder(root)).filter((name) => SHARD.test(name))) {
      file = join(root, shard);
      for (const name of await listFolder(file)) {
        file = join(root, shard, name);
        const entry = await parseEntry(await readRecord(file));
        yield { file, entry: entry && locateKey(root, keyOf(entry.name)) === file ? entry : undefined };
      }
    }
  } catch (error) {
    throw ioError('read', file, error);
  }
}

export function createFormat1Store(root: string): LedgerStore {
  const durableFolders = new Set<string>();

  async function lookup(key: string): Promise<string | undefined> {
    const file = locateKey(root, key);
    return readRecord(file)
      .catch(ignoring('ENOENT'))
      .catch((error) => Promise.reject(ioError('read', file, error)));
  }

  async function publish(file: string, record: string): Promise<void> {
    const folder = dirname(file);
    const permissions = await stat(root);
    if (folder !== root && !durableFolders.has(folder)) await makeSubfolder(folder, permissions);
    await publishFile(file, `${record}\n`, permissions);
  }

  async function claim(key: string, record: string): Promise<string> {
    const file = locateKey(root, key);
    const folder = dirname(file);
    try {
      let held = await lookup(key);
      if (held === undefined) {
        await (folder === root ? inNewFolder(root, () => publish(file, record)) : publish(file, record));
        // Only the file tells who won: over NFS, `link` can report failure after it has succeeded.
        held = await readRecord(file);
      }
      // Even another's entry is synced. Its writer may not have got that far, and our answer depends on it.
      await syncFolder(folder);
      if (!durableFolders.has(folder)) await syncFolder(root);
      durableFolders.add(folder);
      return held;
    } catch (error) {
      throw ioError('store a name in', root, error);
    }
  }

  return { claim, lookup, locate: (key) => locateKey(root, key) };
}
