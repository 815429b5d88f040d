// Merges one or more targets into the one form that checks and encoders read.
import { badOption } from '../base/errors.js';
import { unknown } from '../base/messages.js';
import { ALIASES, targets } from './builtin.js';
import { expandCharset } from './charset.js';
import { keyOf } from './compare.js';
import { tightest } from './length.js';
import type { Comparison, Rules, UnicodeRules } from './rules.js';
import { type Difference, defineTarget, type Pattern, type Target, type TargetOption } from './target.js';

export const DEFAULT_TARGET = 'unix-user';
const DEFAULT_LIMIT = 255;
const FOLDER_NAMES: Pattern = { match: 'name', texts: ['.', '..'], reason: 'it means a folder' };

export const listTargets = (option: TargetOption): readonly (string | Target)[] =>
  Array.isArray(option) ? option : [option as string | Target];

export function resolveTarget(target: string | Target): Target {
  if (typeof target === 'object' && target)
    return targets[target.id] === target ? target : defineTarget(target);
  const known = [...Object.keys(targets), ...Object.keys(ALIASES)];
  const found = known.includes(target) && targets[ALIASES[target] ?? target];
  if (!found) throw badOption('target', unknown('target', target, known));
  return found;
}

/** The characters that all of the given sets have; `undefined` if none is given. */
function intersect(charsets: readonly (string | undefined)[]): string | undefined {
  const [one, ...others] = charsets.flatMap((charset) => (charset ? [expandCharset(charset)] : []));
  return one && [...new Set(one)].filter((char) => others.every((other) => other.includes(char))).join('');
}

export function mergeTargets(option: TargetOption, unicodeRules: UnicodeRules): Rules {
  const parts = Array.from(listTargets(option), resolveTarget);
  if (parts.length === 0) throw badOption('target', 'Give at least one target.');
  const ignores = (difference: Difference): boolean =>
    parts.some((part) => part.ignores?.includes(difference));
  const isFile = parts.some((part) => part.kind === 'file');
  const changesCase = parts.some((part) => part.changesCase);
  const comparison: Comparison = {
    ignoresCase: ignores('case') || ignores('folding') || changesCase,
    folds: ignores('folding'),
    normalizes: ignores('normal-form') || ignores('folding'),
    skipsInvisibles: ignores('invisibles'),
    trims: ignores('padding'),
    unicodeRules,
  };
  const forbidden = parts.map((part) => expandCharset(part.forbidden ?? '')).join('') + (isFile ? '/' : '');
  const allowed = intersect(['\x01-\x7f', ...parts.map((part) => part.characters)]) ?? '';
  const repertoires = parts.map((part) => part.unicode ?? !part.characters);
  const limits = tightest(parts.map((part) => part.maxLength));
  const patterns = [...(isFile ? [FOLDER_NAMES] : []), ...parts.flatMap((part) => part.patterns ?? [])];
  return {
    ...comparison,
    id: parts.map((part) => part.id).join(' and '),
    isFile,
    isAccount: parts.some((part) => part.kind === 'account'),
    characters: [...allowed].filter((char) => !forbidden.includes(char)).join(''),
    first: intersect(parts.map((part) => part.first)),
    last: intersect(parts.map((part) => part.last)),
    unicode: !repertoires.includes(false) && (repertoires.includes('9.0') ? '9.0' : true),
    minLength: Math.max(...parts.map((part) => part.minLength ?? 1)),
    limits: limits.length > 0 ? limits : tightest([DEFAULT_LIMIT]),
    pathLimits: tightest(parts.map((part) => part.maxPathLength)),
    eightDotThree: parts.some((part) => part.eightDotThree),
    changesCase,
    windowsPaths:
      parts.every((part) => part.windowsPaths || part.kind !== 'file') &&
      parts.some((part) => part.windowsPaths),
    patterns: patterns.map((pattern) => ({
      ...pattern,
      texts: pattern.texts.map((text) => keyOf(text, comparison)),
    })),
  };
}
