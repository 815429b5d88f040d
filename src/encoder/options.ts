import { badOption } from '../base/errors.js';
import { quote } from '../base/messages.js';
import { isAscii } from '../base/text.js';
import {
  ANYTHING,
  COUNT,
  frozenCopy,
  isRecord,
  listOf,
  oneOf,
  requireFields,
  type Shape,
  STRING,
} from '../base/validate.js';
import type { Codec, CodecOptions } from '../plugin/codec.js';
import type { Registry } from '../plugin/registry.js';
import { targets } from '../targets/builtin.js';
import { CHARSET, expandCharset } from '../targets/charset.js';
import { keyOf } from '../targets/compare.js';
import { lowestOf } from '../targets/length.js';
import { DEFAULT_TARGET, listTargets, resolveTarget } from '../targets/merge.js';
import type { Rules, UnicodeRules } from '../targets/rules.js';
import type { TargetOption } from '../targets/target.js';

/** What capitals mean. See `EncoderOptions.case`. */
export type CaseOption = 'distinct' | 'lower' | 'keep';

/** Names depend on every one of these. Choose them once, and store `encoder.config`. */
export interface EncoderOptions {
  /** The system that must accept the names: an id, a target of your own, or a list. Default `unix-user`. */
  readonly target?: TargetOption;
  /** How strings are spelled: an id, or a codec of your own. Default `auto`. */
  readonly codec?: string | Codec;
  /** Your own mail domains. The first is left out of names, and the others become numbers. Only ever append. */
  readonly domains?: readonly string[];
  /** Fixed text before every name. It counts toward the limit. */
  readonly prefix?: string;
  /** Fixed text after every name. It counts toward the limit. */
  readonly suffix?: string;
  /** Lowers the target's limit. */
  readonly maxLength?: number;
  /** More names never to produce, such as your local accounts. Their strings get other names. */
  readonly reserved?: readonly string[];
  /**
   * - `distinct` (default): `Sam` and `sam` get two names.
   * - `lower`: input is lower-cased first, and decodes so.
   * - `keep`: capitals stay unmarked where the target ignores case, so `Sam` and `sam` share a file there.
   */
  readonly case?: CaseOption;
  /**
   * - `distinct` (default): strings that differ in any code point get two names.
   * - `compose`: input is brought to NFC first, and decodes so.
   * - `keep`: composes too, and leaves letters such as `ß`, joiners and emoji as typed, so `Straße` and `Strasse`
   *   may share a file.
   */
  readonly unicode?: 'distinct' | 'compose' | 'keep';
  /**
   * What becomes of a string that the codec cannot fit.
   * - `fail` (default): `encode` throws `TOO_LONG`.
   * - `hash`: it gets its readable start, a hash and its extension. `decode` answers that name with `ONE_WAY`.
   */
  readonly overflow?: 'fail' | 'hash';
  /** The escape character of `percent`. */
  readonly escape?: string;
  /** The digits of `radix` and `lz`, with ranges: `0-9a-f`. */
  readonly alphabet?: string;
  /** Where codec ids are looked up. */
  readonly registry?: Registry;
}

/** Plain JSON from which `createEncoder` makes the same encoder. */
export interface EncoderConfig extends Omit<EncoderOptions, 'registry'> {
  /** Built-in targets by their ids, and others in full. */
  readonly target: TargetOption;
  /** The codec's id. */
  readonly codec: string;
}

/** Options that are checked, resolved and known to agree with each other. */
export interface Settings {
  readonly config: EncoderConfig;
  /** The target's rules, with `maxLength`, `reserved` and what is to be kept worked in. */
  readonly rules: Rules;
  readonly codec: Codec;
  readonly isBuiltIn: boolean;
  readonly codecOptions: CodecOptions;
  readonly domains: readonly string[];
  readonly prefix: string;
  readonly suffix: string;
  readonly lowersInput: boolean;
  /** Applies `case` and `unicode` to a string. */
  mapInput(input: string): string;
}

export const DOMAIN = /^[^\0- @,\x7f-\xa0]+$/;

const OPTIONS: Record<keyof EncoderOptions, Shape> = {
  target: ANYTHING,
  codec: ['an id or a codec', (value) => STRING[1](value) || isRecord(value)],
  domains: listOf([
    'a domain without "@" or spaces, such as "example.com"',
    (value) => typeof value === 'string' && DOMAIN.test(value),
  ]),
  prefix: STRING,
  suffix: STRING,
  maxLength: COUNT,
  reserved: listOf(STRING),
  case: oneOf('distinct', 'lower', 'keep'),
  unicode: oneOf('distinct', 'compose', 'keep'),
  overflow: oneOf('fail', 'hash'),
  escape: ['one ASCII character', (value) => typeof value === 'string' && /^[ -~]$/.test(value)],
  alphabet: CHARSET,
  registry: ['a registry', (value) => isRecord(value) && Array.isArray(value.codecs) && 'get' in value],
};

