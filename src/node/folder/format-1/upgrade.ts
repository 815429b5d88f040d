// Turns a folder of format 1 into a full ledger. Each step can be done again, and from the first that changes the
// settings until the last, no release opens the ledger. So a killed run only needs repeating.
import { chmod, rename, stat } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import type { EncoderConfig } from '../../../encoder/options.js';
import { alreadyFull, damaged, noLedger } from '../../../ledger/errors.js';
import { parseEntry } from '../../../ledger/format-1/ledger.js';
import { type NameProblem, requireListOfNames, takeOver } from '../../../ledger/format-1/take-over.js';
import type { LedgerEntry } from '../../../ledger/site-ledger.js';
import type { Registry } from '../../../plugin/registry.js';
import { ioError } from '../../io-errors.js';
import { resolvePlace } from '../../place.js';
import { IS_WINDOWS, makeSubfolder, syncFolder, withDraft } from '../files.js';
import {
  formatFullSettings,
  listRoot,
  readRecord,
  readSettings,
  SETTINGS_FILE,
  TABLES_FOLDER,
  UPGRADE_FOLDER,
} from '../layout.js';
import { lastCommitted } from '../rollback.js';
import { listFiles } from '../state.js';
import { createFolderStore } from '../store.js';
import { NOTICE_MS, openFormat1 } from './ledger.js';
import { deleteMovedEntries, listMovedEntries, moveShardsAside } from './shards.js';

/** What an upgrade has done. */
export interface Upgrade {
  /** How many names the full ledger records. */
  readonly entries: number;
  /** The names that could not be given to a string, each with the reason. */
  readonly problems: readonly NameProblem[];
}

async function begin(root: string, oldConfig: EncoderConfig): Promise<void> {
  // A damaged entry hides a name that is in use. While the ledger still works, it can be restored in peace.
  for await (const _ of (await openFormat1(root, undefined)).entries());
  const permissions = await stat(root);
  await makeSubfolder(join(root, UPGRADE_FOLDER), permissions);
  const settings = join(root, SETTINGS_FILE);
  if (IS_WINDOWS) await chmod(settings, 0o666);
  await withDraft(root, await formatFullSettings(oldConfig), permissions, (draft) => rename(draft, settings));
  await syncFolder(root);
  await setTimeout(NOTICE_MS);
}

async function* readMovedEntries(root: string, read: Set<string>): AsyncGenerator<LedgerEntry> {
  read.clear();
  for await (const file of listMovedEntries(root)) {
    const entry = await parseEntry(await readRecord(file));
    if (!entry) throw damaged(file);
    read.add(file);
    yield entry;
  }
}

async function finish(
  root: string,
  oldConfig: EncoderConfig,
  names: readonly string[],
  registry: Registry,
): Promise<NameProblem[]> {
  const [tables, permissions] = [join(root, TABLES_FOLDER), await stat(root)];
  await moveShardsAside(root, permissions);
  await makeSubfolder(tables, permissions);
  const hasCommitted = lastCommitted(await listFiles(tables)) > 0;
  const store = createFolderStore(root, hasCommitted ? undefined : oldConfig);
  const read = new Set<string>();
  // A writer on another machine may still reach a moved subfolder through its cache, until that is deleted.
  for (;;) {
    const problems = await store.change((transaction) =>
      takeOver(transaction, { oldConfig, entries: readMovedEntries(root, read), names, registry }),
    );
    if (await deleteMovedEntries(root, read)) return problems;
  }
}

/** The options with which a ledger gave its names in format 1, whether or not it has been upgraded since. */
export async function readOldConfig(folder: string): Promise<EncoderConfig> {
  const root = await resolvePlace(folder);
  if (typeof root !== 'string') throw alreadyFull(root.location);
  const settings = await readSettings(root);
  if (!settings) throw noLedger(root, `${SETTINGS_FILE} is missing`);
  if (!settings.oldConfig) throw alreadyFull(root);
  return settings.oldConfig;
}

export async function upgradeFolder(
  folder: string,
  names: readonly string[],
  registry: Registry,
): Promise<Upgrade> {
  const oldConfig = await readOldConfig(folder);
  const root = resolve(folder);
  requireListOfNames(names, oldConfig);

  try {
    if ((await readSettings(root))?.format === 1) await begin(root, oldConfig);
    const store = createFolderStore(root);
    // On a finished ledger, a second run adds the names that the first list lacked.
    const problems = (await listRoot(root)).includes(UPGRADE_FOLDER)
      ? await finish(root, oldConfig, names, registry)
      : await store.change((transaction) =>
          takeOver(transaction, { oldConfig, entries: [], names, registry }),
        );
    let entries = 0;
    for await (const page of store.scan()) entries += page.entries.length;
    return { entries, problems };
  } catch (error) {
    throw ioError('upgrade', root, error);
  }
}
