// Code points and units.

export const pointAt = (text: string, index = 0): number => text.codePointAt(index) ?? 0;
export const widthOf = (point: number): number => (point > 0xffff ? 2 : 1);

const BEYOND_ASCII = /[^\0-\x7f]/;
export const isAscii = (text: string): boolean => !BEYOND_ASCII.test(text);

export const lowerAscii = (text: string): string => text.replace(/[A-Z]+/g, (run) => run.toLowerCase());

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
  let text = '';
  for (let start = 0; start < units.length; start += MOST_ARGUMENTS) {
    text += fromUnits(units.slice(start, start + MOST_ARGUMENTS));
  }
  return text;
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

/**
 * For a pattern with a Unicode property, or text beyond ASCII. As a literal, the first would be worked out at every
 * start of the library, and the second would make the whole bundle slower to read.
 */
export function lazyRegExp(source: string, flags = 'u'): () => RegExp {
  let pattern: RegExp | undefined;
  return () => (pattern ??= new RegExp(source, flags));
}

const LONGEST_NAME = 1024;
const longRunOfMarks = lazyRegExp('(\\p{M}{128})');

/**
 * The runtime puts a run of marks in order in quadratic time. So in text that is longer than any built-in target's
 * names, a long run is ordered piece by piece.
 */
export function toNormalForm(text: string, form: 'NFC' | 'NFD'): string {
  if (text.length <= LONGEST_NAME) return text.normalize(form);
  const pieces = text.split(longRunOfMarks());
  return pieces.map((piece) => piece.normalize(form)).join('');
}