/** How an entry point finds rules and codecs. */
export interface Wiring {
  rulesOf(target: TargetOption): Rules;
  codecOf(options: EncoderOptions): Codec;
  readonly builtInCodecs: readonly Codec[];
}

function requireTaken(options: EncoderOptions, codec: Codec): void {
  for (const option of ['escape', 'alphabet'] as const) {
    if (options[option] !== undefined && !codec.options?.includes(option)) {
      throw badOption(
        option,
        `The codec ${codec.id} has no option "${option}". Drop it, or choose another codec.`,
      );
    }
  }
}

function applyOptions(rules: Rules, options: EncoderOptions): Rules {
  const { maxLength, reserved = [] } = options;
  const highest = lowestOf(rules.limits);
  if (maxLength && maxLength > highest) {
    throw badOption('maxLength', `"maxLength" must be ${highest} or less on ${rules.id}.`);
  }
  const texts = reserved.map((name) => keyOf(name, rules));
  return {
    ...rules,
    limits: rules.limits.map(({ unit, limit }) => ({ unit, limit: maxLength ?? limit })),
    patterns: [...rules.patterns, { match: 'name', texts, reason: 'it is in "reserved"' }],
    keepsCase: options.case === 'keep' && rules.ignoresCase,
    // A target that changes case would lose irregular letters.
    keepsUnicode: options.unicode === 'keep' && rules.unicode !== false && !rules.changesCase,
  };
}

function inputMapOf(
  options: EncoderOptions,
  { lowerCase, compose }: UnicodeRules,
): (input: string) => string {
  const composes = options.unicode === 'compose' || options.unicode === 'keep';
  const lowers = options.case === 'lower';
  return (input) => {
    if (!composes) return lowers ? lowerCase(input) : input;
    // Composing can change what lower-casing does, as with `I` and a dot; and some accents compose on small letters only.
    if (lowers) return isAscii(input) ? input.toLowerCase() : compose(lowerCase(compose(input)));
    return compose(input);
  };
}

/** One form for each meaning, so that equal encoders have equal configs. */
function toConfig(options: EncoderOptions, codec: Codec, domains: readonly string[]): EncoderConfig {
  const parts = listTargets(options.target ?? DEFAULT_TARGET)
    .map(resolveTarget)
    .map((target) => (targets[target.id] === target ? target.id : target));
  return frozenCopy({
    target: (parts.length === 1 && parts[0]) || parts,
    codec: codec.id,
    domains: domains.length > 0 ? domains : undefined,
    prefix: options.prefix || undefined,
    suffix: options.suffix || undefined,
    maxLength: options.maxLength,
    reserved: options.reserved?.length ? [...new Set(options.reserved)].sort() : undefined,
    case: options.case === 'distinct' ? undefined : options.case,
    unicode: options.unicode === 'distinct' ? undefined : options.unicode,
    overflow: options.overflow === 'fail' ? undefined : options.overflow,
    escape: options.escape,
    alphabet: options.alphabet,
  });
}

export function resolveOptions(
  options: EncoderOptions,
  { rulesOf, codecOf, builtInCodecs }: Wiring,
): Settings {
  requireFields('option', options, OPTIONS);
  const { target = DEFAULT_TARGET, prefix = '', suffix = '' } = options;
  const rules = applyOptions(rulesOf(target), options);
  const codec = codecOf(options);
  requireTaken(options, codec);

  const lowersInput = options.case === 'lower';
  if (options.case === 'keep' && (rules.changesCase || !/[A-Z]/.test(rules.characters))) {
    throw badOption('case', `${rules.id} cannot keep capitals. Set "case" to "distinct" or "lower".`);
  }
  const mapInput = inputMapOf(options, rules.unicodeRules);
  const domains = (options.domains ?? []).map(mapInput);
  const seen = new Set<string>();
  const repeated = domains.find((domain) => seen.has(domain) || !seen.add(domain));
  if (repeated) throw badOption('domains', `The domain ${quote(repeated)} is listed twice. Drop the second.`);

  return {
    config: toConfig(options, codec, domains),
    rules,
    codec,
    isBuiltIn: builtInCodecs.includes(codec),
    codecOptions: { escape: options.escape, alphabet: options.alphabet && expandCharset(options.alphabet) },
    domains,
    prefix,
    suffix,
    lowersInput,
    mapInput,
  };
}
