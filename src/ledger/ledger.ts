// A full ledger records every name that it gives. The encoder only proposes names, and the record decides. That
// is why its options can change, and why a name can be adopted, handed on or retired.

import type { Outcome } from '../base/errors.js';
import type { Registry } from '../plugin/registry.js';
import { listEntries, verify } from './audit.js';
import { likeOf, mapBatches, shareBatches } from './batches.js';
import { configure, rehearse } from './configure.js';
import { exportLines } from './export.js';
import { claimAll, decodeAll, encodeAll, findAll } from './lookups.js';
import { type Context, createContext } from './naming.js';
import { forgetAll, move } from './owners.js';
import { pinAll, rename } from './pins.js';
import type { EncodeOptions, LedgerConfig, LedgerOptions, SiteLedger } from './site-ledger.js';
import { FULL_FORMAT, type FullStore } from './store.js';

/** By a method, not by the ledger, of which a store may hand out a copy. */
const contexts = new WeakMap<SiteLedger['configure'], Context>();

export function createFullLedger(store: FullStore, config: LedgerConfig, registry: Registry): SiteLedger {
  const context = createContext(store, config, registry);
  const shared = <Item, Value>(
    convert: (context: Context, batch: readonly Item[]) => Promise<Outcome<Value>[]>,
  ) => shareBatches((batch: readonly Item[]) => convert(context, batch));
  const [find, claim] = [shared(findAll), shared(claimAll)];

  const ledger = Object.freeze<SiteLedger>({
    format: FULL_FORMAT,
    get config() {
      return context.naming.config;
    },
    // In two steps, so that a known string neither waits for a new one nor fails with it.
    async encode(text: string, options?: EncodeOptions) {
      const like = likeOf(options);
      return (await find(text)) ?? claim({ text, like });
    },
    decode: shared(decodeAll),
    encodeAll: (items) => encodeAll(context, items),
    decodeAll: (names) => mapBatches(names, (batch) => decodeAll(context, batch)),
    find,
    pin: (text, name, options) => pinAll(context, [{ text, name }], options),
    pinAll: (pins, options) => pinAll(context, pins, options),
    rename: (text, name, options) => rename(context, { text, name }, options),
    move: (oldText, newText) => move(context, oldText, newText),
    forget: shared(forgetAll),
    configure: (options) => configure(context, options),
    export: () => exportLines(store),
    entries: () => listEntries(context),
    verify: () => verify(context),
  });
  contexts.set(ledger.configure, context);
  return ledger;
}

/** For the command's `--dry-run`: refuses what `configure` would refuse, and gives the config that it would record. */
export const tryConfigure = (ledger: SiteLedger, options: LedgerOptions): Promise<LedgerConfig> =>
  rehearse(contexts.get(ledger.configure) as Context, options);
