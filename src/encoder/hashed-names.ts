// `overflow: 'hash'`: a name for each string that the codec cannot fit.
//
//   A very long ti%30k0f3…9x.mp4    the readable start, a separator, the hash and the extension
//
// Keeping a shape of name free for these would rename the strings that happen to have it. So a hashed name is
// instead one that the codec gives to no string: its separator is an escape that is never needed, and each name
// is tried against the codec before it is given. Turning the option on thus changes no name.
import { sha256 } from '@noble/hashes/sha2.js';
import { toBytes } from '../base/bytes.js';
import { badOption, NameError } from '../base/errors.js';
import { quote } from '../base/messages.js';
import { MAX_INPUT, requireString } from '../base/validate.js';
import { normalizeName } from '../targets/compare.js';
import type { Excess } from '../targets/length.js';
import { escapeProblems } from './fixes.js';
import { createGuard } from './guard.js';
import type { Pipeline } from './pipeline.js';

export interface HashedNames {
  /** `undefined` only on a target whose own patterns refuse one hash after another. */
  nameOf(string: string): string | undefined;
  /** The codec's name for an input if that fits, and else a hashed one. */
  nameOrHash(input: string): string | Excess;
  /** `ONE_WAY`, if a name that is no string's has the shape of a hashed one. */
  refusalOf(name: string): NameError | undefined;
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
const PADDING = 'x';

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
  const guard = createGuard(context, settings).wrap('', 0);
  const leastBefore = Math.max(guard.length, filler.length + separator.length);
  if (room < leastBefore + LEAST_WIDTH) {
    const lack = `needs ${leastBefore + LEAST_WIDTH} characters, but has ${room} on ${context.target}`;
    throw badOption(
      'overflow',
      `A name with a hash of 80 bits ${lack}. Set "overflow" to "fail", or use a ledger ("namecodec ledger init").`,
    );
  }

  const widthWith = (extension: string): number => Math.min(FULL_WIDTH, roomLeft(extension) - leastBefore);
  const isLegal = (name: string): boolean => !excessOf(name) && isClean(name);

  const shortestBody = settings.rules.minLength - affixes.add('').length;

  /** Escapes what is at fault in the start, as the `~` of `Part 1~3` is, so that the start need not end there. */
  function withStart(start: string, end: string): string {
    let name = affixes.add(start + end);
    const isSettled = (): boolean => Boolean(excessOf(name)) || isClean(name);
    if (!escapeChar || isSettled()) return name;
    // Escaping an escape would fix nothing.
    const mayEscape = (body: string, index: number): boolean =>
      index < body.length - end.length && !escapeChar('0').startsWith(body.charAt(index));
    for (const body of escapeProblems(start + end, escapeChar, settings, mayEscape)) {
      name = affixes.add(body);
      if (isSettled()) break;
    }
    return name;
  }

  /** The name with the longest start that is legal. */
  function withBestStart(stem: string, nameWith: (start: string) => string): string | undefined {
    const cuts = Array.from({ length: Math.min(stem.length, room) }, (_, index) => index + 1);
    const nameAt = (cut: number): string => nameWith(spellStart(stem.slice(0, cut)));
    const cut = bisect(
      cuts.filter((each) => canCut(stem, each)),
      (each) => isLegal(nameAt(each)),
    );
    return cut === undefined ? undefined : nameAt(cut);
  }

  /** With the longest start; with a filler before a start that cannot stand first; and with no start. */
  function* usualNames(stem: string, hash: string): Generator<string | undefined> {
    yield withBestStart(stem, (start) => withStart(start, separator + hash));
    const withFiller = (start: string): string => withStart(filler + start, separator + hash);
    yield withBestStart(stem, withFiller) ?? withFiller('');
    yield affixes.add(guard + hash);
  }

  /** For a target whose `minLength` the usual names do not reach. */
  function* paddedNames(stem: string, hash: string): Generator<string | undefined> {
    const end = separator + hash;
    const padded = (start: string): string =>
      affixes.add(start.padEnd(shortestBody - end.length, PADDING) + end);
    yield withBestStart(stem, padded);
    yield padded(filler);
    // A codec that leaves text as it is has a string for every other name, and guards all that are too short.
    yield affixes.add(guard + end.padStart(shortestBody, PADDING));
  }

  /** Another hash helps where the codec gives the name to a string, or a pattern happens to match its digits. */
  function findName(string: string, namesWith: typeof usualNames): string | undefined {
    const text = stripDomain(string);
    // The extension goes where it leaves too little room, or is itself banned, as `.lock` is by git.
    const extensions = [...new Set([extensionOf(text), ''])].filter((each) => widthWith(each) >= LEAST_WIDTH);
    let digest: Uint8Array = Uint8Array.from(toBytes(string));
    for (let round = 0; round < MOST_HASHES; round++) {
      digest = sha256(digest);
      for (const extension of extensions) {
        const stem = text.slice(0, text.length - extension.length);
        for (const name of namesWith(stem, toDigits(digest, widthWith(extension)) + extension)) {
          if (name !== undefined && isLegal(name) && !builder.isTaken(name)) return name;
        }
      }
    }
    return undefined;
  }

  const nameOf = (string: string): string | undefined =>
    findName(string, usualNames) ?? findName(string, paddedNames);

  function isHashed(name: string): boolean {
    const body = affixes.strip(normalizeName(name, settings.rules)) ?? '';
    const extension = extensionOf(body);
    const stem = body.slice(0, body.length - extension.length);
    const width = widthWith(extension);
    const before = stem.slice(0, -width);
    const isSeparated = before === guard || before.endsWith(normalizeName(separator, settings.rules));
    return width >= LEAST_WIDTH && isSeparated && HASH.test(stem.slice(-width));
  }

  return {
    nameOf,
    nameOrHash(input) {
      requireString(input);
      const string = settings.mapInput(input);
      const own = string.length > MAX_INPUT ? undefined : pipeline.nameOf(string);
      return typeof own === 'string' ? own : (nameOf(string) ?? pipeline.nameOf(pipeline.prepare(input)));
    },
    refusalOf(name) {
      if (name.length > pipeline.longestName || !isHashed(name)) return undefined;
      const message = `${quote(name)} holds a hash, because its string did not fit. Store the string to get it back.`;
      return new NameError('ONE_WAY', message);
    },
  };
}
