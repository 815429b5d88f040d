// Puts users' text into messages without letting it act on a terminal or a log.
import { escapeUnit } from './text.js';

const LONGEST_QUOTE = 120;
// With the `u` flag, the surrogate range matches lone surrogates only.
const UNPRINTABLE =
  /[\0-\x1f\x7f-\x9f\u061c\u200b\u200e\u200f\u2028-\u202e\u2060-\u206f\ufeff\ud800-\udfff]/gu;

/** Writes control characters, and others that hide or reorder text, as `\uXXXX`. */
export const printable = (text: string): string => text.replace(UNPRINTABLE, escapeUnit);

export function quote(value: unknown): string {
  if (typeof value !== 'string') return value === null ? 'null' : `a value of type ${typeof value}`;
  const shown = value.length > LONGEST_QUOTE ? `${value.slice(0, LONGEST_QUOTE)}…` : value;
  return printable(JSON.stringify(shown));
}

/** Says that `given` is no known `kind`, and what may have been meant. */
export function unknown(kind: string, given: unknown, known: readonly string[]): string {
  const typed = typeof given === 'string' ? given.toLowerCase() : '';
  // By the pairs of letters that the two share. Of two ids that share as many, the shorter is closer.
  const likeness = (id: string): number =>
    [...id].filter((_, at) => typed.includes(id.toLowerCase().slice(at, at + 2))).length - id.length / 100;
  const [closest] = known
    .filter((id) => likeness(id) > 0.4 * typed.length + 0.5)
    .sort((a, b) => likeness(b) - likeness(a));
  const hint = closest ? ` Did you mean ${quote(closest)}?` : '';
  return `Unknown ${kind} ${quote(given)}.${hint} Choose from: ${known.join(', ')}.`;
}
