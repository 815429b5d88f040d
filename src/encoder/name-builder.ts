// Turns a codec's spellings into legal names, and back. A codec knows single characters; whether the whole name
// starts badly or is reserved is checked here, and fixed here, once for all codecs.
import { attempt, NameError } from '../base/errors.js';
import { quote } from '../base/messages.js';
import { pointAt, widthOf } from '../base/text.js';
import type { CodecContext, Speller, Spelling } from '../plugin/codec.js';
import { keyOf, normalizeName } from '../targets/compare.js';
import { type Excess, lowestOf } from '../targets/length.js';
import { contentProblemsOf, SHORT_STEM } from '../targets/problems.js';
import type { Validator } from '../targets/validator.js';
import type { Affixes } from './affixes.js';
import { createGuard, GUARD_KINDS } from './guard.js';
import type { Settings } from './settings.js';

export interface NameBuilder {
  /** The name of a text, or by how much it is too long. */
  build(text: string): string | Excess;
  /** The text that a normalized name spells, whether or not that is its one spelling. */
  parse(name: string): string | undefined;
  /** The text whose name this is to the letter, if the codec can tell that without spelling it again. */
  recognize(name: string): string | undefined;
  /** Whether the target would take this name for that of some text. */
  isTaken(name: string): boolean;
  readonly escape: Speller['escape'];
}

export function createNameBuilder(
  { rules, codec, isBuiltIn, prefix }: Settings,
  context: CodecContext,
  affixes: Affixes,
  { isClean, isSurelyClean, hasCleanEnds, excessOf }: Validator,
): NameBuilder {
  const { keepsCase, keepsUnicode } = rules;
  const { lowerCase } = rules.unicodeRules;
  const guard = createGuard(context, rules.minLength - affixes.add('').length);
  const speller = codec.create(context);
  // Looked up once: every codec's speller has another shape, which makes a lookup for each name slow.
  const { encode: spell, decode: read, recognize } = speller;
  const { trusted } = codec;
  // Each reserved name can stop one guard of each kind; beyond that, no guard will do.
  const lastGuard = GUARD_KINDS * rules.patterns.reduce((count, { texts }) => count + texts.length, 1);

  const fault = (text: string, complaint: string): NameError =>
    new NameError('CODEC_FAULT', `With the codec ${codec.id}, ${quote(text)} ${complaint}. Fix the codec.`);

  function parse(name: string): string | undefined {
    const body = affixes.strip(name);
    const spelling = body === undefined ? undefined : guard.unwrap(body);
    return spelling === undefined ? undefined : read.call(speller, spelling);
  }

  const asTyped = (name: string): string => normalizeName(name, { ...rules, ignoresCase: false });

  /** Laws 1 and 3: every name that the target takes for this one gives `text`. */
  function readsBack(name: string, text: string): boolean {
    const normalized = normalizeName(name, rules);
    // With `unicode: 'keep'`, names that the target merges are left to `withStrictFallback`.
    if (keepsUnicode && rules.unicodeRules.mayMerge(name))
      return context.findUnsafe(name).size === 0 && parse(keepsCase ? asTyped(name) : normalized) === text;
    if (normalized !== keyOf(name, rules) || context.findUnsafe(name).size > 0) return false;
    if (!keepsCase) return parse(normalized) === text;
    const inOtherCase = parse(normalized);
    return (
      parse(asTyped(name)) === text &&
      inOtherCase !== undefined &&
      keyOf(lowerCase(inOtherCase), rules) === keyOf(lowerCase(text), rules)
    );
  }

  // The built-in codecs write only characters that the target allows, so those need no second look.
  const passesQuickly = (isBuiltIn && hasCleanEnds) || isSurelyClean;
  const needsNoFix = (spelling: string, name: string): boolean =>
    spelling.length > 0 && (passesQuickly(name) || isClean(name)) && !guard.looksGuarded(spelling);

  /** Has the codec escape the character at fault, for as long as that helps. */
  function fixByEscapes(first: string, text: string): string | undefined {
    let spelling = first;
    while (speller.escape && spelling !== '') {
      const place = contentProblemsOf(affixes.add(spelling), rules)[0]?.index ?? 0;
      const start = Math.min(Math.max(place - prefix.length, 0), spelling.length - 1);
      const end = start + widthOf(pointAt(spelling, start));
      const escaped =
        spelling.slice(0, start) + speller.escape(spelling.slice(start, end)) + spelling.slice(end);
      const name = affixes.add(escaped);
      if (escaped.length <= spelling.length || !readsBack(name, text)) return undefined;
      if (needsNoFix(escaped, name) || excessOf(name)) return name;
      spelling = escaped;
    }
    return undefined;
  }

  function fixByGuard(spelling: string, text: string): string {
    for (let number = 0; number < lastGuard; number++) {
      const name = affixes.add(guard.wrap(spelling, number));
      if (isClean(name) && readsBack(name, text)) return name;
    }
    throw fault(text, `has no legal name on ${rules.id}`);
  }

  const limit = Math.min(lowestOf(rules.limits), rules.eightDotThree ? SHORT_STEM : Number.POSITIVE_INFINITY);
  /** The excess of any name whose body has this many characters. */
  const excessAt = (length: number): Excess => ({
    needed: length + limit - context.room,
    limit,
    unit: 'characters or more',
  });

  function toName(spelling: Spelling, text: string): string | Excess {
    if (typeof spelling !== 'string') {
      if (!(spelling?.needed > context.room)) throw fault(text, 'gets no spelling');
      return excessAt(spelling.needed);
    }
    const name = affixes.add(spelling);
    const excess = excessOf(name);
    if (excess) return excess;
    if (needsNoFix(spelling, name) && (trusted || readsBack(name, text))) return name;
    if (speller.decode(spelling) !== text) throw fault(text, 'does not decode');
    const fixed = fixByEscapes(spelling, text) ?? fixByGuard(spelling, text);
    return excessOf(fixed) ?? fixed;
  }

  /** Asks again, with more room in reserve, for as long as it is only a fix that makes the name too long. */
  function shorten(text: string, reserve: number, last?: Spelling): string | Excess {
    const spelling = speller.shorten?.(text, reserve) as Spelling;
    const name = toName(spelling, text);
    if (typeof name === 'string' || typeof spelling !== 'string' || spelling === last) return name;
    const left = context.roomLeft(spelling);
    if (left < 0 || reserve > context.room) return name;
    return shorten(text, Math.max(2 * reserve, left + name.needed - name.limit), spelling);
  }

  function build(text: string): string | Excess {
    const first = toName(spell.call(speller, text), text);
    if (typeof first === 'string' || !speller.shorten) return first;
    const second = shorten(text, 0);
    return typeof second === 'string' || second.needed - second.limit < first.needed - first.limit
      ? second
      : first;
  }

  function isTaken(name: string): boolean {
    const key = keyOf(name, rules);
    function leadsBack(form: string): boolean {
      const text = parse(form);
      const own = text === undefined ? undefined : build(text);
      return typeof own === 'string' && keyOf(own, rules) === key;
    }
    // A codec that throws, as `auto` does at a ledger's head, keeps the name for something else.
    return attempt(() => [...new Set([key, keepsCase ? asTyped(name) : key])].some(leadsBack)) ?? true;
  }

  return {
    build,
    parse,
    isTaken,
    escape: speller.escape,
    recognize(name) {
      const spelling = recognize && affixes.strip(name);
      const isPlain =
        spelling && affixes.add(spelling) === name && needsNoFix(spelling, name) && !excessOf(name);
      return isPlain ? recognize?.call(speller, spelling) : undefined;
    },
  };
}
