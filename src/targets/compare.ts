// How targets compare names.
import { foldFull, foldRegular, foldSimple } from '../unicode/casing.js';
import { has, IGNORABLE, isAscii, mapPoints, pointAt } from '../unicode/properties.js';

export interface Comparison {
  readonly ignoresCase: boolean;
  /** Applies full case folding, which merges `ß` with `ss`. */
  readonly folds: boolean;
  readonly normalizes: boolean;
  readonly skipsInvisibles: boolean;
  /** Drops leading spaces, and trailing spaces and dots. */
  readonly trims: boolean;
}

/**
 * Undoes what the target may do to a name of ours: gives it in lower case where case is ignored, and composed
 * where normal forms are. Codecs decode this form.
 */
export function settle(name: string, { ignoresCase, normalizes }: Comparison): string {
  if (!ignoresCase && !normalizes) return name;
  if (isAscii(name)) return ignoresCase ? name.toLowerCase() : name;
  const decomposed = normalizes ? name.normalize('NFD') : name;
  const folded = ignoresCase ? mapPoints(decomposed, foldRegular) : decomposed;
  return normalizes ? folded.normalize('NFC') : folded;
}

/** Equal for all names that the target may take for one, padding aside. */
export function keyOf(name: string, comparison: Comparison): string {
  if (isAscii(name)) return comparison.ignoresCase ? name.toLowerCase() : name;
  let key = name;
  if (comparison.skipsInvisibles) key = [...key].filter((char) => !has(pointAt(char), IGNORABLE)).join('');
  if (comparison.normalizes) key = key.normalize('NFD');
  if (comparison.ignoresCase) key = comparison.folds ? foldFull(key) : mapPoints(key, foldSimple);
  return comparison.normalizes ? key.normalize('NFC') : key;
}

export function trimEnd(text: string, padding: string): string {
  let end = text.length;
  while (end > 0 && padding.includes(text.charAt(end - 1))) end--;
  return text.slice(0, end);
}

export function collisionKeyOf(name: string, comparison: Comparison): string {
  const key = keyOf(name, comparison);
  return comparison.trims ? trimEnd(key, ' .').replace(/^ +/, '') : key;
}
