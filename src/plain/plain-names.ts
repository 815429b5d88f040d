// Plain names: what a careful person would have typed for a string, with a number if that is taken.
import { lazyRegExp } from '../base/text.js';
import { MAX_INPUT } from '../base/validate.js';
import { trimEnd } from '../targets/compare.js';
import { findExcess, type Limits } from '../targets/length.js';
import { textsOf } from '../targets/rules.js';
import { lowerCase } from '../unicode/casing.js';
import { type Basis, type Candidates, createCandidates } from './candidates.js';
import { createPlainStyle } from './style.js';
import { BREAK, createSpeller, GAP, trim } from './words.js';

/** Enough for any extension. */
const KEPT_END = 64;
// Under a country's domain these sell names, and so are nobody's: `example.co.uk` is `example`.
const PUBLIC_ENDING = /(?:\.(?:ac|com?|edu|go[bv]?|gv|mil|net?|org?|sch)(?=\.[a-z]{2}$))?\.[^.]*$/i;
const [letter, digit] = [lazyRegExp('\\p{L}'), lazyRegExp('\\p{N}')];

/** What is special about one name. */
export interface Place {
  /** They bind besides the target's. */
  readonly limits?: Limits;
  /** Whatever follows a folder's last dot is no extension. */
  readonly isFolder?: boolean;
}

const ANYWHERE: Place = {};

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

export function createPlainNames(basis: Basis): PlainNames {
  const { context, affixes, settings, isClean, isSurelyClean, excessOf } = basis;
  const { rules } = settings;
  const style = createPlainStyle(basis);
  const spell = createSpeller(basis);
  const candidatesOfSource = createCandidates(basis, style);
  const domains = new Set(settings.domains.map(lowerCase));
  const badEnds = textsOf(rules, 'end');

  const fits = (name: string, { limits }: Place): boolean =>
    name.length <= MAX_INPUT && !excessOf(name) && !(limits && findExcess(name, limits));

  function extensionOf(name: string): string {
    // `Chapter 1.5` has none.
    const extension =
      style.isForFiles && !/\d\.\d\d?$/.test(name.slice(-KEPT_END)) && context.extensionOf(name);
    return extension && !badEnds.some((end) => extension.toLowerCase().endsWith(end)) ? extension : '';
  }

  // No name holds more than the two ends of a long text.
  const spellEnds = (text: string): string =>
    spell(text.length > MAX_INPUT ? text.slice(0, MAX_INPUT) + GAP + text.slice(-KEPT_END) : text);

  function ofSpelled(spelled: string, { limits, isFolder }: Place): Candidates {
    let source = trimEnd(spelled, `${GAP}${BREAK} .`);
    // As Windows does it, `.docx` becomes `.doc`.
    if (rules.eightDotThree && !isFolder) source = source.replace(/(?<=.\.\w{3})\w{1,2}$/, '');
    return candidatesOfSource(source, isFolder ? '' : extensionOf(source), limits);
  }

  /** Most strings are fine as they are, so the other candidates are made ready only when one is needed. */
  function asTypedFirst(text: string, place: Place): Candidates {
    let spelled: string | undefined;
    let others: Candidates | undefined;
    return (tag) => {
      const name = affixes.add(text);
      const mayStay = tag === '' && text !== '' && fits(name, place);
      if (mayStay && isSurelyClean(name) && !rules.unicodeRules.mayMerge(text)) return name;
      // Spelling drops what is hidden, and finds a bad character far sooner than `isClean` does.
      spelled ??= spellEnds(text);
      if (mayStay && spelled === text && isClean(name)) return name;
      others ??= ofSpelled(spelled, place);
      return others(tag);
    };
  }

  /** An address's local part, and its domain if that is an outsider's. */
  function split(text: string): [own: string, domain?: string] {
    const at = style.isForFiles && domains.size === 0 ? -1 : text.lastIndexOf('@');
    if (at < 0 || (at === 0 && domains.size === 0)) return [text];
    const [local, domain] = [text.slice(0, at), text.slice(at + 1)];
    return domains.size === 0 || domains.has(lowerCase(domain)) ? [local] : [local, domain];
  }

  const wordsOf = (text: string): string => style.wordsOf(spellEnds(text));

  function ofOutsider(local: string, domain: string, place: Place): Candidates {
    const own = wordsOf(local) ? local : style.nameless;
    const words = wordsOf(own);
    const candidates = style.isForFiles
      ? asTypedFirst(`${own}@${domain}`, place)
      : ofSpelled(words + GAP + spellEnds(ownerOf(domain)), place);
    // A low limit may cut all of the domain off.
    const bare = ofSpelled(words, place)('');
    return (tag) => {
      const name = candidates(tag);
      return name === bare ? undefined : name;
    };
  }

  return {
    extensionOf,
    candidatesOf(text, place = ANYWHERE) {
      const [own, domain] = split(text);
      return domain === undefined ? asTypedFirst(own, place) : ofOutsider(own, domain, place);
    },
    isWritable(text) {
      const [own] = split(text);
      return (letter().test(own) ? letter() : digit()).test(wordsOf(own));
    },
  };
}
