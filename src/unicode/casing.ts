import { isAscii, mapPoints, pointAt } from '../base/text.js';
import { has, IRREGULAR, parseNumbers } from './properties.js';
import { FOLDS, LOWER_CASE } from './tables.generated.js';

const CAPITAL_SIGMA = 0x3a3;
const FINAL_SIGMA = 0x3c2;
const SIGMA = 0x3c3;

interface CaseMaps {
  readonly lower: Map<number, number>;
  readonly upper: Map<number, number>;
  readonly folds: Map<number, string>;
}

let unpacked: CaseMaps | undefined;

function unpack(): CaseMaps {
  const lower = new Map<number, number>();
  const upper = new Map([[FINAL_SIGMA, CAPITAL_SIGMA]]);
  const numbers = parseNumbers(LOWER_CASE);
  for (let at = 0, start = 0; at < numbers.length; at += 4) {
    const [gap = 0, count = 0, step = 0, distance = 0] = numbers.slice(at, at + 4);
    start += gap;
    for (let capital = start; capital < start + count * step; capital += step) {
      lower.set(capital, capital + distance);
      if (!has(capital, IRREGULAR)) upper.set(capital + distance, capital);
    }
  }
  return { lower, upper, folds: new Map(FOLDS.split(',').map((fold) => [pointAt(fold), fold.slice(1)])) };
}

function maps(): CaseMaps {
  unpacked ??= unpack();
  return unpacked;
}

/** The small form of a code point in Unicode 12.1, except that nothing beyond ASCII becomes ASCII. */
export function toLower(point: number): number {
  if (point < 0x80) return point >= 0x41 && point <= 0x5a ? point + 0x20 : point;
  return maps().lower.get(point) ?? point;
}

/** The capital of a code point in Unicode 12.1, if all systems agree on it; else the code point itself. */
export function toUpper(point: number): number {
  if (point < 0x80) return point >= 0x61 && point <= 0x7a ? point - 0x20 : point;
  return maps().upper.get(point) ?? point;
}

const isGreek = (unit: number): boolean =>
  (unit >= 0x386 && unit <= 0x3ce) || (unit >= 0x1f00 && unit <= 0x1fff);

/** Whether a sigma at `index` would be the last letter of a Greek word, where its small form is `ς` and not `σ`. */
export const endsGreekWord = (text: string, index: number): boolean =>
  isGreek(text.charCodeAt(index - 1)) && !isGreek(text.charCodeAt(index + 1));

const withFinalSigmas = (text: string): string =>
  text.replaceAll('Σ', (capital, index: number) => (endsGreekWord(text, index) ? 'ς' : capital));

// On ASCII, `toLowerCase` is the same in every runtime and locale.
export const lowerCase = (text: string): string =>
  isAscii(text) ? text.toLowerCase() : mapPoints(withFinalSigmas(text), toLower);

/** Merges the letters that every system merges if it ignores case at all. */
export function foldRegular(point: number): number {
  if (point === FINAL_SIGMA) return SIGMA;
  return point >= 0x80 && has(point, IRREGULAR) ? point : toLower(point);
}

/** Merges all that some system merges letter for letter. None of those maps anything into ASCII. */
export function foldSimple(point: number): number {
  const small = toLower(point);
  const folded = maps().folds.get(small);
  return folded?.length === 1 && !isAscii(folded) ? pointAt(folded) : small;
}

/** Merges all that any system merges, such as `ß` with `ss`. Takes decomposed text. */
export function foldFull(text: string): string {
  let folded = '';
  for (const char of text) {
    const small = toLower(pointAt(char));
    // HFS+ folds the old Georgian capitals, and so their small forms, onto the modern letters.
    const merged = small >= 0x2d00 && small <= 0x2d25 ? small - 0x2d00 + 0x10d0 : small;
    folded += maps().folds.get(merged) ?? String.fromCodePoint(merged);
  }
  return folded;
}
