// Plain names for one folder or archive, where the caller remembers whose they are.
import { NameError } from '../base/errors.js';
import { quote } from '../base/messages.js';
import { isRecord, requireFields, requireString, type Shape } from '../base/validate.js';
import { createAffixes } from '../encoder/affixes.js';
import { createContext } from '../encoder/context.js';
import type { JsonObject, JsonOptions } from '../encoder/json-options.js';
import type { EncoderOptions } from '../encoder/options.js';
import { settingsOf } from '../library/create-encoder.js';
import { compileValidator } from '../targets/validator.js';
import { type Candidates, inOrder } from './candidates.js';
import { createKeyOf } from './keys.js';
import { createPlainNames, type Place } from './plain-names.js';

/** Names that one target tells apart. */
export interface NameSet {
  /**
   * A new plain name for a string: the string itself where that is legal, safe and free.
   *
   * @throws `LEDGER_FULL` if the names have so little room that none is free.
   * @example
   * names.add('Part 1: What?.mp4'); // 'Part 1 - What.mp4'
   * names.add('Part 1: What?.mp4'); // 'Part 1 - What (2).mp4'
   */
  add(text: string): string;
}

/** What a set starts with. */
export interface NameSetOptions {
  /** The names that are in use already, such as a folder's listing. */
  readonly taken?: Iterable<string>;
}

/** Many sets under the same options, each of which costs next to nothing. */
export interface NameSets {
  /** Its `add` gives `undefined` if no name is free. */
  open(taken: Iterable<string>): { add(text: string, place?: Place): string | undefined };
  /** The extension that a name keeps when it is cut or numbered. */
  extensionOf(name: string): string;
}

/** The numbered names of one string. */
interface Series {
  readonly candidates: Candidates;
  next: number;
}

/** After so many illegal names, counting is given up: the target may lack digits, or the room for them. */
const MOST_REFUSALS = 100;

const ITERABLE: Shape = [
  'a list of names',
  (value) => typeof value === 'object' && value !== null && Symbol.iterator in value,
];

export function createNameSets(options: EncoderOptions): NameSets {
  // A plain ledger's config suits a set too.
  const settings = settingsOf(
    isRecord(options) && options.plain ? ({ ...options, plain: undefined } as EncoderOptions) : options,
  );
  const { rules, mapInput } = settings;
  const context = createContext(settings);
  const affixes = createAffixes(settings, context);
  const { candidatesOf, extensionOf } = createPlainNames({
    ...compileValidator(rules),
    settings,
    context,
    affixes,
  });
  const keyOf = createKeyOf(rules);

  function open(taken: Iterable<string>): ReturnType<NameSets['open']> {
    const keys = new Set<string>();
    for (const name of taken) {
      requireString(name);
      keys.add(keyOf(name));
    }
    // Two records keep the counting linear. Many copies of one string go on where the last one stopped. And strings
    // that are cut to one start, or differ only in case, learn at a taken name which number is next worth trying.
    const seriesOf = new Map<string, Series>();
    const nextNumbers = new Map<string, number>();

    const claim = (key: string): boolean => keys.size < keys.add(key).size;
    const isClaimed = (name: string | undefined): name is string => name !== undefined && claim(keyOf(name));

    function count(series: Series): string | undefined {
      const passed: string[] = [];
      for (let refusals = 0; refusals < MOST_REFUSALS; ) {
        const tag = `${series.next++}`;
        const name = series.candidates(tag);
        // Where room is short, even the tag is cut.
        if (!name?.includes(tag)) {
          refusals++;
          continue;
        }
        const key = keyOf(name);
        if (claim(key)) {
          for (const other of passed) nextNumbers.set(other, series.next);
          return name;
        }
        passed.push(key);
        series.next = Math.max(series.next, nextNumbers.get(key) ?? 0);
      }
      return undefined;
    }

    function draw(candidates: Candidates): string | undefined {
      for (const name of inOrder(candidates, `${keys.size}`, context.alphabet)) {
        if (isClaimed(name)) return name;
      }
      return undefined;
    }

    return {
      add(text, place) {
        let series = place ? undefined : seriesOf.get(text);
        if (!series) {
          const candidates = candidatesOf(mapInput(text), place);
          const bare = candidates('');
          if (isClaimed(bare)) return bare;
          series = { candidates, next: 2 };
          if (!place) seriesOf.set(text, series);
        }
        return count(series) ?? draw(series.candidates);
      },
    };
  }

  return { open, extensionOf };
}

/** Makes a set from a config that was imported as JSON. Its values are checked when this runs. */
export function createNameSet<const Given extends JsonObject>(
  config: Given & JsonOptions<Given, EncoderOptions>,
  start?: NameSetOptions,
): NameSet;
/**
 * Makes a set of plain names, in memory. It takes the options of `createEncoder`, and ignores the codec. The names
 * cannot be decoded, and a later release may choose better ones, so keep those that you need.
 *
 * @throws `BAD_OPTIONS` for options that are unknown or cannot work together.
 * @example
 * const names = createNameSet(presets.title, { taken: ['Untitled.md'] });
 * names.add('AC/DC.mp3'); // 'AC-DC.mp3'
 * names.add('untitled.md'); // 'untitled (2).md'
 */
export function createNameSet(options?: EncoderOptions, start?: NameSetOptions): NameSet;
export function createNameSet(options: EncoderOptions = {}, start: NameSetOptions = {}): NameSet {
  requireFields('option', start, { taken: ITERABLE });
  const names = createNameSets(options).open(start.taken ?? []);
  return Object.freeze({
    add(text: string): string {
      requireString(text);
      const name = names.add(text);
      if (name !== undefined) return name;
      throw new NameError(
        'LEDGER_FULL',
        `The set has no free name for ${quote(text)}. Names need more room.`,
      );
    },
  });
}
