// The one record that says which format and which options a ledger was made with.

import { NameError } from '../base/errors.js';
import { printable } from '../base/messages.js';
import type { EncoderConfig } from '../encoder/options.js';
import { parseObject, seal, unseal } from './records.js';
import { damaged, type LedgerStore, locate } from './store.js';

export const SETTINGS_KEY = '/settings';
const FORMAT = 1;

export function newerVersion(file: string): NameError {
  const message = `The ledger of ${printable(file)} was made by a newer version of namecodec. Upgrade to open it.`;
  return new NameError('NEWER_VERSION', message, { file });
}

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

/** JSON that does not depend on the order of keys. */
const show = (value: unknown): string =>
  JSON.stringify(value, (_, part) =>
    part?.constructor === Object
      ? Object.fromEntries(Object.entries(part).sort(([a], [b]) => (a < b ? -1 : 1)))
      : part,
  ) ?? 'not set';

/** `cure` says how the recorded options can be changed. */
export function requireSameConfig(
  recorded: EncoderConfig,
  config: EncoderConfig,
  file: string,
  cure: string,
): void {
  const options = Object.keys({ ...recorded, ...config }) as (keyof EncoderConfig)[];
  const differing = options.filter((option) => show(recorded[option]) !== show(config[option]));
  if (differing.length === 0) return;
  const differences = differing.map(
    (option) => `"${option}" is ${show(recorded[option])} in the ledger, but ${show(config[option])} here`,
  );
  throw new NameError(
    'LEDGER_MISMATCH',
    `The ledger was made with other options: ${printable(differences.join('; '))}. Give the ledger's options, or none. ${cure}`,
    { option: differing[0], file },
  );
}

/** Records `config` in a new ledger, and refuses an old one that was made with another. */
export async function agreeOnConfig(store: LedgerStore, config: EncoderConfig): Promise<void> {
  const recorded =
    (await recordedConfig(store)) ??
    (await parseSettings(await store.claim(SETTINGS_KEY, await seal({ format: FORMAT, config })), store));
  const cure = 'Only a full ledger can change them: see "namecodec ledger upgrade".';
  requireSameConfig(recorded, config, locate(store, SETTINGS_KEY), cure);
}
