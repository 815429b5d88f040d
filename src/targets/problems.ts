// Finds what is wrong with a name.
import { quote } from '../messages.js';
import { AFTER_9, has, IGNORABLE, KNOWN, pointAt, SHAPING, widthOf } from '../unicode/properties.js';
import { keyOf, trimEnd } from './compare.js';
import { describeExcess, type Excess, findExcess } from './length.js';
import type { Rules } from './rules.js';
import type { Pattern, Severity } from './target.js';

export type ProblemCode =
  | 'EMPTY'
  | 'TOO_LONG'
  | 'PATH_TOO_LONG'
  | 'BAD_CHARACTER'
  | 'CONTROL_CHARACTER'
  | 'INVISIBLE_CHARACTER'
  | 'UNKNOWN_CHARACTER'
  | 'BAD_START'
  | 'BAD_END'
  | 'BAD_SEQUENCE'
  | 'BAD_DOT'
  | 'RESERVED_NAME';

export interface Problem {
  readonly code: ProblemCode;
  readonly severity: Severity;
  readonly message: string;
  /** Where the problem starts, in UTF-16 units. */
  readonly index?: number;
}

export const SHORT_STEM = 8;
export const SHORT_EXTENSION = 3;

type Verdict = readonly [code: ProblemCode, severity: Severity, complaint: string];

const NOT_ALLOWED: Verdict = ['BAD_CHARACTER', 'illegal', 'is not allowed'];
const CONTROL: Verdict = ['CONTROL_CHARACTER', 'hazard', 'is a control character'];
const INVISIBLE: Verdict = ['INVISIBLE_CHARACTER', 'hazard', 'is invisible, or reorders text'];
const UNKNOWN: Verdict = ['UNKNOWN_CHARACTER', 'hazard', 'is private, or too new for some systems'];

/** What is wrong with a code point wherever it stands. */
export function judgeCharacter(point: number, rules: Rules): Verdict | undefined {
  if (point < 0x80) {
    if (!rules.characters.includes(String.fromCharCode(point))) return NOT_ALLOWED;
    return point < 0x20 || point === 0x7f ? CONTROL : undefined;
  }
  if (!rules.unicode || (point >= 0xd800 && point <= 0xdfff)) return NOT_ALLOWED;
  if (point < 0xa0 || point === 0x2028 || point === 0x2029) return CONTROL;
  if (has(point, IGNORABLE) && (rules.skipsInvisibles || !has(point, SHAPING))) return INVISIBLE;
  return !has(point, KNOWN) || (rules.unicode === '9.0' && has(point, AFTER_9)) ? UNKNOWN : undefined;
}

const illegal = (code: ProblemCode, message: string, index: number): Problem => ({
  code,
  severity: 'illegal',
  message,
  index,
});

function characterProblems(name: string, rules: Rules): Problem[] {
  const problems: Problem[] = [];
  for (let index = 0; index < name.length; ) {
    const point = pointAt(name, index);
    const end = index + widthOf(point);
    const char = name.slice(index, end);
    const verdict = judgeCharacter(point, rules);
    if (verdict) {
      const [code, severity, complaint] = verdict;
      const number = point.toString(16).toUpperCase().padStart(4, '0');
      problems.push({ code, severity, message: `${quote(char)} (U+${number}) ${complaint}.`, index });
    }
    if (verdict !== NOT_ALLOWED && index === 0 && rules.first?.includes(char) === false) {
      problems.push(illegal('BAD_START', `${quote(char)} cannot stand first.`, index));
    }
    if (verdict !== NOT_ALLOWED && end === name.length && rules.last?.includes(char) === false) {
      problems.push(illegal('BAD_END', `${quote(char)} cannot stand last.`, index));
    }
    index = end;
  }
  return problems;
}

/** Where the extension of an 8.3 name starts, or the name's length. */
function shortStemEnd(name: string): number {
  const dot = name.lastIndexOf('.');
  return dot > 0 && dot < name.length - 1 && name.length - dot - 1 <= SHORT_EXTENSION ? dot : name.length;
}

function dotProblems(name: string): Problem[] {
  const message = 'An 8.3 name has one dot at most, with a stem before it and 1 to 3 characters after.';
  return [...name.slice(0, shortStemEnd(name)).matchAll(/\./g)].map(({ index }) =>
    illegal('BAD_DOT', message, index),
  );
}

const PATTERN_PROBLEMS: Record<Pattern['match'], readonly [ProblemCode, string]> = {
  name: ['RESERVED_NAME', 'is'],
  stem: ['RESERVED_NAME', 'has the stem'],
  start: ['BAD_START', 'starts with'],
  end: ['BAD_END', 'ends with'],
  part: ['BAD_SEQUENCE', 'contains'],
};

function patternProblems(name: string, rules: Rules): Problem[] {
  const key = keyOf(name, rules);
  const stem = trimEnd(key.split(/[.:]/, 1)[0] ?? '', ' ');
  const matches: Record<Pattern['match'], (text: string) => boolean> = {
    name: (text) => key === text,
    stem: (text) => stem === text,
    start: (text) => key.startsWith(text),
    end: (text) => key.endsWith(text),
    part: (text) => key.includes(text),
  };
  // Keys can differ from the name in length, so places are found in the name itself.
  const lowered = rules.ignoresCase ? name.replace(/[A-Z]/g, (capital) => capital.toLowerCase()) : name;
  const problems: Problem[] = [];
  for (const { match, texts, severity = 'illegal', reason = 'the target forbids it' } of rules.patterns) {
    for (const text of texts.filter(matches[match])) {
      const [code, verb] = PATTERN_PROBLEMS[match];
      const index = match === 'end' ? lowered.lastIndexOf(text) : lowered.indexOf(text);
      const place = code === 'RESERVED_NAME' || index < 0 ? {} : { index };
      // Lists of targets repeat their patterns.
      const message = `The name ${verb} ${quote(text)}: ${reason}.`;
      if (!problems.some((seen) => seen.message === message))
        problems.push({ code, severity, message, ...place });
    }
  }
  return problems;
}

/** Every problem but length. */
export function flawsOf(name: string, rules: Rules): Problem[] {
  if (name === '') return [{ code: 'EMPTY', severity: 'illegal', message: 'The name is empty.' }];
  return [
    ...characterProblems(name, rules),
    ...(rules.eightDotThree ? dotProblems(name) : []),
    ...patternProblems(name, rules),
  ];
}

export function excessOf(name: string, rules: Rules): Excess | undefined {
  const stem = rules.eightDotThree ? shortStemEnd(name) : 0;
  if (stem > SHORT_STEM) return { needed: stem, limit: SHORT_STEM, unit: 'characters before the dot' };
  return findExcess(name, rules.limits);
}

export function problemsOf(name: string, rules: Rules): Problem[] {
  const problems = flawsOf(name, rules);
  const excess = excessOf(name, rules);
  if (excess)
    problems.push({ code: 'TOO_LONG', severity: 'illegal', message: `The name ${describeExcess(excess)}.` });
  return problems;
}
