// Character properties from pinned tables, because the runtime's change with its Unicode version.
import * as tables from './tables.generated.js';

/** Assigned in Unicode 12.1, and neither private nor a surrogate. */
export const KNOWN = 1;
/** Assigned after Unicode 9.0. */
export const AFTER_9 = 2;
/** Drawn as nothing, and skipped by some file systems when they compare names. */
export const IGNORABLE = 4;
/** An ignorable that ordinary text needs: a joiner or a variation selector. */
export const SHAPING = 8;
/** Normalization may move it, or merge it with what stands before. */
export const COMBINING = 16;
/** Systems disagree on its case, or fold it to something else than a twin: `ß`, `ı`, the Kelvin sign. */
export const IRREGULAR = 32;
/** An emoji that was assigned in Unicode 13.0 to 15.0. */
export const NEW_EMOJI = 64;

export const parseNumbers = (table: string): number[] =>
  table.split(',').map((number) => Number.parseInt(number, 36));

let flags: Uint8Array | undefined;

function unpack(): Uint8Array {
  const unpacked = new Uint8Array(0x110000);
  const inFlagOrder = [
    tables.KNOWN,
    tables.AFTER_9,
    tables.IGNORABLE,
    tables.SHAPING,
    tables.COMBINING,
    tables.IRREGULAR,
    tables.NEW_EMOJI,
  ];
  inFlagOrder.forEach((table, bit) => {
    let point = 0;
    parseNumbers(table).forEach((length, run) => {
      const end = point + length;
      for (; run % 2 === 1 && point < end; point++) unpacked[point] = (unpacked[point] ?? 0) | (1 << bit);
      point = end;
    });
  });
  return unpacked;
}

export function has(point: number, flag: number): boolean {
  flags ??= unpack();
  return ((flags[point] ?? 0) & flag) !== 0;
}

/** A table of a property that is slow to work out. It is filled in as code points are met. */
export function lazyTable(property: (char: string) => boolean): (point: number) => boolean {
  const table = new Map<number, boolean>();
  return (point) => {
    let value = table.get(point);
    if (value === undefined) {
      value = property(String.fromCodePoint(point));
      table.set(point, value);
    }
    return value;
  };
}
