// Runs the laws on generated strings.
import fc from 'fast-check';
import { NameError } from '../base/errors.js';
import type { EncoderOptions } from '../encoder/options.js';
import { createPipeline } from '../encoder/pipeline.js';
import { settingsOf } from '../library/create-encoder.js';
import type { Codec } from '../plugin/codec.js';
import { targets as builtinTargets } from '../targets/builtin.js';
import type { TargetOption } from '../targets/target.js';
import { createLaws } from './laws.js';
import { hardStrings, junkNames, mutations } from './strings.js';

/** The options of the encoder under test, and how hard to try. */
export interface LawOptions extends Omit<EncoderOptions, 'codec' | 'target'> {
  /** Default: every built-in target that can carry the codec. */
  readonly targets?: readonly TargetOption[];
  /** Strings for each target. Default 500. */
  readonly runs?: number;
  /** Default 1, so that a failure comes again. */
  readonly seed?: number;
}

/** What was tried on one target. */
export interface LawReport {
  /** The target's id. */
  readonly target: string;
  /** How many strings were tried. */
  readonly strings: number;
  /** How many of them got a name. The laws say little of a codec that refuses most. */
  readonly named: number;
}

function checkTarget(options: EncoderOptions, runs: number, seed: number): LawReport {
  const settings = settingsOf(options);
  const { room, alphabet, target } = createPipeline(settings).context;
  const { checkString, checkName } = createLaws(options);
  let named = 0;
  const strings = hardStrings(settings.rules, room, settings.domains);
  const property = fc.property(
    strings,
    mutations(alphabet),
    junkNames(alphabet, room),
    (text, mutate, junk) => {
      const name = checkString(text);
      if (name !== undefined) named++;
      for (const other of [mutate(name ?? junk), junk, settings.prefix + junk + settings.suffix, text])
        checkName(other);
    },
  );
  const { failed, errorInstance: cause } = fc.check(property, { numRuns: runs, seed });
  if (!failed) return { target, strings: runs, named };
  const reason = cause instanceof Error ? cause.message : String(cause);
  throw new Error(`${settings.codec.id} on ${target}, seed ${seed}: ${reason}`, { cause });
}

/**
 * Runs the five laws on a codec, and throws at the first that it breaks, with a small example.
 *
 * @example
 * checkLaws(myCodec, { targets: ['unix-user', 'portable'] });
 */
export function checkLaws(
  codec: Codec | string,
  { targets, runs = 500, seed = 1, ...options }: LawOptions = {},
): LawReport[] {
  const refusals: NameError[] = [];
  const reports = (targets ?? Object.keys(builtinTargets)).flatMap((target) => {
    try {
      return [checkTarget({ ...options, codec, target }, runs, seed)];
    } catch (error) {
      if (targets || !(error instanceof NameError && error.code === 'BAD_OPTIONS')) throw error;
      refusals.push(error);
      return [];
    }
  });
  if (reports.length === 0) throw refusals[0] ?? new NameError('BAD_OPTIONS', 'Give one target or more.');
  return reports;
}
