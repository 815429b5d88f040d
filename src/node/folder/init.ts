// Makes a full ledger in a folder. Its settings file comes last. So an import that fails or is killed leaves nothing
// that opens, and a settings file without a state is always damage, over which no new ledger may start.
import { readdir, rm, rmdir, stat } from 'node:fs/promises';
import { join } from 'node:path';
import type { EncoderConfig } from '../../encoder/options.js';
import { ledgerExists } from '../../ledger/errors.js';
import type { Work } from '../../ledger/store.js';
import { ignoring, ioError } from '../io-errors.js';
import { damagedFile, holdsOtherFiles } from './errors.js';
import { inNewFolder, makeSubfolder, publishFile, syncFolder } from './files.js';
import {
  formatFullSettings,
  listRoot,
  readSettings,
  requireVacant,
  SETTINGS_FILE,
  TABLES_FOLDER,
} from './layout.js';
import { listFiles } from './state.js';
import { createFolderStore } from './store.js';

const OURS = /^\.|\.(state|receipt|draft|table|ticket)$/;

/** A ledger that has been in use and has lost its settings file is damaged, not missing. */
export async function requireSettingsIfUsed(root: string): Promise<void> {
  const wasUsed = (await listFiles(join(root, TABLES_FOLDER))).some(({ number }) => number > 1);
  // Read after the listing, because another process may be making a ledger just now.
  if (wasUsed && !(await readSettings(root))) throw damagedFile(join(root, SETTINGS_FILE), 'is missing');
}

/** What an interrupted run has left does not count. */
async function requireNoLedger(root: string): Promise<void> {
  const tables = join(root, TABLES_FOLDER);
  const others = (await listRoot(root)).filter((name) => name !== TABLES_FOLDER);
  await requireSettingsIfUsed(root);
  if (await readSettings(root)) throw ledgerExists(root);
  requireVacant(root, others);
  const files = await readdir(tables).catch(ignoring('ENOENT'));
  if (files?.some((file) => !OURS.test(file))) throw holdsOtherFiles(root);
}

async function makeLedger(root: string, config: EncoderConfig, fill: Work<void>): Promise<void> {
  const [tables, permissions] = [join(root, TABLES_FOLDER), await stat(root)];
  await makeSubfolder(tables, permissions);
  const isOurs = await createFolderStore(root, config)
    .change(async (transaction) => {
      if (transaction.isFirst) await fill(transaction);
      return transaction.isFirst;
    })
    .catch(async (error) => {
      await rmdir(tables).catch(() => undefined);
      throw error;
    });
  // Another's first state is finished too, since its maker may have been killed just here.
  await publishFile(join(root, SETTINGS_FILE), await formatFullSettings(), permissions);
  await syncFolder(root);
  const lostToFormat1 = (await readSettings(root))?.format === 1;
  if (lostToFormat1) await rm(tables, { recursive: true, force: true });
  if (lostToFormat1 || !isOurs) throw ledgerExists(root);
}

export async function initFolder(root: string, config: EncoderConfig, fill: Work<void>): Promise<void> {
  try {
    await requireNoLedger(root);
    await inNewFolder(root, () => makeLedger(root, config, fill));
  } catch (error) {
    throw ioError('make a ledger in', root, error);
  }
}
