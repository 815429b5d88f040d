// What can be wrong with a single character.
import type { ProblemCode } from './problems.js';
import type { Rules } from './rules.js';
import type { Severity } from './target.js';

export type Verdict = readonly [code: ProblemCode, severity: Severity, complaint: string];

export const NOT_ALLOWED: Verdict = ['BAD_CHARACTER', 'illegal', 'is not allowed'];
export const CONTROL: Verdict = ['CONTROL_CHARACTER', 'hazard', 'is a control character'];
export const INVISIBLE: Verdict = ['INVISIBLE_CHARACTER', 'hazard', 'is invisible, or reorders text'];
export const UNKNOWN: Verdict = ['UNKNOWN_CHARACTER', 'hazard', 'is private, or too new for some systems'];

/** What is wrong with a code point wherever it stands. */
export function judgeCharacter(point: number, rules: Rules): Verdict | undefined {
  if (point >= 0x80) return rules.beyondAscii.judge(point, rules);
  if (!rules.characters.includes(String.fromCharCode(point))) return NOT_ALLOWED;
  return point < 0x20 || point === 0x7f ? CONTROL : undefined;
}
