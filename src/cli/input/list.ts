import { inputTooLong, MAX_INPUT } from '../../base/validate.js';
import { type Row, unreadableBytes } from './row.js';

/** One row for each line, or for each NUL-separated record. Blank lines are skipped, but not empty records. */
export async function* readList(
  chunks: AsyncIterable<string>,
  separator: '\n' | '\0',
): AsyncGenerator<Row[]> {
  let line = 0;
  let held = '';
  /** How much of an overlong line has been let go. */
  let dropped = 0;

  const isReadable = (text: string): boolean =>
    text.isWellFormed() && (separator === '\0' || !text.includes('\0'));

  function toRows(texts: readonly string[], areReadable: boolean): Row[] {
    const rows: Row[] = [];
    for (const text of texts) {
      line++;
      const length = dropped + text.length;
      dropped = 0;
      if (length > MAX_INPUT) rows.push({ line, text: undefined, error: inputTooLong(length) });
      else if (!areReadable && !isReadable(text))
        rows.push({ line, text: undefined, error: unreadableBytes() });
      else if (text !== '' || separator === '\0') rows.push({ line, text });
    }
    return rows;
  }

  for await (const chunk of chunks) {
    const whole = held + chunk;
    const texts = whole.split(separator);
    held = texts.pop() ?? '';
    yield toRows(texts, isReadable(whole));
    if (held.length > MAX_INPUT) [dropped, held] = [dropped + held.length, ''];
  }
  if (held !== '' || dropped > 0) yield toRows([held], false);
}
