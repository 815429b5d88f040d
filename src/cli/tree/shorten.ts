// Makes paths fit by cutting as few names as it can, and those no more than it must. The names that are cut on one
// path share the loss: each keeps the same number of characters before its extension, the "stem".
import { LEAST_ROOM_BESIDE_EXTENSION } from '../../plain/candidates.js';
import type { NameSets } from '../../plain/name-set.js';
import { measure } from '../../targets/length.js';
import type { Rules } from '../../targets/rules.js';
import { fail } from '../report.js';
import type { Entry } from './folder.js';
import { guessText } from './names.js';

export interface Planned extends Entry {
  newName?: string;
  /** Why it must keep its name: `a mount point`. */
  fixedAs?: string;
  entries?: Planned[];
}

/** A length in each unit in which the target limits paths. */
type Size = readonly number[];

/** No stem is cut below this only to save a rename. */
const READABLE_STEM = 8;
/** The cost of a path that does not fit, where a rename costs 1. */
const UNFIT = 2 ** 26;

const fits = (size: Size, room: Size): boolean => size.every((length, unit) => length <= (room[unit] ?? 0));
/** The room that is left after a folder's name and a separator. */
const after = (size: Size, room: Size): Size => room.map((length, unit) => length - (size[unit] ?? 0) - 1);
const nameAfter = ({ name, newName }: Planned): string => newName ?? name;

/** The highest number from `low` to `high` that passes. `low` does, and none after the first that fails. */
function highest(low: number, high: number, passes: (number: number) => boolean): number {
  if (low >= high) return low;
  const middle = Math.ceil((low + high) / 2);
  return passes(middle) ? highest(middle, high, passes) : highest(low, middle - 1, passes);
}

/** An entry, with what the search asks about it again and again. */
interface Measured {
  readonly entry: Planned;
  readonly extension: string;
  readonly size: Size;
  /** Of the longest path that starts with its name. */
  readonly reach: Size;
  readonly below: readonly Measured[];
  /** The costs of what is in it, by the stem and the room. */
  costs?: Map<string, number>;
}

/** `base` is what will stand before each path, with its last separator. Reports the paths that cannot fit. */
export function shortenPaths(
  top: readonly Planned[],
  { base, rules, nameSets }: { base: string; rules: Rules; nameSets: NameSets },
): void {
  const sizeOf = (text: string): Size => rules.pathLimits.map(({ unit }) => measure(text, unit));

  /** Leaves out the entries whose paths all fit. */
  function findTooLong(entries: readonly Planned[], room: Size): Measured[] {
    const tooLong: Measured[] = [];
    for (const entry of entries) {
      const size = sizeOf(nameAfter(entry));
      const below = entry.entries ? findTooLong(entry.entries, after(size, room)) : [];
      if (below.length === 0 && fits(size, room)) continue;
      const reach = size.map(
        (length, unit) =>
          length + below.reduce((most, next) => Math.max(most, 1 + (next.reach[unit] ?? 0)), 0),
      );
      const extension = entry.kind === 'folder' ? '' : nameSets.extensionOf(nameAfter(entry));
      tooLong.push({ entry, extension, size, reach, below });
    }
    return tooLong;
  }

  function cutSize({ entry, extension, size }: Measured, wanted: number): Size {
    const name = nameAfter(entry);
    // With less room, a plain name would lose its extension.
    const stem = extension ? Math.max(wanted, LEAST_ROOM_BESIDE_EXTENSION) : wanted;
    const staysWhole = entry.fixedAs || name.length <= stem + extension.length;
    return staysWhole ? size : sizeOf(name.slice(0, stem) + extension);
  }

  /** The least that it costs to fit what is in an entry, if its own name has `size`. */
  function costBelow(measured: Measured, size: Size, room: Size, stem: number): number {
    if (measured.below.length === 0) return fits(size, room) ? 0 : UNFIT;
    // All room beyond what can be used is alike, and so is all lack of it.
    const left = after(size, room).map((length, unit) =>
      Math.max(0, Math.min(length, measured.reach[unit] ?? 0)),
    );
    const key = `${stem} ${left}`;
    measured.costs ??= new Map();
    let sum = measured.costs.get(key);
    if (sum === undefined) {
      sum = 0;
      for (const next of measured.below) sum += leastCost(next, left, stem);
      measured.costs.set(key, sum);
    }
    return sum;
  }

  /** An entry that gets a new name anyway is cut for nothing. */
  const costIfCut = (measured: Measured, room: Size, stem: number): number =>
    Number(!measured.entry.newName) + costBelow(measured, cutSize(measured, stem), room, stem);

  function leastCost(measured: Measured, room: Size, stem: number): number {
    if (fits(measured.reach, room)) return 0;
    const ifKept = costBelow(measured, measured.size, room, stem);
    return ifKept === 0 ? 0 : Math.min(ifKept, costIfCut(measured, room, stem));
  }

  /** The stem to cut a name to, or `undefined` if cutting names further down is as good. */
  function chooseStem(measured: Measured, room: Size): number | undefined {
    const costAt = (stem: number): number => leastCost(measured, room, stem);
    const unfit = (stem: number): number => Math.floor(costAt(stem) / UNFIT);
    const least =
      unfit(READABLE_STEM) === 0 || unfit(READABLE_STEM) === unfit(1)
        ? READABLE_STEM
        : highest(1, READABLE_STEM, (stem) => costAt(stem) === costAt(1));
    const cost = costIfCut(measured, room, least);
    if (cost >= costBelow(measured, measured.size, room, least)) return undefined;
    return highest(
      least,
      nameAfter(measured.entry).length,
      (stem) => costIfCut(measured, room, stem) === cost,
    );
  }

  function shorten(
    entries: readonly Planned[],
    tooLong: readonly Measured[],
    path: string,
    room: Size,
  ): void {
    let names: ReturnType<NameSets['open']> | undefined;
    function cut(measured: Measured, stem: number): string | undefined {
      const { name, kind } = measured.entry;
      const size = cutSize(measured, stem);
      if (size === measured.size) return undefined;
      names ??= nameSets.open(entries.flatMap(({ name, newName }) => (newName ? [name, newName] : name)));
      const limits = rules.pathLimits.map(({ unit }, at) => ({ unit, limit: size[at] ?? 0 }));
      // A short stem may leave no room for a number. The names further down then make up for a longer one.
      return (
        names.add(guessText(name), { limits, isFolder: kind === 'folder' }) ??
        (kind === 'folder' ? cut(measured, stem + 1) : undefined)
      );
    }

    for (const measured of tooLong.filter(({ reach }) => !fits(reach, room))) {
      const { entry, below } = measured;
      const stem = chooseStem(measured, room);
      entry.newName = (stem && cut(measured, stem)) || entry.newName;
      const size = sizeOf(nameAfter(entry));
      if (fits(size, room)) shorten(entry.entries ?? [], below, `${path}${entry.name}/`, after(size, room));
      else fail(`Cannot make ${path}${entry.name} fit: its path stays too long for ${rules.id}.`);
    }
  }

  const room = rules.pathLimits.map(({ unit, limit }) => limit - measure(base, unit));
  shorten(top, findTooLong(top, room), '', room);
}
