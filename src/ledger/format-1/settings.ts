// The one record that says which format and which options a ledger was made with.
import type { EncoderConfig } from '../../encoder/options.js';
import { damaged, newerVersion } from '../errors.js';
import { parseObject, seal, unseal } from '../records.js';
import { requireSameConfig } from '../same-config.js';
import { type LedgerStore, locate } from './store.js';

export const SETTINGS_KEY = '/settings';
const FORMAT = 1;

async function parseSettings(record: string, store: LedgerStore): Promise<EncoderConfig> {
  const file = locate(store, SETTINGS_KEY);
  if (Number(parseObject(record)?.format) > FORMAT) throw newerVersion(file);
  const settings = await unseal(record);
  if (settings?.format !== FORMAT) throw damaged(file);
  return settings.config as EncoderConfig;
}

export async function recordedConfig(store: LedgerStore): Promise<EncoderConfig | undefined> {
  const record = await store.lookup(SETTINGS_KEY);
  return record === undefined ? undefined : parseSettings(record, store);
}

/** Records `config` in a new ledger, and refuses an old one that was made with another. */
export async function agreeOnConfig(store: LedgerStore, config: EncoderConfig): Promise<void> {
  const recorded =
    (await recordedConfig(store)) ??
    (await parseSettings(await store.claim(SETTINGS_KEY, await seal({ format: FORMAT, config })), store));
  const cure = 'Only a full ledger can change them: see "namecodec ledger upgrade".';
  requireSameConfig(recorded, config, locate(store, SETTINGS_KEY), cure);
}
