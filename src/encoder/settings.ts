// From the caller's options to what an encoder works with.
import { badOption } from '../base/errors.js';
import { quote } from '../base/messages.js';
import { isAscii } from '../base/text.js';
import { findRepeated, frozenCopy, requireFields } from '../base/validate.js';
import type { Codec, CodecOptions } from '../plugin/codec.js';
import { targets } from '../targets/builtin.js';
import { expandCharset } from '../targets/charset.js';
import { keyOf } from '../targets/compare.js';
import { lowestOf } from '../targets/length.js';
import { DEFAULT_TARGET, listTargets, resolveTarget } from '../targets/merge.js';
import type { Rules, UnicodeRules } from '../targets/rules.js';
import type { TargetOption } from '../targets/target.js';
import { type EncoderConfig, type EncoderOptions, OPTIONS } from './options.js';

/** Options that are checked, resolved and known to agree with each other. */
export interface Settings {
  readonly config: EncoderConfig;
  /** The target's rules, with `maxLength`, `reserved` and `unicode` worked in. */
  readonly rules: Rules;
  /** The same without `unicode: 'keep'`. They are `rules` itself where that option keeps nothing. */
  readonly strictRules: Rules;
  /** By `case: 'keep'`, capitals stand as typed although the target ignores case. */
  readonly keepsCase: boolean;
  readonly codec: Codec;
  readonly isBuiltIn: boolean;
  readonly codecOptions: CodecOptions;
  readonly domains: readonly string[];
  readonly prefix: string;
  readonly suffix: string;
  /** Applies `case` and `unicode` to a string. */
  mapInput(input: string): string;
}

/** How an entry point finds rules and codecs. */
export interface Wiring {
  rulesOf(target: TargetOption): Rules;
  codecOf(options: EncoderOptions): Codec;
  readonly builtInCodecs: readonly Codec[];
  /** The rules for text beyond ASCII under `unicode: 'keep'`. */
  keepUnicode(keepsCase: boolean): UnicodeRules;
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
  if ((maxLength ?? highest) < rules.minLength) {
    const option = highest < rules.minLength ? 'target' : 'maxLength';
    const lack = `need ${rules.minLength} characters or more, but may have only ${maxLength ?? highest}`;
    throw badOption(option, `Names on ${rules.id} ${lack}. Raise "maxLength".`);
  }
  const texts = reserved.map((name) => keyOf(name, rules));
  return {
    ...rules,
    limits: rules.limits.map(({ unit, limit }) => ({ unit, limit: maxLength ?? limit })),
    patterns: [...rules.patterns, { match: 'name', texts, reason: 'it is in "reserved"' }],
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
  { rulesOf, codecOf, builtInCodecs, keepUnicode }: Wiring,
): Settings {
  requireFields('option', options, OPTIONS);
  const { target = DEFAULT_TARGET, prefix = '', suffix = '' } = options;
  const strictRules = applyOptions(rulesOf(target), options);
  const keepsCase = options.case === 'keep' && strictRules.ignoresCase;
  // A target that changes case would lose irregular letters.
  const keepsUnicode = options.unicode === 'keep' && strictRules.unicode && !strictRules.changesCase;
  const rules = keepsUnicode ? { ...strictRules, unicodeRules: keepUnicode(keepsCase) } : strictRules;
  const codec = codecOf(options);
  requireTaken(options, codec);

  if (options.case === 'keep' && (rules.changesCase || !/[A-Z]/.test(rules.characters))) {
    throw badOption('case', `${rules.id} cannot keep capitals. Set "case" to "distinct" or "lower".`);
  }
  const mapInput = inputMapOf(options, rules.unicodeRules);
  const domains = (options.domains ?? []).map(mapInput);
  const repeated = findRepeated(domains);
  if (repeated) throw badOption('domains', `The domain ${quote(repeated)} is listed twice. Drop the second.`);

  return {
    config: toConfig(options, codec, domains),
    rules,
    strictRules,
    keepsCase,
    codec,
    isBuiltIn: builtInCodecs.includes(codec),
    codecOptions: { escape: options.escape, alphabet: options.alphabet && expandCharset(options.alphabet) },
    domains,
    prefix,
    suffix,
    mapInput,
  };
}
