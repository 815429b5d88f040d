// One string's way to its name, and back.
//
//   string ─prepare→ ─stripDomain→ text ─codec→ spelling ─affixes, fixes→ name
//
// Every step can be undone, but undoing them accepts more names than they write: `%61` spells `a` too. Each codec
// could refuse such names itself, and each would get it wrong in its own way. So decoding encodes its result
// again, and refuses unless that gives the same name. This one step gives law 4 to every codec.
import { inputTooLong, MAX_INPUT, requireString } from '../base/validate.js';
import type { CodecContext } from '../plugin/codec.js';
import { normalizeName } from '../targets/compare.js';
import { type Excess, lowestOf } from '../targets/length.js';
import { compileValidator, type Validator } from '../targets/validator.js';
import { type Affixes, createAffixes } from './affixes.js';
import { createContext } from './context.js';
import { createDomainTable } from './domains.js';
import { createAsHandedBack, createAsWritten, ownersInAnyCase, withStrictFallback } from './keep/names.js';
import { createNameBuilder, type NameBuilder } from './name-builder.js';
import type { Settings } from './settings.js';

/** The steps of an encoder, which ledgers build on too. */
export interface Pipeline extends Validator {
  readonly settings: Settings;
  readonly context: CodecContext;
  readonly affixes: Affixes;
  readonly builder: NameBuilder;
  /** No longer name can be one of this encoder's, in whatever form the target hands it back. */
  readonly longestName: number;
  /** Checks the input, and applies `case` and `unicode`. */
  prepare(input: string): string;
  /** What the codec sees of a prepared string. */
  stripDomain(string: string): string;
  /** The name of a prepared string, or by how much it is too long. */
  nameOf(string: string): string | Excess;
  /** The string that a normalized name spells, whether or not that is its one spelling. */
  parse(normalized: string): string | undefined;
  /** The string whose name this is. */
  stringOf(name: string): string | undefined;
}

// Decomposition makes text at most this many times longer.
const MOST_EXPANSION = 4;

const strictBuilderOf = (settings: Settings): NameBuilder =>
  createPipeline({ ...settings, domains: [], rules: settings.strictRules }).builder;

export function createPipeline(settings: Settings): Pipeline {
  const { rules, keepsCase, mapInput } = settings;
  const context = createContext(settings);
  const affixes = createAffixes(settings, context);
  const validator = compileValidator(rules);
  const domains = createDomainTable(settings.domains, context.extensionOf, createAsHandedBack(settings));
  const { stripDomain, restoreDomain } = domains;
  const builder = createNameBuilder(settings, context, affixes, validator);
  const build =
    rules === settings.strictRules
      ? builder.build
      : withStrictFallback(builder, strictBuilderOf(settings).build, settings, domains);
  const asWritten = createAsWritten(settings);
  const longestName = MOST_EXPANSION * lowestOf(rules.limits);

  function prepare(input: string): string {
    requireString(input);
    // The limit is on the composed string, so that both forms of a string fare alike.
    const string = input.length > MOST_EXPANSION * MAX_INPUT ? input : mapInput(input);
    if (string.length > MAX_INPUT) throw inputTooLong(string.length);
    return string;
  }

  const nameOf = (string: string): string | Excess => build(stripDomain(string));

  const withDomain = (text: string | undefined): string | undefined =>
    text === undefined ? undefined : restoreDomain(text);

  function parse(normalized: string): string | undefined {
    const string = withDomain(builder.parse(normalized));
    return string !== undefined && string.length <= MAX_INPUT ? string : undefined;
  }

  const isPrepared = (string: string | undefined): string is string =>
    string !== undefined && string.length <= MAX_INPUT && mapInput(string) === string;

  function hasName(string: string | undefined, normalized: string): string is string {
    const name = isPrepared(string) && nameOf(string);
    return name === normalized || (typeof name === 'string' && normalizeName(name, rules) === normalized);
  }

  function stringOf(name: string): string | undefined {
    if (name.length > longestName) return undefined;
    const text = builder.recognize(name);
    const recognized = withDomain(text);
    if (isPrepared(recognized) && stripDomain(recognized) === text) return recognized;

    const normalized = normalizeName(name, rules);
    const owners = keepsCase
      ? ownersInAnyCase([asWritten(name), normalized], builder.parse, domains)
      : [parse(normalized)];
    for (const string of owners) if (hasName(string, normalized)) return string;
    return undefined;
  }

  return {
    ...validator,
    settings,
    context,
    affixes,
    builder,
    longestName,
    prepare,
    stripDomain,
    nameOf,
    parse,
    stringOf,
  };
}
