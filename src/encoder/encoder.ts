// The public face of a pipeline: its results as names and strings, and its failures as errors that say what to do.
import { attempt, NameError } from '../base/errors.js';
import { quote } from '../base/messages.js';
import { inputTooLong, MAX_INPUT, requireString } from '../base/validate.js';
import { normalizeName } from '../targets/compare.js';
import { describeExcess, type Excess } from '../targets/length.js';
import { problemsOf } from '../targets/problems.js';
import type { HashedNames } from './hashed-names.js';
import type { EncoderConfig } from './options.js';
import { decodePath, encodePath } from './paths.js';
import type { Pipeline } from './pipeline.js';
import type { Settings } from './settings.js';

/** One codec bound to one target. Its methods need no `this`, and throw only `NameError`. */
export interface Encoder {
  /**
   * Gives a string's name, which the target accepts and tells from every other string's.
   *
   * @throws `TOO_LONG` if the name would pass the limit, unless `overflow` is `hash`.
   * @example
   * createEncoder().encode('john.smith@gmail.com'); // 'john-smith--gmail-com'
   */
  encode(text: string): string;
  /**
   * Gives the string whose name this is, also in the case or normal form in which the target hands the name back.
   * Success does not prove that anyone was given the name: a hand-made one may decode too.
   *
   * @throws `MALFORMED` or `NOT_CANONICAL` for a name that `encode` gives to no string, `ONE_WAY` for a hashed one.
   * @example
   * createEncoder().decode('john-smith--gmail-com'); // 'john.smith@gmail.com'
   */
  decode(name: string): string;
  /** As `encode`, but gives `undefined` where that throws over the string. */
  tryEncode(text: string): string | undefined;
  /** As `decode`, but gives `undefined` where that throws over the name. */
  tryDecode(name: string): string | undefined;
  /**
   * Gives one name for each segment, joined by `/`. The result never leaves the folder that it is put in.
   *
   * @example
   * createEncoder({ target: 'portable' }).encodePath(['..', 'a/b']); // '%2E%2E/a%2Fb'
   */
  encodePath(segments: readonly string[]): string;
  /** Gives the segments from which `encodePath` made this path. */
  decodePath(path: string): string[];
  /** The options as plain JSON. Store it: `createEncoder` makes the same encoder from it in every release. */
  readonly config: EncoderConfig;
}

/** What the library adds to an encoder, and `namecodec/core` does without. */
export interface Extras {
  /** A string that does not fit gets a name from here. */
  readonly hashed?: HashedNames;
  /** The changes of options with which a string would fit, in words. */
  curesFor?(text: string): string[];
}

function tooLong(text: string, excess: Excess, { rules }: Settings, cures: readonly string[]): NameError {
  const others = cures.length > 0 ? `${cures.join(', ')}, or ` : '';
  return new NameError(
    'TOO_LONG',
    `On ${rules.id}, the name of ${quote(text)} ${describeExcess(excess)}. Try ${others}a ledger ("namecodec ledger init"), which names every string.`,
    { needed: excess.needed, limit: excess.limit },
  );
}

/** Says why a name is no string's. */
function refusalOf(name: string, { settings: { rules, codec }, longestName, parse }: Pipeline): NameError {
  if (name.length > Math.max(longestName, MAX_INPUT)) return inputTooLong(name.length);
  const normalized = normalizeName(name, rules);
  const [problem] = problemsOf(normalized, rules);
  const advice = 'Check the name, and the options that it was made with.';
  if (!problem && parse(normalized) !== undefined) {
    return new NameError('NOT_CANONICAL', `${quote(name)} spells a string that has another name. ${advice}`);
  }
  const complaint = `${quote(name)} is not a name that ${codec.id} makes on ${rules.id}.`;
  return new NameError('MALFORMED', `${complaint} ${problem ? `${problem.message} ` : ''}${advice}`);
}

export function encoderOf(pipeline: Pipeline, { hashed, curesFor }: Extras = {}): Encoder {
  const { settings, prepare, nameOf, stringOf } = pipeline;

  const nameOrExcess = hashed?.nameOrHash ?? ((text: string): string | Excess => nameOf(prepare(text)));

  function encode(text: string): string {
    const name = nameOrExcess(text);
    if (typeof name !== 'string') throw tooLong(text, name, settings, curesFor?.(text) ?? []);
    return name;
  }

  function decode(name: string): string {
    requireString(name);
    const text = stringOf(name);
    if (text === undefined) throw hashed?.refusalOf(name) ?? refusalOf(name, pipeline);
    return text;
  }

  return Object.freeze({
    encode,
    decode,
    tryEncode(text: string) {
      const name = attempt(() => nameOrExcess(text));
      return typeof name === 'string' ? name : undefined;
    },
    tryDecode: (name: string) => (typeof name === 'string' ? attempt(() => stringOf(name)) : undefined),
    encodePath: (segments: readonly string[]) => encodePath(segments, settings.rules, encode),
    decodePath: (path: string) => decodePath(path, settings.rules, { encode, decode }),
    config: settings.config,
  });
}
