// The ways to get at a ledger: open it, make it, import it, or upgrade it.
import { BOOLEAN, isRecord, requireFields } from '../base/validate.js';
import type { EncoderOptions } from '../encoder/options.js';
import { requireSequence } from '../ledger/batches.js';
import { noLedger } from '../ledger/errors.js';
import { readNames } from '../ledger/format-1/take-over.js';
import { importLines } from '../ledger/import.js';
import { createFullLedger } from '../ledger/ledger.js';
import { namingFor, registryOf } from '../ledger/naming.js';
import { requireSameConfig } from '../ledger/same-config.js';
import type { LedgerConfig, LedgerOptions, SiteLedger } from '../ledger/site-ledger.js';
import type { FullStore, Work } from '../ledger/store.js';
import type { Registry } from '../plugin/registry.js';
import { unfinished } from './folder/errors.js';
import { openFormat1 } from './folder/format-1/ledger.js';
import { type Upgrade, upgradeFolder } from './folder/format-1/upgrade.js';
import { initFolder, requireSettingsIfUsed } from './folder/init.js';
import {
  listRoot,
  readSettings,
  requireVacant,
  SETTINGS_FILE,
  TABLES_FOLDER,
  UPGRADE_FOLDER,
} from './folder/layout.js';
import { createFolderStore } from './folder/store.js';
import { type LedgerPlace, resolvePlace } from './place.js';
import type { Database } from './postgres/pool.js';
import { createPostgresStore, initPostgres } from './postgres/store.js';
import { limitLogins } from './postgres/time-limit.js';

export { readOldConfig } from './folder/format-1/upgrade.js';

/** How `openLedger` treats a missing ledger. */
export interface OpenOptions {
  /** Whether a missing folder becomes a new ledger of format 1. Default `true`; a login hook wants `false`. */
  readonly create?: boolean;
}

type Plugins = Pick<EncoderOptions, 'registry'>;

/** A `registry` alone says only where plug-ins are, and nothing of the names. */
const hasOnlyRegistry = (options: unknown): boolean =>
  isRecord(options) && options.registry !== undefined && Object.keys(options).length === 1;

function checkedRegistry(plugins: Plugins): Registry {
  requireFields('option', plugins, {
    registry: ['a registry', (value) => isRecord(value) && 'get' in value],
  });
  return registryOf(plugins);
}

const storeAt = (place: string | Database): FullStore =>
  typeof place === 'string' ? createFolderStore(place) : createPostgresStore(place);

function ledgerAt(
  place: string | Database,
  store: FullStore,
  config: LedgerConfig,
  registry: Registry,
): SiteLedger {
  const ledger = createFullLedger(store, config, registry);
  return typeof place === 'string' ? ledger : limitLogins(ledger, place);
}

async function make(place: string | Database, config: LedgerConfig, registry: Registry, fill: Work<void>) {
  await (typeof place === 'string' ? initFolder(place, config, fill) : initPostgres(place, config, fill));
  return ledgerAt(place, storeAt(place), config, registry);
}

/** Whether a folder holds a full ledger. If not, it holds one of format 1, or may become one. */
async function isFullFolder(root: string, mayCreate: boolean): Promise<boolean> {
  // Listed first, because another process may be making the ledger just now.
  const names = await listRoot(root);
  const settings = await readSettings(root);
  if (!settings && names.includes(TABLES_FOLDER)) await requireSettingsIfUsed(root);
  if (!settings && !mayCreate) throw noLedger(root, `${SETTINGS_FILE} is missing`);
  if (!settings) requireVacant(root, names);
  if (settings?.format !== 2) return false;
  if (settings.oldConfig && (await listRoot(root)).includes(UPGRADE_FOLDER))
    throw unfinished(root, '"upgrade"');
  return true;
}

/**
 * Opens a ledger of either format. Without options, or with only a `registry` of plug-ins, it takes those that the
 * ledger has recorded. A missing folder becomes a ledger of format 1, unless `create` is `false`.
 * The option `plain` need not be repeated.
 *
 * @throws `NO_LEDGER` if there is none, and `LEDGER_MISMATCH` for options that are not the ledger's.
 * @example
 * const ledger = await openLedger('/var/lib/names', undefined, { create: false });
 * await ledger.encode('john.smith@example.com'); // 'john-smith'
 */
export async function openLedger(
  place: LedgerPlace,
  options?: LedgerOptions,
  opening: OpenOptions = {},
): Promise<SiteLedger> {
  requireFields('option', opening, { create: BOOLEAN });
  const expected = hasOnlyRegistry(options) ? undefined : (options ?? undefined);
  const resolved = await resolvePlace(place);
  const mayCreate = opening.create !== false && !expected?.plain;
  if (typeof resolved === 'string' && !(await isFullFolder(resolved, mayCreate))) {
    return openFormat1(resolved, expected);
  }
  const store = storeAt(resolved);
  const config: LedgerConfig = await store.readConfig();
  if (!expected) return ledgerAt(resolved, store, config, checkedRegistry(options ?? {}));
  const cure = 'To change them, see "namecodec ledger configure".';
  const wanted = namingFor(expected).config;
  const unsaid = expected.plain === undefined && { plain: config.plain };
  requireSameConfig(config, { ...wanted, ...unsaid }, store.location, cure);
  return ledgerAt(resolved, store, config, registryOf(expected));
}

/**
 * Makes a full ledger, which records every name that it gives. It takes the options of `createEncoder`, and `plain`.
 *
 * @throws `LEDGER_EXISTS` if there is one already.
 * @example
 * const ledger = await initLedger('/var/lib/names', { target: 'legacy-user', codec: 'readable' });
 * await ledger.encode('john.smith@example.com'); // 'johnsmit'
 */
export async function initLedger(place: LedgerPlace, options: LedgerOptions = {}): Promise<SiteLedger> {
  const { config } = namingFor(options);
  return make(await resolvePlace(place), config, registryOf(options), async () => undefined);
}

/**
 * Makes a full ledger from the lines of an export: all of it, or nothing.
 *
 * @throws `BAD_INPUT` for an export that is cut short or contradicts itself, and `LEDGER_EXISTS`.
 * @example
 * await importLedger('postgres://db.example.com/accounts', folderLedger.export());
 */
export async function importLedger(
  place: LedgerPlace,
  lines: Iterable<string> | AsyncIterable<string>,
  plugins: Pick<EncoderOptions, 'registry'> = {},
): Promise<SiteLedger> {
  requireSequence(lines);
  const registry = checkedRegistry(plugins);
  // A `readline` interface loses the lines that come before it is first read, so nothing may be awaited sooner.
  return importLines(lines, registry, async (config, fill) =>
    make(await resolvePlace(place), config, registry, fill),
  );
}

/**
 * Makes a ledger of format 1 full. That format stores only some of the names that it gives, so `names` must list all
 * of its names that are in use. Stop its writers first. If this is interrupted, or the list lacked some, call it again.
 *
 * @example
 * const { problems } = await upgradeLedger('/var/lib/names', ['sam', 'annq1lee']);
 */
export async function upgradeLedger(
  folder: string,
  names: Iterable<string> | AsyncIterable<string>,
  plugins: Pick<EncoderOptions, 'registry'> = {},
): Promise<Upgrade> {
  requireSequence(names);
  const registry = checkedRegistry(plugins);
  return upgradeFolder(folder, await readNames(names), registry);
}
