// Finds what is wrong with a name.
import { quote } from '../base/messages.js';
import { lowerAscii, pointAt, widthOf } from '../base/text.js';
import { characterProblemOf, NOT_ALLOWED } from './characters.js';
import { keyOf, trimEnd } from './compare.js';
import { describeExcess, type Excess, findExcess, measure } from './length.js';
import type { Rules } from './rules.js';
import type { Pattern, ProblemCode, Severity } from './target.js';

/** One thing that is illegal or dangerous about a name. */
export interface Problem {
  /** For programs. */
  readonly code: ProblemCode;
  /** Whether the name is illegal, or only dangerous. */
  readonly severity: Severity;
  /** For people. It may change between releases. */
  readonly message: string;
  /** Where the problem starts, in UTF-16 units. */
  readonly index?: number;
}

export const SHORT_STEM = 8;
export const SHORT_EXTENSION = 3;

const illegal = (code: ProblemCode, message: string, index: number): Problem => ({
  code,
  severity: 'illegal',
  message,
  index,
});

const tooShort = ({ minLength }: Rules): Problem => ({
  code: 'TOO_SHORT',
  severity: 'illegal',
  message: `The name has fewer than ${minLength} characters.`,
});

function characterProblems(name: string, rules: Rules): Problem[] {
  const problems: Problem[] = [];
  for (let index = 0; index < name.length; ) {
    const point = pointAt(name, index);
    const end = index + widthOf(point);
    const char = name.slice(index, end);
    const found = characterProblemOf(point, rules);
    if (found) {
      const [code, severity, complaint] = found;
      const number = point.toString(16).toUpperCase().padStart(4, '0');
      problems.push({ code, severity, message: `${quote(char)} (U+${number}) ${complaint}.`, index });
    }
    if (found !== NOT_ALLOWED && index === 0 && rules.first?.includes(char) === false) {
      problems.push(illegal('BAD_START', `${quote(char)} cannot stand first.`, index));
    }
    if (found !== NOT_ALLOWED && end === name.length && rules.last?.includes(char) === false) {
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
  const message = 'An 8.3 name has a dot only before its extension.';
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
  const lowered = rules.ignoresCase ? lowerAscii(name) : name;
  const problems: Problem[] = [];
  for (const { match, texts, severity = 'illegal', reason = 'the target refuses it' } of rules.patterns) {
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

/** Every problem but being too long: those that an encoder can fix. */
export function contentProblemsOf(name: string, rules: Rules): Problem[] {
  if (name === '') return [{ code: 'EMPTY', severity: 'illegal', message: 'The name is empty.' }];
  return [
    ...characterProblems(name, rules),
    ...(rules.eightDotThree ? dotProblems(name) : []),
    ...patternProblems(name, rules),
    ...(name.length < rules.minLength ? [tooShort(rules)] : []),
  ];
}

export function excessOf(name: string, rules: Rules): Excess | undefined {
  const stem = rules.eightDotThree ? shortStemEnd(name) : 0;
  if (stem > SHORT_STEM) return { needed: stem, limit: SHORT_STEM, unit: 'characters before the dot' };
  return findExcess(name, rules.limits);
}

/** How many more ASCII characters a name's stem could take. It is negative if the name is too long. */
export function roomLeftIn(name: string, rules: Rules): number {
  let left = rules.eightDotThree ? SHORT_STEM - shortStemEnd(name) : Number.POSITIVE_INFINITY;
  for (const { unit, limit } of rules.limits) left = Math.min(left, limit - measure(name, unit));
  return left;
}

export function problemsOf(name: string, rules: Rules): Problem[] {
  const problems = contentProblemsOf(name, rules);
  const excess = excessOf(name, rules);
  if (excess)
    problems.push({ code: 'TOO_LONG', severity: 'illegal', message: `The name ${describeExcess(excess)}.` });
  return problems;
}
