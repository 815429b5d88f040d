// How targets compare names.
import { isAscii } from '../base/text.js';
import type { Comparison } from './rules.js';

/**
 * Undoes what the target may do to a name of ours: gives it in lower case where case is ignored, and composed
 * where normal forms are. Codecs decode this form.
 */
export function normalizeName(name: string, comparison: Comparison): string {
  if (!comparison.ignoresCase && !comparison.normalizes) return name;
  return isAscii(name) ? keyOf(name, comparison) : comparison.unicodeRules.normalizeName(name, comparison);
}

/** Equal for all names that the target may take for one, padding aside. */
export function keyOf(name: string, comparison: Comparison): string {
  if (!isAscii(name)) return comparison.unicodeRules.keyOf(name, comparison);
  return comparison.ignoresCase ? name.toLowerCase() : name;
}

export function trimEnd(text: string, padding: string): string {
  let end = text.length;
  while (end > 0 && padding.includes(text.charAt(end - 1))) end--;
  return text.slice(0, end);
}

export function collisionKeyOf(name: string, comparison: Comparison): string {
  const key = keyOf(name, comparison);
  if (!comparison.trims) return key;
  return trimEnd(key.startsWith(' ') ? key.replace(/^ +/, '') : key, ' .');
}
