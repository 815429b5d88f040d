// The two ways to make a legal name of a spelling that starts badly, is reserved, or has another problem as a whole.
import { pointAt, widthOf } from '../base/text.js';
import { contentProblemsOf } from '../targets/problems.js';
import { GUARD_KINDS, type Guard } from './guard.js';
import type { Settings } from './settings.js';

/**
 * A name's body again and again, each time with one more character escaped: that of its first problem or, if that
 * lies in an affix or nowhere, the nearest. Each body is longer than the last, so a limit on length ends the search.
 */
export function* escapeProblems(
  first: string,
  escapeChar: (char: string) => string,
  { rules, prefix, suffix }: Settings,
  mayEscape: (body: string, index: number) => boolean = () => true,
): Generator<string> {
  for (let body = first; body !== ''; ) {
    const place = contentProblemsOf(prefix + body + suffix, rules)[0]?.index ?? 0;
    const start = Math.min(Math.max(place - prefix.length, 0), body.length - 1);
    if (!mayEscape(body, start)) return;
    const end = start + widthOf(pointAt(body, start));
    const escaped = body.slice(0, start) + escapeChar(body.slice(start, end)) + body.slice(end);
    if (escaped.length <= body.length) return;
    body = escaped;
    yield body;
  }
}

/** The spelling under one guard after another. Each banned text can stop one guard of each kind, so no later one would do. */
export function* tryGuards(spelling: string, guard: Guard, { rules }: Settings): Generator<string> {
  const banned = rules.patterns.reduce((count, { texts }) => count + texts.length, 0);
  for (let number = 0; number < GUARD_KINDS * (banned + 1); number++) yield guard.wrap(spelling, number);
}
