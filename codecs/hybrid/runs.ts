// Ids are random digits, on which a model of names only wastes bits. A run codes each digit at even odds.

import { type Scale, scaleOf } from '../compression/range-coder.js';
import { isDigit } from '../shared/ascii.js';

export interface Run {
  readonly start: number;
  readonly end: number;
  /** Its place in `RUN_DIGITS`. */
  readonly type: number;
}

/** The choices of each step of a run, after the choice to end it. */
export const RUN_DIGITS = ['0123456789', '0123456789abcdef-', '0123456789abcdefghijklmnopqrstuvwxyz'];
const [DECIMAL, HEX, ALPHANUMERIC] = [0, 1, 2];

const evenOdds = (end: number, digits: number, weight: number, ...more: number[]): Scale =>
  scaleOf([end, ...new Array<number>(digits).fill(weight), ...more]);
const ODDS = [evenOdds(1, 10, 2), evenOdds(8, 16, 16, 1), evenOdds(2, 36, 1)];
const HYPHEN_DUE = evenOdds(8, 16, 16, 384);
const HYPHEN = 0x2d;

/** The odds of the next step. In hex, a hyphen is likely where a UUID has one. */
export function runOdds(type: number, unitBefore: (distance: number) => number): Scale {
  if (type !== HEX) return ODDS[type] ?? [];
  let group = 0;
  while (group < 9 && isHexDigit(unitBefore(group + 1))) group++;
  return group === 8 || (group === 4 && unitBefore(5) === HYPHEN) ? HYPHEN_DUE : (ODDS[HEX] ?? []);
}

const isHexDigit = (unit: number): boolean => isDigit(unit) || (unit >= 0x61 && unit <= 0x66);

const CANDIDATES = /[0-9a-f]{8}(?:-[0-9a-f]{4}){3}-[0-9a-f]{12}|[0-9a-z]{9,}/g;
// One quick test spares most addresses the search.
const PART_OF_ANY_RUN = /\d(?:\d{8}|[a-z]+\d+[a-z]+\d)|[0-9a-f]{12}/;
const INNER_RUNS = /[0-9a-f]{12,}|\d{9,}/g;
const LEAST_DIGIT_GROUPS = 3;

const typeOf = (run: string): number => (/^\d+$/.test(run) ? DECIMAL : HEX);

/** The runs of a text, from left to right. */
export function findRuns(text: string): Run[] {
  const runs: Run[] = [];
  if (!PART_OF_ANY_RUN.test(text)) return runs;
  for (const { 0: word, index } of text.matchAll(CANDIDATES)) {
    const whole = { start: index, end: index + word.length };
    const inner = [...word.matchAll(INNER_RUNS)].filter(([run]) => /\d/.test(run));
    if (word.includes('-')) runs.push({ ...whole, type: HEX });
    else if (inner.length > 0) {
      for (const { 0: run, index: offset } of inner) {
        runs.push({ start: index + offset, end: index + offset + run.length, type: typeOf(run) });
      }
    } else if ((word.match(/\d+/g)?.length ?? 0) >= LEAST_DIGIT_GROUPS)
      runs.push({ ...whole, type: ALPHANUMERIC });
  }
  return runs;
}
