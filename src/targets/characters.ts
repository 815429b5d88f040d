// What can be wrong with a single character.
import type { CharacterProblem, Rules } from './rules.js';

export const NOT_ALLOWED: CharacterProblem = ['BAD_CHARACTER', 'illegal', 'is not allowed'];
export const CONTROL: CharacterProblem = ['CONTROL_CHARACTER', 'hazard', 'is a control character'];
export const INVISIBLE: CharacterProblem = [
  'INVISIBLE_CHARACTER',
  'hazard',
  'is invisible, or reorders text',
];
export const UNKNOWN: CharacterProblem = [
  'UNKNOWN_CHARACTER',
  'hazard',
  'is private, or too new for some systems',
];

/** What is wrong with a code point wherever it stands. */
export function characterProblemOf(point: number, rules: Rules): CharacterProblem | undefined {
  if (point >= 0x80) return rules.unicodeRules.problemOf(point, rules);
  if (!rules.characters.includes(String.fromCharCode(point))) return NOT_ALLOWED;
  return point < 0x20 || point === 0x7f ? CONTROL : undefined;
}
