import { badOption, NameError } from '../base/errors.js';
import { quote } from '../base/messages.js';
import { requireString } from '../base/validate.js';
import { describeExcess, findExcess } from '../targets/length.js';
import type { Rules } from '../targets/rules.js';

// Clean names are never empty, `.` or `..`, and hold no separator, unless the target itself allows that.
function requireSafe({ id, isFile, characters }: Rules): void {
  if (!isFile && /[./\\]/.test(characters)) {
    throw badOption('target', `Names on ${id} could leave their folder. Choose a file target.`);
  }
}

export function encodePath(
  segments: readonly string[],
  rules: Rules,
  encode: (text: string) => string,
): string {
  requireSafe(rules);
  if (!Array.isArray(segments) || segments.length === 0) {
    throw new NameError('BAD_INPUT', 'Pass a list of one string or more.');
  }
  const path = Array.from(segments, (segment) => encode(segment)).join('/');
  const excess = findExcess(path, rules.pathLimits);
  if (!excess) return path;
  const message = `On ${rules.id}, the path ${describeExcess(excess)}. Shorten it.`;
  throw new NameError('TOO_LONG', message, { needed: excess.needed, limit: excess.limit });
}

export function decodePath(
  path: string,
  rules: Rules,
  encoder: { encode(text: string): string; decode(name: string): string },
): string[] {
  requireSafe(rules);
  requireString(path);
  const segments = path.split('/').map((name) => encoder.decode(name));
  // The target may hand a path back longer than it was given, so measure the one spelling.
  if (findExcess(segments.map((segment) => encoder.encode(segment)).join('/'), rules.pathLimits)) {
    throw new NameError('MALFORMED', `The path ${quote(path)} is too long on ${rules.id}.`);
  }
  return segments;
}
