// The core's questions about text beyond ASCII, answered from the pinned tables.
import type { BeyondAscii } from '../targets/beyond-ascii.js';
import type { Comparison } from '../targets/compare.js';
import type { Rules } from '../targets/rules.js';
import {
  CONTROL,
  INVISIBLE,
  judgeCharacter,
  NOT_ALLOWED,
  UNKNOWN,
  type Verdict,
} from '../targets/verdicts.js';
import { isAlphanumeric, mapPoints, pointAt, widthOf } from '../text.js';
import { foldFull, foldRegular, foldSimple, lowerCase } from './casing.js';
import { AFTER_9, COMBINING, has, IGNORABLE, IRREGULAR, KNOWN, SHAPING } from './properties.js';

// Unicode's stream-safe limit. It also keeps the test of a cluster from growing quadratic.
const LONGEST_CLUSTER = 31;

const isNoncharacter = (point: number): boolean =>
  (point & 0xfffe) === 0xfffe || (point >= 0xfdd0 && point <= 0xfdef);

function judge(point: number, rules: Rules): Verdict | undefined {
  if (!rules.unicode || (point >= 0xd800 && point <= 0xdfff)) return NOT_ALLOWED;
  // APFS refuses what Unicode has not assigned, and these never will be.
  if (rules.unicode === '9.0' && isNoncharacter(point)) return NOT_ALLOWED;
  if (point < 0xa0 || point === 0x2028 || point === 0x2029) return CONTROL;
  if (has(point, IGNORABLE) && (rules.skipsInvisibles || !has(point, SHAPING))) return INVISIBLE;
  return !has(point, KNOWN) || (rules.unicode === '9.0' && has(point, AFTER_9)) ? UNKNOWN : undefined;
}

function settle(name: string, { ignoresCase, normalizes }: Comparison): string {
  const decomposed = normalizes ? name.normalize('NFD') : name;
  const folded = ignoresCase ? mapPoints(decomposed, foldRegular) : decomposed;
  return normalizes ? folded.normalize('NFC') : folded;
}

function withoutIgnorables(name: string): string {
  for (let index = 0; index < name.length; index++) {
    if (name.charCodeAt(index) >= 0x80 && has(pointAt(name, index), IGNORABLE)) {
      return [...name].filter((char) => !has(pointAt(char), IGNORABLE)).join('');
    }
  }
  return name;
}

function keyOf(name: string, { skipsInvisibles, normalizes, ignoresCase, folds }: Comparison): string {
  let key = skipsInvisibles ? withoutIgnorables(name) : name;
  if (normalizes) key = key.normalize('NFD');
  if (ignoresCase) key = folds ? foldFull(key) : mapPoints(key, foldSimple);
  return normalizes ? key.normalize('NFC') : key;
}

function compileUnsafe(rules: Rules): (text: string) => ReadonlySet<number> {
  const { ignoresCase, normalizes } = rules;
  const isComposed = (cluster: string): boolean =>
    cluster.normalize('NFC') === cluster &&
    (!ignoresCase || mapPoints(cluster, foldRegular) === settle(cluster, rules));
  // Normalizing is slow, and most clusters are one code point. Their table is filled in as they are met.
  const composedPoints = new Map<number, boolean>();
  function isComposedPoint(point: number): boolean {
    if (!composedPoints.has(point)) composedPoints.set(point, isComposed(String.fromCodePoint(point)));
    return composedPoints.get(point) === true;
  }

  return (text) => {
    const unsafe = new Set<number>();
    // Marks stay only on a base that is never escaped, or they could merge with the escape's last letter.
    let base = -1;
    for (let index = 0, end = 0; index < text.length; index = end) {
      const point = pointAt(text, index);
      end = index + widthOf(point);
      if (point < 0x80) {
        const mayCarryMarks = text.charCodeAt(end) >= 0x80 && isAlphanumeric(point);
        base = mayCarryMarks && !judgeCharacter(point, rules) ? index : -1;
        continue;
      }
      let safe = !judge(point, rules) && !(ignoresCase && has(point, IRREGULAR));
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

export const PINNED_UNICODE: BeyondAscii = {
  judge,
  settle,
  keyOf,
  lowerCase,
  attaches: (text, { normalizes }) => normalizes && text >= '\x80' && has(pointAt(text), COMBINING),
  compileUnsafe,
};
