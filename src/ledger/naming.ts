// What a ledger's config means. The config can change under a running writer, so each lookup and each transaction
// reports the one in force, and all work goes by that.
import { NameError } from '../base/errors.js';
import { quote } from '../base/messages.js';
import { deepFreeze } from '../base/validate.js';
import type { EncoderConfig, EncoderOptions } from '../encoder/options.js';
import { createPipeline } from '../encoder/pipeline.js';
import { registry as builtIn, settingsOf } from '../library/create-encoder.js';
import type { Registry } from '../plugin/registry.js';
import { rulesOf } from '../targets/check.js';
import { collisionKeyOf } from '../targets/compare.js';
import type { Rules } from '../targets/rules.js';
import { createCandidates } from './candidates.js';
import type { Entry, FullStore } from './store.js';

export interface Proposer {
  /** The string as the ledger records it. */
  prepare(input: string): string;
  /** The entries to try for a prepared string, best first. Throws at once if the codec fails. */
  propose(text: string): Iterator<Entry, undefined>;
}

export interface Naming {
  readonly config: EncoderConfig;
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
  namingOf(config: EncoderConfig): Naming;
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

export function createNaming(config: EncoderConfig, registry: Registry): Naming {
  const rules = rulesOf(config.target);
  const keyOf = (name: string): string => collisionKeyOf(name, rules);
  const entryOf = (name: string, text: string | null): Entry => ({ name, key: keyOf(name), text });

  function createProposer(): Proposer {
    const pipeline = createPipeline(settingsOf({ ...config, registry }));
    const candidates = createCandidates(pipeline);
    function* proposals(text: string, own: unknown): Generator<Entry, undefined> {
      if (typeof own === 'string') yield entryOf(own, text);
      for (const name of candidates(text)) yield entryOf(name, text);
    }
    return { prepare: pipeline.prepare, propose: (text) => proposals(text, pipeline.nameOf(text)) };
  }

  let proposer: Proposer | undefined;
  return {
    config: deepFreeze(config),
    rules,
    keyOf,
    entryOf,
    proposer: () => (proposer ??= createProposer()),
  };
}

/** The registry in which the id in the config of these options leads to their codec. */
export function registryOf({ codec, registry = builtIn }: EncoderOptions = {}): Registry {
  const isUnlisted = typeof codec === 'object' && !registry.codecs.some(({ id }) => id === codec.id);
  return isUnlisted ? registry.with(codec) : registry;
}

/** Refuses the options that `createEncoder` refuses. */
export function namingFor(options: EncoderOptions): Naming {
  const naming = createNaming(settingsOf(options).config, registryOf(options));
  naming.proposer();
  return naming;
}

export function createContext(store: FullStore, first: EncoderConfig, registry: Registry): Context {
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
