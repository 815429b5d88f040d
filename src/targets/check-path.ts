import { BOOLEAN, requireFields, requireString } from '../base/validate.js';
import { rulesOf } from './check.js';
import { describeExcess, findExcess, type Limits } from './length.js';
import { type Problem, problemsOf } from './problems.js';
import type { TargetOption } from './target.js';

/** The options of `checkPath`. */
export interface PathOptions {
  /**
   * Judges any path as the file system would: it may start at the root, and have `.`, `..` and doubled
   * separators. Such a path can lead out of the folder that it is put in. Default: `false`.
   */
  readonly absolute?: boolean;
}

// Windows passes a path that starts with `\\?\` on as it is, and lifts the limit on its length to about this.
const VERBATIM_PREFIX = '\\\\?\\';
const VERBATIM_LIMITS = [{ unit: 'utf16', limit: 32767 }] as const;

const SHARE = String.raw`[^\\/:*?"<>|\0-\x1f]+[\\/][^\\/:*?"<>|\0-\x1f]+(?:[\\/]|$)`;
const DRIVE_OR_SHARE = new RegExp(
  String.raw`^(?:(?:\\\\\?\\)?[A-Za-z]:[\\/]|\\\\\?\\UNC[\\/]${SHARE}|[\\/]{2}(?!\.[\\/])${SHARE})`,
);
// The other roots of Windows: `\\.\C:\` and its like, the current folder of a drive, and the current drive.
const OTHER_ROOT = new RegExp(
  String.raw`^(?:[\\/]{2}[.?][\\/](?:(?:[a-z]:|Volume\{[\da-f-]{36}\})[\\/]|UNC[\\/]${SHARE})|[a-z]:|[\\/](?![\\/]))`,
  'i',
);

// What a system takes for no name, but for the same folder or the one above.
const STEPS = ['', '.', '..'];

function rootOf(path: string, windowsPaths: boolean, absolute: boolean): string {
  if (!windowsPaths) return absolute && path.startsWith('/') ? '/' : '';
  return DRIVE_OR_SHARE.exec(path)?.[0] ?? ((absolute && OTHER_ROOT.exec(path)?.[0]) || '');
}

const slashProblems = (path: string): Problem[] =>
  [...path.matchAll(/\//g)].map(({ index }) => ({
    code: 'BAD_CHARACTER',
    severity: 'illegal',
    message: `After ${VERBATIM_PREFIX}, only \\ separates names.`,
    index,
  }));

export function pathLengthProblems(path: string, limits: Limits): Problem[] {
  const excess = findExcess(path, limits);
  return excess
    ? [{ code: 'PATH_TOO_LONG', severity: 'illegal', message: `The path ${describeExcess(excess)}.` }]
    : [];
}

/**
 * Lists the problems of a path. By default it must be made of names alone, so that it stays inside the folder
 * that it is put in; on `windows` and `dos` it may also start with a drive or a share.
 *
 * @example
 * checkPath('docs/nul.txt', 'windows')[0].code; // 'RESERVED_NAME'
 * checkPath('/srv/../docs', 'linux', { absolute: true }); // []
 */
export function checkPath(
  path: string,
  target: TargetOption = 'portable',
  options: PathOptions = {},
): Problem[] {
  requireString(path);
  requireFields('option', options, { absolute: BOOLEAN });
  const { absolute = false } = options;
  const rules = rulesOf(target);
  const root = rootOf(path, rules.windowsPaths, absolute);
  const isVerbatim = root.startsWith(VERBATIM_PREFIX);
  const takesSteps = absolute && !isVerbatim && path !== '';
  const segments = path.slice(root.length).split(rules.windowsPaths ? /[\\/]/ : '/');
  // A folder's path may end in a separator.
  if (segments.at(-1) === '' && (root || segments.length > 1)) segments.pop();

  const problems = isVerbatim ? slashProblems(path) : [];
  let offset = root.length;
  for (const segment of segments) {
    if (offset === 0 && segment === '' && path !== '') {
      const message = absolute
        ? 'The path starts like a share, but names none.'
        : 'The path is not relative.';
      problems.push({ code: 'BAD_START', severity: 'illegal', message, index: 0 });
    } else if (!(takesSteps && STEPS.includes(segment))) {
      for (const problem of problemsOf(segment, rules)) {
        problems.push({ ...problem, index: offset + (problem.index ?? 0) });
      }
    }
    offset += segment.length + 1;
  }
  return [...problems, ...pathLengthProblems(path, isVerbatim ? VERBATIM_LIMITS : rules.pathLimits)];
}
