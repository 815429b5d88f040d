// Reads one attribute from LDIF (RFC 2849), as `ldapsearch`, `slapcat` and `ldifde` write it. It streams, because
// the dump of a directory, with its photos, can be larger than memory.
import { isUtf8 } from 'node:buffer';
import { NameError } from '../../base/errors.js';
import { quote } from '../../base/messages.js';
import { inputTooLong, MAX_INPUT } from '../../base/validate.js';
import { notice, UsageError } from '../report.js';
import { type Row, unreadableBytes } from './row.js';

interface Line {
  readonly line: number;
  text: string;
}

/** A name, options such as `;lang-en`, and after the colon a second one for Base64 or `<` for a URL. */
const ATTRIBUTE = /^([\w.-]+)(?:;[^:]*)?:([:<]?) */;
const BASE64 = /^(?:[A-Za-z\d+/]{4})*(?:[A-Za-z\d+/]{2}(?:==)?|[A-Za-z\d+/]{3}=?)?$/;
/** Room for the longest input in Base64. The rest of a longer line, such as a photo, is let go. */
const LONGEST_LINE = 5 * MAX_INPUT;
const MOST_ATTRIBUTES_LISTED = 30;

/** Joins each line that starts with a space to the one before. */
async function* unfold(chunks: AsyncIterable<string>): AsyncGenerator<Line[]> {
  let open: Line = { line: 1, text: '' };
  let line = 1;
  let isAtLineStart = false;
  for await (const chunk of chunks) {
    const whole: Line[] = [];
    for (const [index, piece] of chunk.split('\n').entries()) {
      if (index > 0) [line, isAtLineStart] = [line + 1, true];
      if (piece === '') continue;
      const isFolded = isAtLineStart && piece.startsWith(' ');
      if (isAtLineStart && !isFolded) {
        whole.push(open);
        open = { line, text: '' };
      }
      if (open.text.length <= LONGEST_LINE) open.text += isFolded ? piece.slice(1) : piece;
      isAtLineStart = false;
    }
    yield whole;
  }
  yield [open];
}

/** The text that a value stands for. `form` is what follows the attribute's colon. */
function decodeValue(value: string, form: string): string | NameError {
  if (form === '<')
    return new NameError('BAD_INPUT', 'The value is a link to a file. Export the value itself.');
  if (form === '') return value.isWellFormed() ? value : unreadableBytes();
  const bytes = Buffer.from(value, 'base64');
  if (BASE64.test(value.trimEnd()) && isUtf8(bytes)) return bytes.toString();
  return new NameError('BAD_INPUT', 'The value is not UTF-8 text in Base64. Check the export that made it.');
}

/** Takes text with LF line ends, and gives a row for each value of the attribute. */
export async function* readLdif(chunks: AsyncIterable<string>, attribute: string): AsyncGenerator<Row[]> {
  const wanted = attribute.toLowerCase();
  const others = new Set<string>();
  const count = { entries: 0, entriesWithValues: 0, valuesOfEntry: 0 };
  /** In a file of changes, the values after `delete: mail` are on their way out. */
  let isDeleting = false;

  function toRows({ line, text }: Line): Row[] {
    const [start = '', written = '', form = ''] = ATTRIBUTE.exec(text) ?? [];
    const name = written.toLowerCase();
    if (name === 'dn') [count.entries, count.valuesOfEntry] = [count.entries + 1, 0];
    if (['dn', 'add', 'replace', 'delete'].includes(name)) isDeleting = name === 'delete';
    if (/^result: [1-9]/.test(text)) notice('result', `The export may be cut short: it says ${quote(text)}.`);
    if (name !== wanted || isDeleting) {
      if (name !== '' && others.size < MOST_ATTRIBUTES_LISTED) others.add(written);
      return [];
    }
    if (++count.valuesOfEntry === 1) count.entriesWithValues++;
    else notice('values', `Some entries have several values, first on line ${line}. Each gets a result.`);
    const value =
      text.length > LONGEST_LINE ? inputTooLong(text.length) : decodeValue(text.slice(start.length), form);
    return [typeof value === 'string' ? { line, text: value } : { line, text: undefined, error: value }];
  }

  for await (const lines of unfold(chunks)) yield lines.flatMap(toRows);
  const { entries, entriesWithValues } = count;
  if (entries > 0 && entriesWithValues === 0) {
    const advice = `Give --column with one of: ${[...others].join(', ')}.`;
    throw new UsageError(`No entry has the attribute ${quote(attribute)}. ${advice}`);
  }
  if (entries > entriesWithValues)
    notice(
      'entries',
      `Entries without ${quote(attribute)} get no result: ${entries - entriesWithValues} of ${entries}.`,
    );
}
