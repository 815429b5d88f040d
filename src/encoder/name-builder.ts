// Turns a codec's spellings into legal names, and back. A codec knows single characters; whether the whole name
// starts badly or is reserved is checked here, and fixed here, once for all codecs.
import { NameError } from '../base/errors.js';
import { quote } from '../base/messages.js';
import { pointAt, widthOf } from '../base/text.js';
import type { CodecContext, Spelling } from '../plugin/codec.js';
import { keyOf, normalizeName } from '../targets/compare.js';
import { type Excess, lowestOf } from '../targets/length.js';
import { contentProblemsOf, SHORT_STEM } from '../targets/problems.js';
import type { Validator } from '../targets/validator.js';
import type { Affixes } from './affixes.js';
import { createGuard, GUARD_KINDS } from './guard.js';
import type { Settings } from './options.js';

export interface NameBuilder {
  /** The name of a text, or by how much it is too long. */
  build(text: string): string | Excess;
  /** The text that a normalized name spells, whether or not that is its one spelling. */
  parse(name: string): string | undefined;
  /** The text whose name this is to the letter, if the codec can tell that without spelling it again. */
  recognize(name: string): string | undefined;
}

export function createNameBuilder(
  { rules, codec, prefix, keepsCase }: Settings,
  context: CodecContext,
  affixes: Affixes,
  { isClean, excessOf }: Validator,
): NameBuilder {
  const { lowerCase } = rules.unicodeRules;
  const guard = createGuard(context, rules.minLength - affixes.add('').length);
  const speller = codec.create(context);
  // Each reserved name can stop one guard of each kind; beyond that, no guard will do.
  const lastGuard = GUARD_KINDS * rules.patterns.reduce((count, { texts }) => count + texts.length, 1);

  const fault = (text: string, complaint: string): NameError =>
    new NameError('CODEC_FAULT', `With the codec ${codec.id}, ${quote(text)} ${complaint}. Fix the codec.`);

  function parse(name: string): string | undefined {
    const body = affixes.strip(name);
    const spelling = body === undefined ? undefined : guard.unwrap(body);
    return spelling === undefined ? undefined : speller.decode(spelling);
  }

  /** Laws 1 and 3: every name that the target takes for this one gives `text`. */
  function readsBack(name: string, text: string): boolean {
    const normalized = normalizeName(name, rules);
    if (normalized !== keyOf(name, rules) || context.findUnsafe(name).size > 0) return false;
    if (!keepsCase) return parse(normalized) === text;
    const inOtherCase = parse(normalized);
    return (
      parse(normalizeName(name, { ...rules, ignoresCase: false })) === text &&
      inOtherCase !== undefined &&
      keyOf(lowerCase(inOtherCase), rules) === keyOf(lowerCase(text), rules)
    );
  }

  const needsNoFix = (spelling: string, name: string): boolean =>
    spelling !== '' && isClean(name) && !guard.looksGuarded(spelling);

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

  /** The excess of any name whose body has this many characters. */
  function excessAt(length: number): Excess {
    const limit = Math.min(
      lowestOf(rules.limits),
      rules.eightDotThree ? SHORT_STEM : Number.POSITIVE_INFINITY,
    );
    return { needed: length + limit - context.room, limit, unit: 'characters or more' };
  }

  function toName(spelling: Spelling, text: string): string | Excess {
    if (typeof spelling !== 'string') {
      if (!(spelling?.needed > context.room)) throw fault(text, 'gets no spelling');
      return excessAt(spelling.needed);
    }
    const name = affixes.add(spelling);
    const excess = excessOf(name);
    if (excess) return excess;
    if (needsNoFix(spelling, name) && (codec.trusted || readsBack(name, text))) return name;
    if (speller.decode(spelling) !== text) throw fault(text, 'does not decode');
    const fixed = fixByEscapes(spelling, text) ?? fixByGuard(spelling, text);
    return excessOf(fixed) ?? fixed;
  }

  return {
    parse,
    recognize(name) {
      const spelling = speller.recognize && affixes.strip(name);
      const isPlain =
        spelling && affixes.add(spelling) === name && needsNoFix(spelling, name) && !excessOf(name);
      return isPlain ? speller.recognize?.(spelling) : undefined;
    },
    build(text) {
      const first = toName(speller.encode(text), text);
      if (typeof first === 'string' || !speller.shorten) return first;
      const second = toName(speller.shorten(text), text);
      return typeof second === 'string' || second.needed - second.limit < first.needed - first.limit
        ? second
        : first;
    },
  };
}
