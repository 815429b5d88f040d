// The ledger of format 1, which stores only the strings that `auto` cannot fit. Sites still run it, so it stays as it is.
import { auto } from '../../../codecs/index.js';
import { badOption, NameError } from '../../base/errors.js';
import { quote } from '../../base/messages.js';
import { encoderOf } from '../../encoder/encoder.js';
import type { EncoderOptions } from '../../encoder/options.js';
import { createPipeline } from '../../encoder/pipeline.js';
import { settingsOf } from '../../library/create-encoder.js';
import { normalizeName } from '../../targets/compare.js';
import { damaged } from '../errors.js';
import { seal, unseal } from '../records.js';
import type { Ledger, LedgerEntry } from '../site-ledger.js';
import { createCandidates } from './candidates.js';
import { agreeOnConfig, recordedConfig } from './settings.js';
import { guardStore, type LedgerStore, locate } from './store.js';

/** A ledger, with what it takes to audit one. */
export interface LedgerParts {
  readonly ledger: Ledger;
  keyOf(name: string): string;
  /** The name that `text` has, without claiming one. */
  find(text: string): Promise<string | undefined>;
}

export async function parseEntry(record: string): Promise<LedgerEntry | undefined> {
  const { name, text } = (await unseal(record)) ?? {};
  return typeof name === 'string' && typeof text === 'string' ? { name, text } : undefined;
}

export async function assembleLedger(given: LedgerStore, options?: EncoderOptions): Promise<LedgerParts> {
  const store = guardStore(given);
  const settings = settingsOf(options ?? (await recordedConfig(store)) ?? {});
  if (settings.codec !== auto)
    throw badOption(
      'codec',
      'A ledger of format 1 works with the codec auto only. A full one takes any: see "namecodec ledger init" and "ledger upgrade".',
    );
  const pipeline = createPipeline(settings);
  const { prepare, nameOf } = pipeline;
  const encoder = encoderOf(pipeline);
  const candidates = createCandidates(pipeline);
  const keyOf = (name: string): string => normalizeName(name, settings.rules);
  await agreeOnConfig(store, encoder.config);

  // A damaged entry may be this very string's, so it is never passed over.
  async function holderOf(key: string, record: string): Promise<string> {
    const entry = await parseEntry(record);
    if (!entry || keyOf(entry.name) !== key) throw damaged(locate(store, key));
    return entry.text;
  }

  async function encode(input: string): Promise<string> {
    const text = prepare(input);
    const stateless = nameOf(text);
    if (typeof stateless === 'string') return stateless;
    for await (const name of candidates(text)) {
      const ours = await seal({ name, text });
      const record = await store.claim(keyOf(name), ours);
      if (record === ours || (await holderOf(keyOf(name), record)) === text) return name;
    }
    throw new NameError(
      'LEDGER_FULL',
      `The ledger has no free name for ${quote(input)}. Names need more room: see "namecodec ledger upgrade".`,
    );
  }

  async function decode(name: string): Promise<string> {
    try {
      return encoder.decode(name);
    } catch (error) {
      if (!(error instanceof NameError && error.code === 'NEEDS_LEDGER')) throw error;
    }
    const record = await store.lookup(keyOf(name));
    if (record !== undefined) return holderOf(keyOf(name), record);
    throw new NameError(
      'NOT_IN_LEDGER',
      `This ledger never gave the name ${quote(name)}. Check the name and the ledger.`,
    );
  }

  async function find(text: string): Promise<string | undefined> {
    const stateless = nameOf(text);
    if (typeof stateless === 'string') return stateless;
    for await (const name of candidates(text)) {
      const record = await store.lookup(keyOf(name));
      if (record === undefined) break;
      if ((await parseEntry(record))?.text === text) return name;
    }
    return undefined;
  }

  return { ledger: Object.freeze({ encode, decode, config: encoder.config }), keyOf, find };
}

/**
 * A ledger of format 1 on a store of your own. It stores only the strings that `auto` cannot fit. Without options,
 * it takes those that the store has recorded.
 */
export async function createLedger(store: LedgerStore, options?: EncoderOptions): Promise<Ledger> {
  return (await assembleLedger(store, options)).ledger;
}
