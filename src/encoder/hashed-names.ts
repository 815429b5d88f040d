// `overflow: 'hash'`: a name for each string that the codec cannot fit.
//
//   A very long ti%30k0f3…9x.mp4    the readable start, a separator, the hash and the extension
//
// Keeping a shape of name free for these would rename the strings that happen to have it. So a hashed name is
// instead one that the codec gives to no string: its separator is an escape that is never needed, and each name
// is tried against the codec before it is given. Turning the option on thus changes no name.
import { sha256 } from '@noble/hashes/sha2.js';
import { toBytes } from '../base/bytes.js';
import { badOption } from '../base/errors.js';
import { pointAt, widthOf } from '../base/text.js';
import { normalizeName } from '../targets/compare.js';
import { contentProblemsOf } from '../targets/problems.js';
import { createGuard } from './guard.js';
import type { Pipeline } from './pipeline.js';

export interface HashedNames {
  /** `undefined` only on a target whose own patterns refuse one hash after another. */
  nameOf(string: string): string | undefined;
  /** Whether a name that is no string's has the shape of a hashed one. */
  isHashed(name: string): boolean;
}

/** Writes the start of a text for people to read. */
export interface StartSpeller {
  spellStart(text: string): string;
  escape?(char: string): string;
}

// `hybrid` follows the same separator with any other letter.
const FIRST_DIGITS = 'bcdfghjklmnpqrst';
const HASH = new RegExp(`^[${FIRST_DIGITS}][0-9a-z]*$`);
// The first digit holds 4 bits, and each other one 5.17: 128 bits in all, and 81 at the least.
const FULL_WIDTH = 25;
const LEAST_WIDTH = 16;
const MOST_HASHES = 100;

function toDigits(digest: Uint8Array, width: number): string {
  const number = digest.reduce((sum, byte) => (sum << 8n) | BigInt(byte), 0n);
  const rest = (number >> 4n).toString(36).padStart(width, '0');
  return FIRST_DIGITS.charAt(Number(number & 15n)) + rest.slice(1 - width);
}

/** The last item that passes, by bisection; it takes for granted that all before it would pass too. */
function bisect(items: readonly number[], passes: (item: number) => boolean): number | undefined {
  let [low, high] = [0, items.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (passes(items[middle] ?? 0)) low = middle + 1;
    else high = middle;
  }
  return items[low - 1];
}

export function createHashedNames(
  pipeline: Pipeline,
  { spellStart, escape: escapeChar }: StartSpeller,
): HashedNames {
  const { settings, context, affixes, builder, isClean, excessOf, stripDomain } = pipeline;
  const { room, roomLeft, accepts, canCut, extensionOf } = context;
  const separator = builder.escape?.('0') ?? (accepts('-') ? '-0' : 'q0');
  const filler = accepts('_', 'first') ? '_' : 'x';
  const guard = createGuard(context, 0).wrap('', 0);
  const leastBefore = Math.max(guard.length, filler.length + separator.length);
  if (room < leastBefore + LEAST_WIDTH) {
    const lack = `needs ${leastBefore + LEAST_WIDTH} characters, but has ${room} on ${context.target}`;
    throw badOption('overflow', `A name with a hash of 80 bits ${lack}. Use a ledger.`);
  }

  const widthWith = (extension: string): number => Math.min(FULL_WIDTH, roomLeft(extension) - leastBefore);
  const isLegal = (name: string): boolean => !excessOf(name) && isClean(name);

  /** Escapes what is at fault in the start, as the `~` of `Part 1~3` is, so that the start need not end there. */
  function withStart(start: string, end: string): string {
    const name = affixes.add(start + end);
    if (!escapeChar || excessOf(name) || isClean(name)) return name;
    const [problem] = contentProblemsOf(name, settings.rules);
    const index = Math.max(0, (problem?.index ?? 0) - settings.prefix.length);
    // Escaping an escape would fix nothing.
    if (index >= start.length || escapeChar('0').startsWith(start.charAt(index))) return name;
    const after = index + widthOf(pointAt(start, index));
    return withStart(start.slice(0, index) + escapeChar(start.slice(index, after)) + start.slice(after), end);
  }

  /** With the longest start; with a filler before a start that cannot stand first; and with no start. */
  function* candidates(stem: string, end: string): Generator<string> {
    const cuts = Array.from({ length: Math.min(stem.length, room) }, (_, index) => index + 1).filter((cut) =>
      canCut(stem, cut),
    );
    const nameAt = (lead: string, cut: number): string =>
      withStart(lead + spellStart(stem.slice(0, cut)), separator + end);
    const plainCut = bisect(cuts, (cut) => isLegal(nameAt('', cut)));
    if (plainCut !== undefined) yield nameAt('', plainCut);
    yield nameAt(filler, bisect(cuts, (cut) => isLegal(nameAt(filler, cut))) ?? 0);
    yield affixes.add(guard + end);
  }

  return {
    nameOf(string) {
      const text = stripDomain(string);
      // The extension goes where it leaves too little room, or is itself banned, as `.lock` is by git.
      const extensions = [...new Set([extensionOf(text), ''])].filter(
        (each) => widthWith(each) >= LEAST_WIDTH,
      );
      let digest: Uint8Array = Uint8Array.from(toBytes(string));
      for (let round = 0; round < MOST_HASHES; round++) {
        digest = sha256(digest);
        for (const extension of extensions) {
          const stem = text.slice(0, text.length - extension.length);
          for (const name of candidates(stem, toDigits(digest, widthWith(extension)) + extension)) {
            if (isLegal(name) && !builder.isTaken(name)) return name;
          }
        }
      }
      return undefined;
    },

    isHashed(name) {
      const body = affixes.strip(normalizeName(name, settings.rules)) ?? '';
      const extension = extensionOf(body);
      const stem = body.slice(0, body.length - extension.length);
      const width = widthWith(extension);
      const before = stem.slice(0, -width);
      const isSeparated = before === guard || before.endsWith(normalizeName(separator, settings.rules));
      return width >= LEAST_WIDTH && isSeparated && HASH.test(stem.slice(-width));
    },
  };
}
