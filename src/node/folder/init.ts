// Makes a full ledger in a folder. Its settings file comes only once the entries are written, so that an import
// that fails or is killed leaves nothing that opens.
import { readdir, rmdir, stat } from 'node:fs/promises';
import { join } from 'node:path';
import type { EncoderConfig } from '../../encoder/options.js';
import { ledgerExists } from '../../ledger/full/errors.js';
import type { Work } from '../../ledger/full/store.js';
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
import { hasCommitted } from './state.js';
import { createFolderStore } from './store.js';

const OURS = /^\.|\.(state|draft|table|ticket)$/;

/** What an interrupted run has left does not count. */
async function requireNoLedger(root: string): Promise<void> {
  const tables = join(root, TABLES_FOLDER);
  const others = (await listRoot(root)).filter((name) => name !== TABLES_FOLDER);
  const isUsed = await hasCommitted(tables);
  // Read after the listings, because another process may be making a ledger just now.
  const settings = await readSettings(root);
  if (settings) {
    if (isUsed || settings.oldConfig) throw ledgerExists(root);
    return;
  }
  if (isUsed) throw damagedFile(join(root, SETTINGS_FILE), 'is missing');
  requireVacant(root, others);
  if ((await readdir(tables).catch(ignoring('ENOENT')))?.some((file) => !OURS.test(file)))
    throw holdsOtherFiles(root);
}

async function makeLedger(root: string, config: EncoderConfig, fill: Work<void>): Promise<void> {
  const tables = join(root, TABLES_FOLDER);
  const permissions = await stat(root);
  await makeSubfolder(tables, permissions);
  try {
    await createFolderStore(root, config).change(async (transaction) => {
      if (!transaction.isFirst) throw ledgerExists(root);
      await fill(transaction);
      await publishFile(join(root, SETTINGS_FILE), await formatFullSettings(), permissions);
      if ((await readSettings(root))?.oldConfig) throw ledgerExists(root);
      await syncFolder(root);
    });
  } catch (error) {
    await rmdir(tables).catch(() => undefined);
    throw error;
  }
}

export async function initFolder(root: string, config: EncoderConfig, fill: Work<void>): Promise<void> {
  try {
    await requireNoLedger(root);
    await inNewFolder(root, () => makeLedger(root, config, fill));
  } catch (error) {
    throw ioError('make a ledger in', root, error);
  }
}
