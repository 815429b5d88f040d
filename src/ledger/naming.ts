// What a ledger's config means. The config can change under a running writer, so each lookup and each transaction
// reports the one in force, and all work goes by that.
import { NameError } from '../base/errors.js';
import { quote } from '../base/messages.js';
import { BOOLEAN, deepFreeze, isRecord, requireFields, requireString } from '../base/validate.js';
import type { EncoderOptions } from '../encoder/options.js';
import { createPipeline } from '../encoder/pipeline.js';
import { registry as builtIn, settingsOf } from '../library/create-encoder.js';
import { type Candidates, inOrder } from '../plain/candidates.js';
import { createPlainNames } from '../plain/plain-names.js';
import type { Registry } from '../plugin/registry.js';
import { rulesOf } from '../targets/check.js';
import { collisionKeyOf } from '../targets/compare.js';
import type { Rules } from '../targets/rules.js';
import { createFallback } from './fallback.js';
import type { LedgerConfig, LedgerOptions } from './site-ledger.js';
import type { Entry, FullStore } from './store.js';

export interface Proposer {
  /** The string as the ledger records it. */
  prepare(input: string): string;
  /** The entries to try for a prepared string, best first. Throws at once if the codec fails. */
  propose(text: string, like?: string): Iterator<Entry, undefined>;
}

export interface Naming {
  readonly config: LedgerConfig;
  /** The target's own, without the site's `reserved` and `maxLength`. */
  readonly rules: Rules;
  keyOf(name: string): string;
  entryOf(name: string, text: string | null): Entry;
  /** Needs the codec, which may be a plug-in. Reading names does not. */
  proposer(): Proposer;
}

/** An open ledger's parts. */
export interface Context {
  readonly store: FullStore;
  /** Where the codec of a config is looked up. */
  registry: Registry;
  /** That of the config that was last seen. */
  readonly naming: Naming;
  namingOf(config: LedgerConfig): Naming;
}

// With the `u` flag, the surrogate range matches lone surrogates only.
const UNFIT_TO_PRINT = /^$|[\0-\x1f\x7f-\x9f\u2028\u2029\ud800-\udfff]/u;

/** Refuses what cannot be a name even by force, since names are printed one to a line. */
export function requirePrintable(name: string): void {
  if (!UNFIT_TO_PRINT.test(name)) return;
  throw new NameError(
    'BAD_NAME',
    `${quote(name)} cannot be a name: it is empty, or holds a control character.`,
  );
}

function createProposer({ plain, ...options }: LedgerOptions, entryOf: Naming['entryOf']): Proposer {
  const pipeline = createPipeline(settingsOf(options));
  const { prepare, nameOf, settings, context } = pipeline;
  const fallback = createFallback(pipeline);
  const plainNames = createPlainNames(pipeline);

  function* entries(
    text: string,
    candidatesOf: () => Candidates,
    own?: unknown,
  ): Generator<Entry, undefined> {
    if (typeof own === 'string') yield entryOf(own, text);
    for (const name of inOrder(candidatesOf(), text, context.alphabet)) yield entryOf(name, text);
  }

  function propose(text: string, like?: string): Iterator<Entry, undefined> {
    // A sign-in service may send `null` for a name that it lacks.
    const wished = like ?? '';
    requireString(wished);
    if (wished !== '' && plainNames.isWritable(wished))
      return entries(text, () => plainNames.candidatesOf(settings.mapInput(wished)));
    if (plain) return entries(text, () => plainNames.candidatesOf(text));
    return entries(text, () => fallback(text), nameOf(text));
  }

  return { prepare, propose };
}

export function createNaming(config: LedgerConfig, registry: Registry): Naming {
  const rules = rulesOf(config.target);
  const keyOf = (name: string): string => collisionKeyOf(name, rules);
  const entryOf = (name: string, text: string | null): Entry => ({ name, key: keyOf(name), text });

  let proposer: Proposer | undefined;
  return {
    config: deepFreeze(config),
    rules,
    keyOf,
    entryOf,
    proposer: () => (proposer ??= createProposer({ ...config, registry }, entryOf)),
  };
}

/** The registry in which the id in the config of these options leads to their codec. */
export function registryOf({ codec, registry = builtIn }: EncoderOptions = {}): Registry {
  const isUnlisted = typeof codec === 'object' && !registry.codecs.some(({ id }) => id === codec.id);
  return isUnlisted ? registry.with(codec) : registry;
}

/** Refuses the options that `createEncoder` refuses, but for `plain`. */
function configOf(given: LedgerOptions): LedgerConfig {
  // What is no object is left for `settingsOf` to refuse.
  if (!isRecord(given as unknown)) return settingsOf(given).config;
  const { plain, ...options } = given;
  requireFields('option', { plain }, { plain: BOOLEAN });
  const { config } = settingsOf(options);
  return plain ? { ...config, plain } : config;
}

export function namingFor(options: LedgerOptions): Naming {
  const naming = createNaming(configOf(options), registryOf(options));
  naming.proposer();
  return naming;
}

export function createContext(store: FullStore, first: LedgerConfig, registry: Registry): Context {
  let naming = createNaming(first, registry);
  const context: Context = {
    store,
    registry,
    get naming() {
      return naming;
    },
    namingOf(config) {
      const isSame = config === naming.config || JSON.stringify(config) === JSON.stringify(naming.config);
      if (!isSame) naming = createNaming(config, context.registry);
      return naming;
    },
  };
  return context;
}
