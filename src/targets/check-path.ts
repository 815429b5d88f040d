import { requireString } from '../base/validate.js';
import { rulesOf } from './check.js';
import { describeExcess, findExcess, type Limits } from './length.js';
import { type Problem, problemsOf } from './problems.js';
import type { TargetOption } from './target.js';

// `\\?\` lifts the limit on a path's length to about this.
const EXTENDED_PREFIX = '\\\\?\\';
const EXTENDED_LIMITS = [{ unit: 'utf16', limit: 32767 }] as const;
const SHARE = String.raw`[^\\/:*?"<>|\0-\x1f]+[\\/][^\\/:*?"<>|\0-\x1f]+(?:[\\/]|$)`;
const WINDOWS_ROOT = new RegExp(
  String.raw`^(?:(?:\\\\\?\\)?[A-Za-z]:[\\/]|\\\\\?\\UNC\\${SHARE}|[\\/]{2}(?!\.[\\/])${SHARE})`,
);

export function pathLengthProblems(path: string, limits: Limits): Problem[] {
  const excess = findExcess(path, limits);
  return excess
    ? [{ code: 'PATH_TOO_LONG', severity: 'illegal', message: `The path ${describeExcess(excess)}.` }]
    : [];
}

/** Lists the problems of a relative path or, on Windows, of a drive or UNC path too. */
export function checkPath(path: string, target: TargetOption = 'portable'): Problem[] {
  requireString(path);
  const rules = rulesOf(target);
  const root = (rules.windowsPaths && WINDOWS_ROOT.exec(path)?.[0]) || '';
  const segments = path.slice(root.length).split(rules.windowsPaths ? /[\\/]/ : '/');
  // A folder's path may end in a separator.
  if (segments.at(-1) === '' && (root || segments.length > 1)) segments.pop();

  const problems: Problem[] = [];
  let offset = root.length;
  for (const segment of segments) {
    if (offset === 0 && segment === '' && path !== '') {
      problems.push({
        code: 'BAD_START',
        severity: 'illegal',
        message: 'The path is not relative.',
        index: 0,
      });
    } else {
      for (const problem of problemsOf(segment, rules)) {
        problems.push({ ...problem, index: offset + (problem.index ?? 0) });
      }
    }
    offset += segment.length + 1;
  }
  return [
    ...problems,
    ...pathLengthProblems(path, root.startsWith(EXTENDED_PREFIX) ? EXTENDED_LIMITS : rules.pathLimits),
  ];
}
