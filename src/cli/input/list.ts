import { inputTooLong, MAX_INPUT } from '../../validate.js';
import { type Row, unreadableBytes } from './row.js';

const END_OF_FILE_MARK = '\x1a';

/** One row for each line, or for each NUL-separated record. Blank lines are skipped, but not empty records. */
export async function* readList(
  chunks: AsyncIterable<string>,
  separator: '\n' | '\0',
): AsyncGenerator<Row[]> {
  let line = 0;
  let held = '';
  /** How much of an overlong line has been let go. */
  let dropped = 0;

  function toRows(texts: readonly string[], isReadable: boolean): Row[] {
    const rows: Row[] = [];
    for (const text of texts) {
      line++;
      const length = dropped + text.length;
      dropped = 0;
      if (length > MAX_INPUT) rows.push({ line, text: undefined, error: inputTooLong(length) });
      else if (!isReadable && !text.isWellFormed())
        rows.push({ line, text: undefined, error: unreadableBytes() });
      else if (text !== '' || separator === '\0') rows.push({ line, text });
    }
    return rows;
  }

  for await (const chunk of chunks) {
    const whole = held + chunk;
    const texts = whole.split(separator);
    held = texts.pop() ?? '';
    yield toRows(texts, whole.isWellFormed());
    if (held.length > MAX_INPUT) [dropped, held] = [dropped + held.length, ''];
  }
  // Old DOS programs end a file with Ctrl-Z.
  if (separator === '\n' && held.endsWith(END_OF_FILE_MARK)) held = held.slice(0, -1);
  if (held !== '' || dropped > 0) yield toRows([held], false);
}
