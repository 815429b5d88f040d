// Plain names: what a careful person would have typed for a string, with a number if that is taken.

import { pointAt } from '../base/text.js';
import { MAX_INPUT } from '../base/validate.js';
import type { Pipeline } from '../encoder/pipeline.js';
import { findExcess, type Limits } from '../targets/length.js';
import { textsOf } from '../targets/rules.js';
import { lowerCase } from '../unicode/casing.js';
import { has, IGNORABLE } from '../unicode/properties.js';
import { type Candidates, createCandidates } from './candidates.js';
import { createPlainStyle } from './style.js';
import { createSpeller, GAP, trim, trimEnd } from './words.js';

/** Enough for any extension. */
const KEPT_END = 64;
// Under a country's domain these sell names, and so are nobody's: `example.co.uk` is `example`.
const PUBLIC_ENDING = /(?:\.(?:ac|com?|edu|go[bv]?|gv|mil|net?|org?|sch)(?=\.[a-z]{2}$))?\.[^.]*$/i;

/** What is special about one name. */
export interface Place {
  /** They bind besides the target's. */
  readonly limits?: Limits;
  /** Whatever follows a folder's last dot is no extension. */
  readonly isFolder?: boolean;
}

export interface PlainNames {
  /** Takes a string of any length, to which `case` and `unicode` have been applied. */
  candidatesOf(text: string, place?: Place): Candidates;
  /** Whether a string has anything that a name could be made of. */
  isWritable(text: string): boolean;
  /** The extension that a name keeps when it is cut or numbered. */
  extensionOf(name: string): string;
}

/** The word that tells whose a domain is. */
function ownerOf(domain: string): string {
  const owned = trim(domain).replace(PUBLIC_ENDING, '');
  return owned.slice(owned.lastIndexOf('.') + 1);
}

export function createPlainNames(pipeline: Pipeline): PlainNames {
  const { context, affixes, settings, isClean, excessOf } = pipeline;
  const { rules } = settings;
  const style = createPlainStyle(pipeline);
  const spell = createSpeller(pipeline);
  const candidatesOfSpelled = createCandidates(pipeline, style);
  const domains = new Set(settings.domains.map(lowerCase));
  const badEnds = textsOf(rules, 'end');

  function extensionOf(name: string): string {
    // `Chapter 1.5` has none.
    const extension =
      style.isForFiles && !/\d\.\d+$/.test(name.slice(-KEPT_END)) && context.extensionOf(name);
    return extension && !badEnds.some((end) => extension.toLowerCase().endsWith(end)) ? extension : '';
  }

  function respelled(text: string, { limits, isFolder }: Place): Candidates {
    // No name holds more than the two ends of a long text.
    const ends = text.length > MAX_INPUT ? text.slice(0, MAX_INPUT) + GAP + text.slice(-KEPT_END) : text;
    let spelled = trimEnd(spell(ends), (char) => char <= ' ' || char === '.');
    if (rules.eightDotThree && !isFolder) spelled = spelled.replace(/(?<=.\.\w{3})\w{1,2}$/, '');
    return candidatesOfSpelled(spelled, isFolder ? '' : extensionOf(spelled), limits);
  }

  function isFineAsTyped(text: string, { limits = [] }: Place): boolean {
    if (text === '' || text.length > context.room + KEPT_END) return false;
    const name = affixes.add(text);
    if (!isClean(name) || excessOf(name) || findExcess(name, limits)) return false;
    return !rules.unicodeRules.mayMerge(text) || !hidesSomething(text);
  }

  const hidesSomething = (text: string): boolean =>
    [...context.findUnsafe(text)].some((index) => has(pointAt(text, index), IGNORABLE));

  /** Most strings are fine as they are, so the other candidates are made ready only when one is needed. */
  function asTypedFirst(text: string, place: Place): Candidates {
    let others: Candidates | undefined;
    return (tag) => {
      if (tag === '' && isFineAsTyped(text, place)) return affixes.add(text);
      others ??= respelled(text, place);
      return others(tag);
    };
  }

  /** An address's local part, and its domain if that is an outsider's. */
  function split(text: string): [own: string, domain?: string] {
    const at = text.lastIndexOf('@');
    if (at < 1 || (style.isForFiles && domains.size === 0)) return [text];
    const [local, domain] = [text.slice(0, at), text.slice(at + 1)];
    return domains.size === 0 || domains.has(lowerCase(domain)) ? [local] : [local, domain];
  }

  const wordsOf = (text: string): string => style.wordsOf(spell(text));

  function ofOutsider(local: string, domain: string, place: Place): Candidates {
    const words = wordsOf(local.slice(0, MAX_INPUT)) || style.nameless;
    const candidates = style.isForFiles
      ? asTypedFirst(`${local}@${domain}`, place)
      : respelled(words + GAP + ownerOf(domain), place);
    // A low limit may cut all of the domain off.
    const bare = respelled(words, place)('');
    return (tag) => {
      const name = candidates(tag);
      return name === bare ? undefined : name;
    };
  }

  return {
    extensionOf,
    candidatesOf(text, place = {}) {
      const [own, domain] = split(text);
      return domain === undefined ? asTypedFirst(own, place) : ofOutsider(own, domain, place);
    },
    isWritable(text) {
      const [own] = split(text);
      return (/\p{L}/u.test(own) ? /\p{L}/u : /\p{N}/u).test(wordsOf(own));
    },
  };
}
