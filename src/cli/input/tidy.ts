// On account targets, brings each row to the one form that its person should be named by. The library does none of
// this: there, every string has a name of its own.

import { NameError } from '../../base/errors.js';
import { quote } from '../../base/messages.js';
import { escapeUnit } from '../../base/text.js';
import { inputTooLong, MAX_INPUT } from '../../base/validate.js';
import type { EncoderConfig } from '../../encoder/options.js';
import { rulesOf } from '../../targets/check.js';
import { createRowChecker } from '../addresses/checks.js';
import { findSimpleAddress, isPlainAddress, isSimpleAddress } from '../addresses/plain.js';
import type { InputFlags } from '../flags/input.js';
import { hasNoticed, notice } from '../report.js';
import { type Content, type Row, refuse, type Source, type Unit } from './row.js';

type Unwrap = typeof import('../addresses/unwrap.js').unwrap;

// With the invisible characters that come along when an address is pasted.
const SPACE = /[\s\u200b\u200e\u200f\u202a-\u202e\u2060\u2066-\u2069]/;
const INVISIBLE = /\p{Default_Ignorable_Code_Point}/gu;
const TWO_ADDRESSES = /[^\s@]@[^\s@].*[^\s@]@[^\s@]/s;
/** Printable ASCII without `@` or `:`, as in a name or an id, in which there is nothing to tidy. */
const ONE_WORD = /^[!-9;-?A-~]+$/;

function trim(text: string): string {
  let [start, end] = [0, text.length];
  while (start < end && SPACE.test(text.charAt(start))) start++;
  while (start < end && SPACE.test(text.charAt(end - 1))) end--;
  return text.slice(start, end);
}

// The runtime's NFC, not the pinned one of the option `unicode`: lists must keep the names that they have had. Three
// signs would become ASCII, and so somebody else's address.
const compose = (text: string): string =>
  text.replace(/[^\u037e\u1fef\u212a]+/g, (part) => part.normalize('NFC'));

const mayBeWrapped = (text: string): boolean =>
  /@|mailto:/i.test(text) && (!isPlainAddress(text) || text.search(INVISIBLE) >= 0);

function tooLong(text: string, wasParsed: boolean): NameError {
  if (!wasParsed || !TWO_ADDRESSES.test(text)) return inputTooLong(text.length);
  const message = 'The addresses of this line cannot be told apart. Give each a line of its own.';
  return new NameError('INPUT_TOO_LONG', message, { needed: text.length, limit: MAX_INPUT });
}

function noticeUnwrapping({ line }: Row, unit: Unit, wrapped: string, address: string | undefined): void {
  if (hasNoticed('unwrap')) return;
  const example = `${quote(wrapped).replace(INVISIBLE, escapeUnit)} is read as ${quote(address)}`;
  notice(
    'unwrap',
    `Addresses were unwrapped, first on ${unit} ${line}: ${example}. --verbatim turns that off.`,
  );
}

/** What becomes of one row: none if it is blank, and several if it is a line of several addresses. */
function tidyRow(row: Row, trimmed: string, { unit, table }: Source, unwrap: Unwrap | undefined): Row[] {
  const { text } = row;
  const place = `${unit} ${row.line}`;
  if (trimmed === '' && unit === 'line') return table ? [{ ...row, text: undefined }] : [];
  if (trimmed !== text) notice('trim', `Spaces around the text were trimmed, first on ${place}.`);

  const addresses = unwrap?.(trimmed);
  if (table && unwrap && (addresses ? new Set(addresses).size > 1 : TWO_ADDRESSES.test(trimmed)))
    return [refuse(row, `The cell ${quote(trimmed)} holds several addresses. Give each a row of its own.`)];
  const parts = (table ? addresses?.slice(0, 1) : addresses) ?? [trimmed];
  if (parts.length > 1) {
    notice('several', `Several addresses stand together, first on ${place}. Each gets a result of its own.`);
  } else if (parts[0] !== trimmed) noticeUnwrapping(row, unit, trimmed, parts[0]);

  return parts.map((part) => {
    if (part.length > MAX_INPUT)
      return { ...row, text: undefined, error: tooLong(part, unwrap !== undefined) };
    const composed = compose(part);
    if (composed !== part)
      notice('compose', `Accents were joined to their letters (NFC), first on ${place}.`);
    return composed === text
      ? row
      : { ...row, text: composed, untidied: text, isUnwrapped: part !== trimmed };
  });
}

export function tidy(source: Source, flags: InputFlags, config: EncoderConfig, content: Content): Source {
  const { isAccount } = rulesOf(config.target);
  if (!isAccount && !flags.strict) return source;
  const tidies = isAccount && !flags.null;
  // A login hook gives both flags, and must not take a stranger's " ann@example.com" for Ann.
  const trims = !(flags.strict && flags.verbatim);
  const unwraps = content === 'strings' && !flags.verbatim;
  const check = content === 'strings' ? createRowChecker(source, config, flags) : (row: Row) => row;
  let unwrap: Unwrap | undefined;

  /** The row checked, where one pattern settles it, as it does nearly all. */
  function tidySimpleRow(row: Row, text: string): Row | undefined {
    if (text.length > MAX_INPUT) return undefined;
    if (content === 'strings' && isSimpleAddress(text)) return check(row, true);
    if (ONE_WORD.test(text)) return check(row, false);
    const address = tidies && unwraps ? findSimpleAddress(text) : undefined;
    if (address === undefined) return undefined;
    noticeUnwrapping(row, source.unit, text, address);
    const { line, cells, flaws } = row;
    return check({ line, text: address, untidied: text, isUnwrapped: true, cells, flaws }, true);
  }

  async function* batches(): AsyncGenerator<Row[]> {
    for await (const rows of source.batches) {
      const cleaned: Row[] = [];
      for (const row of rows) {
        const { text } = row;
        const simple = text === undefined ? undefined : tidySimpleRow(row, text);
        if (simple || text === undefined || !tidies) cleaned.push(simple ?? check(row, false));
        else {
          const trimmed = trims ? trim(text) : text;
          const isWrapped = unwraps && mayBeWrapped(trimmed);
          // Most runs never need the address parser, so it loads with the first row that does.
          if (isWrapped) unwrap ??= (await import('../addresses/unwrap.js')).unwrap;
          for (const part of tidyRow(row, trimmed, source, isWrapped ? unwrap : undefined))
            cleaned.push(check(part, false));
        }
      }
      yield cleaned;
    }
  }
  return { ...source, batches: batches() };
}
