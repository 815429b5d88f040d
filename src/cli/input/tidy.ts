// Guards against the slips in a list of addresses that would give one person two accounts.
import type { EncoderConfig } from '../../encoder/options.js';
import { rulesOf } from '../../targets/check.js';
import { isAscii } from '../../text.js';
import { lowerCase } from '../../unicode/casing.js';
import { notice } from '../report.js';
import type { Row } from './row.js';
import type { InputFlags, Source } from './source.js';

const ROWS_WATCHED_FOR_CASE = 50_000;
const SPACE = /[\s\u200b\u2060]/;
const TABLE_ROW = /[,;\t].*@|@.*[,;\t]|^e-?mail( address)?$/i;

const isVisibleAscii = (unit: number): boolean => unit > 0x20 && unit < 0x7f;

function trim(text: string): string {
  if (isVisibleAscii(text.charCodeAt(0)) && isVisibleAscii(text.charCodeAt(text.length - 1))) return text;
  let [start, end] = [0, text.length];
  while (start < end && SPACE.test(text.charAt(start))) start++;
  while (start < end && SPACE.test(text.charAt(end - 1))) end--;
  return text.slice(start, end);
}

// Three signs would become ASCII, and so somebody else's address.
const compose = (text: string): string =>
  isAscii(text) ? text : text.replace(/[^\u037e\u1fef\u212a]+/g, (part) => part.normalize('NFC'));

/** On account targets, trims and composes each row, and gives notices. */
export function tidy(
  source: Source,
  flags: InputFlags,
  config: EncoderConfig,
  { watchesCase } = { watchesCase: false },
): Source {
  if (!rulesOf(config.target).isAccount) return source;
  const { unit, table } = source;
  let seen = watchesCase && config.case === undefined ? new Map<string, Row>() : undefined;
  let mayBeTable = unit === 'line' && !table;

  function watchCase(row: Row, text: string, rows: Map<string, Row>): void {
    const key = lowerCase(text);
    const earlier = rows.get(key);
    if (!earlier) rows.set(key, { line: row.line, text });
    const differs = earlier !== undefined && earlier.text !== text;
    if (differs) {
      const rowsAre = `${unit}s ${earlier.line} and ${row.line} differ only in case`;
      notice('case', `The ${rowsAre}, and get two names. If they are one person, use --case lower.`);
    }
    if (differs || rows.size >= ROWS_WATCHED_FOR_CASE) seen = undefined;
  }

  function isKept(row: Row): boolean {
    if (row.text === undefined) return true;
    const text = flags.null ? row.text : trim(row.text);
    if (text !== row.text) {
      if (text === '' && unit === 'line') {
        row.text = undefined;
        return table !== undefined;
      }
      notice('trim', `Spaces around the text were trimmed, first on ${unit} ${row.line}.`);
    }
    if (mayBeTable && TABLE_ROW.test(text)) {
      notice(
        'table',
        `Line ${row.line} looks like part of a table, but is taken whole. For a table, give --column.`,
      );
    }
    mayBeTable &&= row.line < 10;
    row.text = flags.null ? text : compose(text);
    if (row.text !== text)
      notice('compose', `Accents were joined to their letters (NFC), first on ${unit} ${row.line}.`);
    if (seen) watchCase(row, row.text, seen);
    return true;
  }

  async function* batches(): AsyncGenerator<Row[]> {
    for await (const rows of source.batches) yield rows.filter(isKept);
  }
  return { ...source, batches: batches() };
}
