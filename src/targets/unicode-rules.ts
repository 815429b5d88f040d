// What a target's rules mean for text beyond ASCII, answered from the pinned tables.
import { isAlphanumeric, isAscii, mapPoints, pointAt, widthOf } from '../base/text.js';
import { foldFull, foldRegular, foldSimple, lowerCase } from '../unicode/casing.js';
import { AFTER_9, COMBINING, has, IGNORABLE, IRREGULAR, KNOWN, SHAPING } from '../unicode/properties.js';
import { CONTROL, characterProblemOf, INVISIBLE, NOT_ALLOWED, UNKNOWN } from './characters.js';
import type { CharacterProblem, Comparison, Rules, UnicodeRules } from './rules.js';

// Unicode's stream-safe limit. It also keeps the test of a cluster from growing quadratic.
const LONGEST_CLUSTER = 31;
// Everyday letters that only full folding turns into several. A table of single letters leaves them alone.
const FOLDED_ONLY_IN_FULL = '\u00df\u0390\u03b0\u0587';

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
  const decomposed = normalizes ? name.normalize('NFD') : name;
  const folded = ignoresCase ? mapPoints(decomposed, foldRegular) : decomposed;
  return normalizes ? folded.normalize('NFC') : folded;
}

function keyOf(name: string, { skipsInvisibles, normalizes, ignoresCase, folds }: Comparison): string {
  let key = skipsInvisibles ? [...name].filter((char) => !has(pointAt(char), IGNORABLE)).join('') : name;
  if (normalizes) key = key.normalize('NFD');
  if (ignoresCase) key = folds ? foldFull(key) : mapPoints(key, foldSimple);
  return normalizes ? key.normalize('NFC') : key;
}

/** A table of a property that is slow to work out. It is filled in as code points are met. */
function tableOf(property: (char: string) => boolean): (point: number) => boolean {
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

function compileHarmless(rules: Rules): (name: string) => boolean {
  if (!rules.unicode) return isAscii;
  const inPatterns = rules.patterns
    .flatMap(({ texts }) => texts)
    .join('')
    .normalize('NFD');
  const isHarmless = tableOf((char) => {
    const key = keyOf(char, rules);
    const isInPattern = (part: string): boolean => !isAscii(part) && inPatterns.includes(part);
    return (
      !problemOf(pointAt(char), rules) &&
      /^[^\0-\x7f]+$/.test(key) &&
      ![...key.normalize('NFD')].some(isInPattern)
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

function compileUnsafe(rules: Rules): (text: string) => ReadonlySet<number> {
  const { ignoresCase, folds, normalizes } = rules;
  const isIrregular = (point: number): boolean =>
    ignoresCase &&
    has(point, IRREGULAR) &&
    (folds || !FOLDED_ONLY_IN_FULL.includes(String.fromCodePoint(point)));
  const isComposed = (cluster: string): boolean =>
    cluster.normalize('NFC') === cluster &&
    (!ignoresCase || mapPoints(cluster, foldRegular) === normalizeName(cluster, rules));
  const isComposedPoint = tableOf(isComposed);

  return (text) => {
    const unsafe = new Set<number>();
    // Marks stay only on a base that is never escaped, or they could merge with the escape's last letter.
    let base = -1;
    for (let index = 0, end = 0; index < text.length; index = end) {
      end = index + 1;
      if (text.charCodeAt(index) < 0x80) continue;
      const before = index > 0 ? text.charCodeAt(index - 1) : 0;
      if (before < 0x80) base = isAlphanumeric(before) && !characterProblemOf(before, rules) ? index - 1 : -1;
      const point = pointAt(text, index);
      end = index + widthOf(point);
      let safe = !problemOf(point, rules) && !isIrregular(point);
      if (safe && normalizes) {
        if (!has(point, COMBINING)) base = index;
        safe =
          base === index
            ? isComposedPoint(point)
            : base >= 0 && end - base <= LONGEST_CLUSTER && isComposed(text.slice(base, end));
      }
      if (!safe) {
        unsafe.add(index);
        base = -1;
      }
    }
    return unsafe;
  };
}

export const PINNED_UNICODE: UnicodeRules = {
  problemOf,
  normalizeName,
  keyOf,
  lowerCase,
  isAmbiguous: (affix, comparison) =>
    !isAscii(affix) &&
    ((comparison.normalizes && has(pointAt(affix), COMBINING)) ||
      keyOf(affix, comparison) !== normalizeName(affix, comparison)),
  compileHarmless,
  compileUnsafe,
};
