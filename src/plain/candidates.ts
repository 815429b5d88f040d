// The names to try for a string that something else remembers: its first words, and then a tag.
//
//   johnsmit   johnsmi2 … johnsmi9   johnsm47   johns805   john3362 …
//
// Where each try costs a lookup, counting on would cost the thousandth John Smith a thousand of them. So after 9
// the tag comes from a hash of the string, and grows with each try until it is sure to find room.
import { sha256 } from '@noble/hashes/sha2.js';
import { escapeUnit } from '../base/text.js';
import type { Pipeline } from '../encoder/pipeline.js';
import { findExcess, type Limits, measure } from '../targets/length.js';
import { contentProblemsOf } from '../targets/problems.js';
import type { Validator } from '../targets/validator.js';

const LAST_COUNTED = 8;
const LAST_DECIMAL = 14;
// Enough to find a free name until all but a few in a thousand are taken.
const MOST_CANDIDATES = 2000;
const LEAST_ROOM_FOR_JOINT = 12;
export const LEAST_ROOM_BESIDE_EXTENSION = 4;
const DIGITS = '0123456789';

/** Stands first where the words cannot. */
export const LEAD = 'u';

/** All of a pipeline that candidates need, which is nothing of its codec. */
export type Basis = Validator & Pick<Pipeline, 'settings' | 'context' | 'affixes'>;

/** What sets plain names apart from those of a ledger without `plain`. */
export interface Style {
  /** Makes words of a source that has lost its extension. The first stem that makes legal names is used. */
  stemsOf(source: string, hasStart: (stem: string) => boolean): Iterable<string>;
  /** The start of a stem, of at most this length. */
  cut(stem: string, length: number): string;
  /** What stands before and after a tag, to set it off from the start of its name. */
  bracketsOf(start: string, isRoomy: boolean): readonly [before: string, after?: string];
  /** Whether the start of a stem may be a name without a tag. */
  standsAlone(start: string, stem: string, source: string): boolean;
}

/** A source's name with a tag, or with none if that is empty. `undefined` if that name has a problem. */
export type Candidates = (tag: string) => string | undefined;

/** `extension` ends the source, and stays if there is room. `limits` bind these names besides the target's. */
export type CandidatesOf = (source: string, extension: string, limits?: Limits) => Candidates;

/** What stands around every tag of one length. */
interface Frame {
  readonly left: string;
  readonly right: string;
  readonly fits: boolean;
}

function find(stems: Iterable<string>, test: (stem: string) => boolean): string | undefined {
  for (const stem of stems) if (test(stem)) return stem;
  return undefined;
}

export function createCandidates(basis: Basis, style: Style): CandidatesOf {
  const { context, affixes, settings, isClean, excessOf } = basis;
  const anyLength = { ...settings.rules, minLength: 1 };
  const isUsable = (name: string): boolean =>
    isClean(name) || contentProblemsOf(name, anyLength).length === 0;

  const fill = ({ left, right }: Frame, tag: string): string => affixes.add(left + tag + right);

  return (source, wanted, limits = []) => {
    const fits = (body: string): boolean =>
      !excessOf(affixes.add(body)) && !findExcess(affixes.add(body), limits);
    let most = context.room;
    for (const { unit, limit } of limits) most = Math.min(most, limit - measure(affixes.add(''), unit));
    const extension = wanted && fits('0'.repeat(LEAST_ROOM_BESIDE_EXTENSION) + wanted) ? wanted : '';
    // An 8.3 extension has room of its own.
    const hasOwnRoom = settings.rules.eightDotThree && fits('0'.repeat(Math.max(most, 0)) + extension);
    const room = hasOwnRoom ? most : most - extension.length;

    /** The most of `stem` that fits before `ending`. */
    function cut(stem: string, ending: string): string {
      if (stem.length + ending.length <= most && fits(stem + ending)) return style.cut(stem, stem.length);
      let [length, tooLong] = [0, Math.min(stem.length, most) + 1];
      while (tooLong - length > 1) {
        const middle = (length + tooLong) >> 1;
        if (fits(stem.slice(0, middle) + ending)) length = middle;
        else tooLong = middle;
      }
      return style.cut(stem, length);
    }

    function frameOf(stem: string, tag: string): Frame {
      let start = cut(stem, tag + extension);
      const [before = '', after = ''] = tag ? style.bracketsOf(start, room >= LEAST_ROOM_FOR_JOINT) : [];
      if (before) start = cut(stem, before + tag + after + extension);
      const [left, right] = start ? [start + before, after + extension] : ['', extension];
      return { left, right, fits: fits(left + tag + right) };
    }

    const rest = source.slice(0, source.length - extension.length);
    const stems = style.stemsOf(rest, (stem) => cut(stem, extension) !== '');
    const sample = context.alphabet.charAt(0);
    const stem = find(stems, (stem) => stem !== '' && isUsable(fill(frameOf(stem, sample), sample))) ?? '';

    const frames: Frame[] = [];
    return (whole) => {
      const tag = whole.slice(0, room);
      frames[tag.length] ??= frameOf(stem, tag);
      const frame = frames[tag.length] as Frame;
      if (!frame.fits || (tag === '' && !style.standsAlone(frame.left, stem, rest))) return undefined;
      const name = fill(frame, tag);
      return isClean(name) ? name : undefined;
    };
  };
}

/** `s1234567` cut to `s12345` would pass for another person's number. */
export const cutsNumber = (start: string, stem: string): boolean =>
  /^\d\d/.test(stem.slice(start.length - 1));

/** So would `s1234562`, which is `s123456` and the tag 2. */
export const afterDigit = (start: string, alphabet: string): string =>
  /\d$/.test(start) && alphabet.includes('x') ? 'x' : '';

function tagOf(number: number, seed: string, alphabet: string): string {
  if (number <= LAST_COUNTED) return number === 0 ? '' : `${number + 1}`;
  const small = alphabet.replace(/[^a-z0-9]/g, '');
  // The decimal tags start with two digits, and the others with six characters.
  const [digits, length] =
    number <= LAST_DECIMAL
      ? [DIGITS, number - 7]
      : [small.length >= DIGITS.length ? small : alphabet, number - 9];
  const json = JSON.stringify([number, seed]).replace(/[^ -~]/g, escapeUnit);
  const hash = sha256(new TextEncoder().encode(json)).subarray(0, length);
  return hash.reduce((tag, byte) => tag + digits.charAt(byte % digits.length), '');
}

/** The candidates in the order shown above. The tags after 9 come from `seed`. */
export function* inOrder(candidates: Candidates, seed: string, alphabet: string): Generator<string> {
  for (let number = 0; number < MOST_CANDIDATES; number++) {
    const name = candidates(tagOf(number, seed, alphabet));
    if (name !== undefined) yield name;
  }
}
