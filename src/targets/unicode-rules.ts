// What a target's rules mean for text beyond ASCII, answered from the pinned tables.
import { isAscii, mapPoints, pointAt, toNormalForm, widthOf } from '../base/text.js';
import { foldFull, foldRegular, foldSimple, lowerCase } from '../unicode/casing.js';
import { compose } from '../unicode/compose.js';
import { canCut } from '../unicode/graphemes.js';
import { AFTER_9, COMBINING, has, IGNORABLE, KNOWN, lazyTable, SHAPING } from '../unicode/properties.js';
import { CONTROL, characterProblemOf, INVISIBLE, NOT_ALLOWED, UNKNOWN } from './characters.js';
import type { CharacterProblem, Comparison, Rules, UnicodeRules } from './rules.js';
import { compileUnsafe } from './unsafe-characters.js';

const isNoncharacter = (point: number): boolean =>
  (point & 0xfffe) === 0xfffe || (point >= 0xfdd0 && point <= 0xfdef);

function problemOf(point: number, rules: Rules): CharacterProblem | undefined {
  if (!rules.unicode || (point >= 0xd800 && point <= 0xdfff)) return NOT_ALLOWED;
  // APFS refuses what Unicode has not assigned, and these never will be.
  if (rules.unicode === '9.0' && isNoncharacter(point)) return NOT_ALLOWED;
  if (point < 0xa0 || point === 0x2028 || point === 0x2029) return CONTROL;
  if (has(point, IGNORABLE) && (rules.skipsInvisibles || !has(point, SHAPING))) return INVISIBLE;
  return !has(point, KNOWN) || (rules.unicode === '9.0' && has(point, AFTER_9)) ? UNKNOWN : undefined;
}

function normalizeName(name: string, { ignoresCase, normalizes }: Comparison): string {
  const decomposed = normalizes ? toNormalForm(name, 'NFD') : name;
  const folded = ignoresCase ? mapPoints(decomposed, foldRegular) : decomposed;
  return normalizes ? toNormalForm(folded, 'NFC') : folded;
}

function keyOf(name: string, { skipsInvisibles, normalizes, ignoresCase, folds }: Comparison): string {
  let key = skipsInvisibles ? [...name].filter((char) => !has(pointAt(char), IGNORABLE)).join('') : name;
  if (normalizes) key = toNormalForm(key, 'NFD');
  if (ignoresCase) key = folds ? foldFull(key) : mapPoints(key, foldSimple);
  return normalizes ? toNormalForm(key, 'NFC') : key;
}

function compileHarmless(rules: Rules): (name: string) => boolean {
  if (!rules.unicode) return isAscii;
  const patterns = rules.patterns.flatMap(({ texts }) => texts).join('');
  const inPatterns = new Set(toNormalForm(patterns, 'NFD'));
  const isHarmless = lazyTable((char) => {
    const key = keyOf(char, rules);
    // Patterns are searched decomposed. That hides the Kelvin sign and its like among their ASCII.
    const parts = [...key.normalize('NFD')].filter((part) => !isAscii(part));
    const isBeyondAscii = parts.length > 0 && !/[\0-\x7f]/.test(key);
    return (
      isBeyondAscii &&
      !characterProblemOf(pointAt(char), rules) &&
      !parts.some((part) => inPatterns.has(part))
    );
  });
  return (name) => {
    for (let index = 0; index < name.length; index++) {
      if (name.charCodeAt(index) < 0x80) continue;
      const point = pointAt(name, index);
      if (!isHarmless(point)) return false;
      index += widthOf(point) - 1;
    }
    return true;
  };
}

export const PINNED_UNICODE: UnicodeRules = {
  problemOf,
  normalizeName,
  keyOf,
  lowerCase,
  compose,
  canCut,
  mayMerge: () => false,
  isAmbiguous: (affix, comparison) =>
    !isAscii(affix) &&
    ((comparison.normalizes && has(pointAt(affix), COMBINING)) ||
      keyOf(affix, comparison) !== normalizeName(affix, comparison)),
  compileHarmless,
  compileUnsafe,
};
