// A full ledger records every name that it gives. The encoder only proposes names, and the record decides. That
// is why its options can change, and why a name can be adopted, handed on or retired.

import type { Outcome } from '../base/errors.js';
import type { EncoderConfig } from '../encoder/options.js';
import type { Registry } from '../plugin/registry.js';
import { listEntries, verify } from './audit.js';
import { mapBatches, shareBatches } from './batches.js';
import { configure } from './configure.js';
import { exportLines } from './export.js';
import { decodeAll, encodeAll, findAll } from './lookups.js';
import { type Context, createContext } from './naming.js';
import { forgetAll, move } from './owners.js';
import { pinAll } from './pins.js';
import type { SiteLedger } from './site-ledger.js';
import { FULL_FORMAT, type FullStore } from './store.js';

export function createFullLedger(store: FullStore, config: EncoderConfig, registry: Registry): SiteLedger {
  const context = createContext(store, config, registry);
  const batched =
    <Value>(convert: (context: Context, batch: readonly string[]) => Promise<Outcome<Value>[]>) =>
    (items: readonly string[]): Promise<Outcome<Value>[]> =>
      mapBatches(items, (batch) => convert(context, batch));

  return Object.freeze<SiteLedger>({
    format: FULL_FORMAT,
    get config() {
      return context.naming.config;
    },
    encode: shareBatches(batched(encodeAll)),
    decode: shareBatches(batched(decodeAll)),
    encodeAll: batched(encodeAll),
    decodeAll: batched(decodeAll),
    find: shareBatches(batched(findAll)),
    pin: (text, name, options) => pinAll(context, [{ text, name }], options),
    pinAll: (pins, options) => pinAll(context, pins, options),
    move: (oldText, newText) => move(context, oldText, newText),
    forget: shareBatches(batched(forgetAll)),
    configure: (options) => configure(context, options),
    export: () => exportLines(store),
    entries: () => listEntries(context),
    verify: () => verify(context),
  });
}
