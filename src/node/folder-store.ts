// A ledger's store as a folder: one file for each record, claimed with a hard link. docs/ledger.md gives the
// reasons and the sources.
import { createHash, randomUUID } from 'node:crypto';
import { link, mkdir, open, readdir, readFile, unlink } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { SETTINGS_KEY } from '../ledger/settings.js';
import type { LedgerStore } from '../ledger/store.js';
import { codeOf, ignoring, ioError } from './io-errors.js';

const SETTINGS_FILE = 'ledger.json';
const DRAFT = '.draft';
const SHARD = /^[0-9a-f]{2}$/;

export interface FolderStore extends LedgerStore {
  locate(key: string): string;
  /** Every file that should hold an entry, with what it holds. */
  records(): AsyncGenerator<{ file: string; record: string }>;
  /** Whether the folder holds entries, settings, or anything else. */
  survey(): Promise<{ hasSettings: boolean; hasEntries: boolean; hasOthers: boolean }>;
}

async function syncFolder(folder: string): Promise<void> {
  // Windows cannot open or sync a folder, and some network file systems refuse to, having no need.
  const handle = await open(folder, 'r').catch(ignoring('EISDIR', 'EPERM'));
  try {
    await handle?.sync().catch(ignoring('EINVAL', 'ENOTSUP', 'EPERM', 'EROFS'));
  } finally {
    await handle?.close();
  }
}

/** Makes a folder and its missing parents, durably. Node's recursive `mkdir` reports a read-only disk as ENOENT. */
async function makeFolder(folder: string): Promise<void> {
  const parent = dirname(folder);
  const make = (): Promise<unknown> => mkdir(folder).catch(ignoring('EEXIST'));
  await make().catch(async (error) => {
    if (codeOf(error) !== 'ENOENT' || parent === folder) throw error;
    await makeFolder(parent);
    await make();
  });
  // A parent that may not be read cannot be synced.
  await syncFolder(parent).catch(ignoring('EACCES'));
}

/** Puts a whole file in place, unless there is one. */
async function publish(file: string, content: string): Promise<void> {
  // AFS makes hard links within one folder only.
  const draft = join(dirname(file), randomUUID() + DRAFT);
  try {
    const handle = await open(draft, 'wx', 0o444);
    try {
      await handle.writeFile(content);
      await handle.sync();
    } finally {
      await handle.close();
    }
    await link(draft, file).catch(ignoring('EEXIST'));
  } finally {
    // A draft that stays behind does no harm, and failing here would hide the real error.
    await unlink(draft).catch(() => undefined);
  }
}

const readRecord = async (file: string): Promise<string> =>
  (await readFile(file, 'latin1')).replace(/\r?\n$/, '');
const listFolder = async (folder: string): Promise<string[]> =>
  (await readdir(folder)).filter((name) => !name.endsWith(DRAFT) && !name.startsWith('.')).sort();

export function createFolderStore(root: string): FolderStore {
  const durableFolders = new Set<string>();

  // Names may be illegal, or merged, on the file system that holds the ledger; hashes are neither.
  function locate(key: string): string {
    if (key === SETTINGS_KEY) return join(root, SETTINGS_FILE);
    const hash = createHash('sha256').update(key).digest('hex');
    return join(root, hash.slice(0, 2), hash.slice(2, 30));
  }

  async function lookup(key: string): Promise<string | undefined> {
    const file = locate(key);
    return readRecord(file)
      .catch(ignoring('ENOENT'))
      .catch((error) => Promise.reject(ioError('read', file, error)));
  }

  async function claim(key: string, record: string): Promise<string> {
    const file = locate(key);
    const folder = dirname(file);
    try {
      let held = await lookup(key);
      if (held === undefined) {
        if (!durableFolders.has(folder)) await makeFolder(folder);
        await publish(file, `${record}\n`);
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

  async function* records(): AsyncGenerator<{ file: string; record: string }> {
    let file = root;
    try {
      for (const shard of (await listFolder(root)).filter((name) => SHARD.test(name))) {
        file = join(root, shard);
        for (const name of await listFolder(file)) {
          file = join(root, shard, name);
          yield { file, record: await readRecord(file) };
        }
      }
    } catch (error) {
      throw ioError('read', file, error);
    }
  }

  async function survey(): ReturnType<FolderStore['survey']> {
    const names = await listFolder(root)
      .catch(ignoring('ENOENT'))
      .catch((error) => Promise.reject(ioError('read', root, error)));
    const others = (names ?? []).filter((name) => name !== 'lost+found');
    return {
      // Asked after the listing, because another process may be making the ledger just now.
      hasSettings: (await lookup(SETTINGS_KEY)) !== undefined,
      hasEntries: others.some((name) => SHARD.test(name)),
      hasOthers: others.length > 0,
    };
  }

  return { claim, lookup, locate, records, survey };
}
