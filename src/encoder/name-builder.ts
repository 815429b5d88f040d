// Turns a codec's spellings into legal names, and back. A codec knows single characters; whether the whole name
// starts badly or is reserved is checked here, and fixed here, once for all codecs.
//
//   text ─spell→ spelling ─add affixes→ name ─fix, if it has a problem→ name ─too long? ask for a shorter spelling
import { attempt, NameError } from '../base/errors.js';
import { quote } from '../base/messages.js';
import type { CodecContext, Speller, Spelling } from '../plugin/codec.js';
import { keyOf } from '../targets/compare.js';
import { type Excess, lowestOf } from '../targets/length.js';
import { SHORT_STEM } from '../targets/problems.js';
import type { Validator } from '../targets/validator.js';
import type { Affixes } from './affixes.js';
import { escapeProblems, tryGuards } from './fixes.js';
import { createGuard } from './guard.js';
import { createAsWritten, sharesSafely } from './keep/names.js';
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
  settings: Settings,
  context: CodecContext,
  affixes: Affixes,
  { isClean, isSurelyClean, hasCleanEnds, excessOf }: Validator,
): NameBuilder {
  const { rules, codec, isBuiltIn } = settings;
  const guard = createGuard(context, settings, rules.minLength - affixes.add('').length);
  const speller = codec.create(context);
  // Looked up once: every codec's speller has another shape, which makes a lookup for each name slow.
  const { encode: spell, decode: read, recognize } = speller;
  const { trusted } = codec;
  const asWritten = createAsWritten(settings);
  const limit = Math.min(lowestOf(rules.limits), rules.eightDotThree ? SHORT_STEM : Number.POSITIVE_INFINITY);

  function build(text: string): string | Excess {
    const first = toName(spell.call(speller, text), text);
    if (typeof first === 'string' || !speller.shorten) return first;
    const second = shorten(text);
    return typeof second === 'string' || overBy(second) < overBy(first) ? second : first;
  }

  /**
   * The name of the codec's second spelling. If only a fix makes that too long, the codec is asked again, to leave
   * room in reserve. Its next spelling may need a longer fix, so the reserve at least doubles: after a few tries it
   * passes the room, and that ends the search.
   */
  function shorten(text: string): string | Excess {
    for (let reserve = 0, last: Spelling | undefined; ; ) {
      const spelling = speller.shorten?.(text, reserve) as Spelling;
      const name = toName(spelling, text);
      if (typeof name === 'string' || typeof spelling !== 'string' || spelling === last) return name;
      const left = context.roomLeft(spelling);
      if (left < 0 || reserve > context.room) return name;
      reserve = Math.max(2 * reserve, left + overBy(name));
      last = spelling;
    }
  }

  function toName(spelling: Spelling, text: string): string | Excess {
    if (typeof spelling !== 'string') {
      if (!(spelling?.needed > context.room)) throw fault(text, 'gets no spelling. Fix the codec');
      return { needed: spelling.needed + limit - context.room, limit, unit: 'characters or more' };
    }
    const name = affixes.add(spelling);
    const excess = excessOf(name);
    if (excess) return excess;
    if (needsNoFix(spelling, name) && (trusted || readsBack(name, text))) return name;
    if (speller.decode(spelling) !== text) throw fault(text, 'does not decode. Fix the codec');
    const fixed = fixByEscapes(spelling, text) ?? fixByGuard(spelling, text);
    return excessOf(fixed) ?? fixed;
  }

  // The built-in codecs write only characters that the target allows, so those need no second look.
  const passesQuickly = (isBuiltIn && hasCleanEnds) || isSurelyClean;
  const needsNoFix = (spelling: string, name: string): boolean =>
    spelling.length > 0 && (passesQuickly(name) || isClean(name)) && !guard.looksGuarded(spelling);

  /** Keeps the name in the codec's own format. It gives up once an escape has changed what the name spells. */
  function fixByEscapes(spelling: string, text: string): string | undefined {
    if (!speller.escape) return undefined;
    for (const escaped of escapeProblems(spelling, speller.escape.bind(speller), settings)) {
      const name = affixes.add(escaped);
      if (!readsBack(name, text)) break;
      if (needsNoFix(escaped, name) || excessOf(name)) return name;
    }
    return undefined;
  }

  function fixByGuard(spelling: string, text: string): string {
    for (const guarded of tryGuards(spelling, guard, settings)) {
      const name = affixes.add(guarded);
      if (isClean(name) && readsBack(name, text)) return name;
    }
    throw fault(text, `has no legal name on ${rules.id}. Fix the codec, or ban less`);
  }

  /** Laws 1 and 3: this name gives `text`, and no name that the target takes for it gives a stranger's. */
  const readsBack = (name: string, text: string): boolean =>
    context.findUnsafe(name).size === 0 &&
    sharesSafely(name, text, parse, settings) &&
    parse(asWritten(name)) === text;

  function parse(name: string): string | undefined {
    const body = affixes.strip(name);
    const spelling = body === undefined ? undefined : guard.unwrap(body);
    return spelling === undefined ? undefined : read.call(speller, spelling);
  }

  function isTaken(name: string): boolean {
    const key = keyOf(name, rules);
    function leadsBack(form: string): boolean {
      const text = parse(form);
      const own = text === undefined ? undefined : build(text);
      return typeof own === 'string' && keyOf(own, rules) === key;
    }
    // A codec that throws, as `auto` does at a ledger's head, keeps the name for something else.
    return attempt(() => [...new Set([key, asWritten(name)])].some(leadsBack)) ?? true;
  }

  const fault = (text: string, complaint: string): NameError =>
    new NameError('CODEC_FAULT', `With the codec ${codec.id}, ${quote(text)} ${complaint}.`);

  return {
    build,
    parse,
    isTaken,
    escape: speller.escape,
    recognize(name) {
      const spelling = recognize && affixes.strip(name);
      const isUnfixed =
        spelling && affixes.add(spelling) === name && needsNoFix(spelling, name) && !excessOf(name);
      return isUnfixed ? recognize?.call(speller, spelling) : undefined;
    },
  };
}

const overBy = ({ needed, limit }: Excess): number => needed - limit;
