// What lies at the top of a ledger's folder, in either format.
import { readdir, readFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { EncoderConfig } from '../../encoder/options.js';
import { damaged, newerVersion } from '../../ledger/errors.js';
import { parseObject, seal, unseal } from '../../ledger/records.js';
import { FULL_FORMAT } from '../../ledger/store.js';
import { ignoring, ioError } from '../io-errors.js';
import { holdsOtherFiles, unfinished } from './errors.js';
import { DRAFT } from './files.js';

export const SETTINGS_FILE = 'ledger.json';
/** Holds all else of a full ledger. */
export const TABLES_FOLDER = 'tables';
/** Is there for as long as an upgrade is unfinished. */
export const UPGRADE_FOLDER = 'format-1';
/** A subfolder of format 1. */
export const SHARD = /^[0-9a-f]{2}$/;

export interface Settings {
  readonly format: 1 | 2;
  /** The options of format 1, for a ledger that has or once had that format. */
  readonly oldConfig: EncoderConfig | undefined;
}

export const readRecord = async (file: string): Promise<string> =>
  (await readFile(file, 'latin1')).replace(/\r?\n$/, '');

export const isRecordFile = (name: string): boolean => !name.endsWith(DRAFT) && !name.startsWith('.');

export const listFolder = async (folder: string): Promise<string[]> =>
  (await readdir(folder)).filter(isRecordFile).sort();

/** Empty if the folder is missing. */
export async function listRoot(root: string): Promise<string[]> {
  const names = await listFolder(root)
    .catch(ignoring('ENOENT'))
    .catch((error) => Promise.reject(ioError('read', root, error)));
  return (names ?? []).filter((name) => name !== 'lost+found');
}

/** `undefined` if the folder holds no ledger. */
export async function readSettings(root: string): Promise<Settings | undefined> {
  const file = join(root, SETTINGS_FILE);
  const record = await readRecord(file)
    .catch(ignoring('ENOENT'))
    .catch((error) => Promise.reject(ioError('read', file, error)));
  if (record === undefined) return undefined;
  if (Number(parseObject(record)?.format) > FULL_FORMAT) throw newerVersion(file);
  const { format, config, upgradedFrom } = (await unseal(record)) ?? {};
  if (format !== 1 && format !== FULL_FORMAT) throw damaged(file);
  return { format, oldConfig: (config ?? upgradedFrom) as EncoderConfig | undefined };
}

export const formatFullSettings = async (upgradedFrom?: EncoderConfig): Promise<string> =>
  `${await seal({ format: FULL_FORMAT, upgradedFrom })}\n`;

/** Refuses to start a ledger among these files: they may be all that is left of another. */
export function requireVacant(root: string, names: readonly string[]): void {
  if (names.some((name) => SHARD.test(name))) throw damaged(join(root, SETTINGS_FILE), 'is missing');
  if (names.length === 1 && names[0] === TABLES_FOLDER) throw unfinished(root, '"init" or "import"');
  if (names.length > 0) throw holdsOtherFiles(root);
}
