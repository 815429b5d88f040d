// Finds the characters that a target allows, but might change or merge with others where they stand in a text.
import { isAlphanumeric, mapPoints, pointAt, widthOf } from '../base/text.js';
import { foldRegular } from '../unicode/casing.js';
import { COMBINING, has, IGNORABLE, IRREGULAR, lazyTable } from '../unicode/properties.js';
import { characterProblemOf } from './characters.js';
import { normalizeName } from './compare.js';
import type { Rules } from './rules.js';

// Unicode's stream-safe limit. It also keeps the test of a cluster from growing quadratic.
const LONGEST_CLUSTER = 31;
// Everyday letters that only full folding turns into several. A table of single letters leaves them alone.
const FOLDED_ONLY_IN_FULL = '\u00df\u0390\u03b0\u0587';

/** What may stay although the target would merge it with other text. */
export interface Exceptions {
  allowsIrregular(point: number): boolean;
  allowsIgnorable(text: string, index: number): boolean;
  /** Whether a letter may carry marks that its other case would compose with otherwise. */
  readonly allowsAnyCase: boolean;
}

export function compileUnsafe(rules: Rules, exceptions?: Exceptions): (text: string) => ReadonlySet<number> {
  const { ignoresCase, folds, normalizes } = rules;
  const isIrregular = (point: number): boolean =>
    ignoresCase &&
    has(point, IRREGULAR) &&
    (folds || !FOLDED_ONLY_IN_FULL.includes(String.fromCodePoint(point)));
  const mustSurviveCase = ignoresCase && !exceptions?.allowsAnyCase;
  const isComposed = (cluster: string): boolean =>
    cluster.normalize('NFC') === cluster &&
    (!mustSurviveCase || mapPoints(cluster, foldRegular) === normalizeName(cluster, rules));
  const isComposedPoint = lazyTable(isComposed);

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
      let safe = !characterProblemOf(point, rules);
      if (safe && isIrregular(point)) {
        // Systems that fold such a letter disagree on the order of its marks, so it carries none.
        safe = Boolean(exceptions?.allowsIrregular(point)) && (!normalizes || isComposedPoint(point));
        base = -1;
      } else if (safe && exceptions && has(point, IGNORABLE)) {
        safe = exceptions.allowsIgnorable(text, index);
        base = index;
      } else if (safe && normalizes) {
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
