// Code points and units.

export const pointAt = (text: string, index = 0): number => text.codePointAt(index) ?? 0;
export const widthOf = (point: number): number => (point > 0xffff ? 2 : 1);

const BEYOND_ASCII = /[^\0-\x7f]/;
export const isAscii = (text: string): boolean => !BEYOND_ASCII.test(text);

export const isAlphanumeric = (unit: number): boolean =>
  (unit >= 0x30 && unit <= 0x39) || ((unit | 0x20) >= 0x61 && (unit | 0x20) <= 0x7a);

export function pushPoint(units: number[], point: number): void {
  if (point > 0xffff) units.push(0xd7c0 + (point >> 10), 0xdc00 + (point & 0x3ff));
  else units.push(point);
}

const MOST_ARGUMENTS = 8192;

/** The string of these UTF-16 units. Much faster than adding them one by one. */
export function fromUnits(units: number[]): string {
  if (units.length <= MOST_ARGUMENTS) return String.fromCharCode.apply(null, units);
  return fromUnits(units.slice(0, MOST_ARGUMENTS)) + fromUnits(units.slice(MOST_ARGUMENTS));
}

export function mapPoints(text: string, map: (point: number) => number): string {
  const units: number[] = [];
  for (let index = 0; index < text.length; ) {
    const point = pointAt(text, index);
    pushPoint(units, map(point));
    index += widthOf(point);
  }
  return fromUnits(units);
}

/** Writes a UTF-16 unit as JSON and regular expressions do. */
export const escapeUnit = (unit: string): string => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`;
