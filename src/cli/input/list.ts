import type { NameError } from '../../base/errors.js';
import { inputTooLong, MAX_INPUT } from '../../base/validate.js';
import { LONGEST_ROW, type Row, rowTooLong, strayNul, unreadableBytes } from './row.js';

/** One row for each line, or for each NUL-separated record. Blank lines are skipped, but not empty records. */
export async function* readList(
  chunks: AsyncIterable<string>,
  separator: '\n' | '\0',
  longest = MAX_INPUT,
): AsyncGenerator<Row[]> {
  let line = 0;
  let held = '';
  /** How much of an overlong line has been let go. */
  let dropped = 0;

  const isReadable = (text: string): boolean =>
    text.isWellFormed() && (separator === '\0' || !text.includes('\0'));

  const tooLong = (length: number): NameError =>
    longest === LONGEST_ROW
      ? rowTooLong(length, 'Give each address a line of its own.')
      : inputTooLong(length);

  function toRows(texts: readonly string[], areReadable: boolean): Row[] {
    const rows: Row[] = [];
    for (const text of texts) {
      line++;
      const length = dropped + text.length;
      dropped = 0;
      if (length > longest) rows.push({ line, text: undefined, error: tooLong(length) });
      else if (!areReadable && !isReadable(text))
        rows.push({ line, text: undefined, error: text.isWellFormed() ? strayNul() : unreadableBytes() });
      else if (text !== '' || separator === '\0') rows.push({ line, text });
    }
    return rows;
  }

  for await (const chunk of chunks) {
    held += chunk;
    if (chunk.includes(separator)) {
      const areReadable = isReadable(held);
      const texts = held.split(separator);
      held = texts.pop() ?? '';
      yield toRows(texts, areReadable);
    }
    if (dropped + held.length > longest) [dropped, held] = [dropped + held.length, ''];
  }
  if (held !== '' || dropped > 0) yield toRows([held], false);
}
