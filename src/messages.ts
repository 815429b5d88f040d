// Puts users' text into messages without letting it act on a terminal or a log.

const LONGEST_QUOTE = 120;
// With the `u` flag, the surrogate range matches lone surrogates only.
const UNPRINTABLE =
  /[\0-\x1f\x7f-\x9f\u061c\u200b\u200e\u200f\u2028-\u202e\u2060-\u206f\ufeff\ud800-\udfff]/gu;

/** Writes control characters, and others that hide or reorder text, as `\uXXXX`. */
export const printable = (text: string): string =>
  text.replace(UNPRINTABLE, (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`);

export function quote(value: unknown): string {
  if (typeof value !== 'string') return value === null ? 'null' : `a value of type ${typeof value}`;
  const shown = value.length > LONGEST_QUOTE ? `${value.slice(0, LONGEST_QUOTE)}…` : value;
  return printable(JSON.stringify(shown));
}

function editDistance(from: string, to: string): number {
  let row = Array.from({ length: to.length + 1 }, (_, column) => column);
  for (const char of from) {
    const above = row;
    row = [];
    above.forEach((cost, column) => {
      const replaced = (above[column - 1] ?? cost + 1) + Number(char !== to[column - 1]);
      row.push(Math.min(cost + 1, replaced, (row[column - 1] ?? cost) + 1));
    });
  }
  return row.at(-1) ?? 0;
}

/** Says that `given` is no known `kind`, and what may have been meant. */
export function unknown(kind: string, given: unknown, known: readonly string[]): string {
  const typed = typeof given === 'string' ? given.slice(0, 40).toLowerCase() : '';
  const distance = (id: string): number =>
    typed.length > 2 && id.startsWith(typed) ? 1 : editDistance(typed, id.toLowerCase());
  const [closest] = known
    .filter((id) => typed && distance(id) <= 2)
    .sort((a, b) => distance(a) - distance(b));
  const hint = closest ? ` Did you mean ${quote(closest)}?` : '';
  return `Unknown ${kind} ${quote(given)}.${hint} Choose from: ${known.join(', ')}.`;
}
