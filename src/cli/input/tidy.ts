// Guards against the slips in a list of addresses that would give one person two accounts, or two people one.

import { quote } from '../../base/messages.js';
import type { EncoderConfig } from '../../encoder/options.js';
import { rulesOf } from '../../targets/check.js';
import { lowerCase } from '../../unicode/casing.js';
import { notice } from '../report.js';
import { isAddress } from './address.js';
import type { Content, Row } from './row.js';
import type { InputFlags, Source } from './source.js';

const ROWS_WATCHED_FOR_CASE = 50_000;
const MOST_ODD_ROWS_NAMED = 10;
// With the invisible marks that come along when an address is pasted.
const SPACE = /[\s\u200b\u200e\u200f\u202a-\u202e\u2060\u2066-\u2069]/;
const CLEAN_ADDRESS = /^[\w.+-]+@[\w.-]+$/;

type Watcher = (line: number, text: string, isClean: boolean) => void;

function trim(text: string): string {
  let [start, end] = [0, text.length];
  while (start < end && SPACE.test(text.charAt(start))) start++;
  while (start < end && SPACE.test(text.charAt(end - 1))) end--;
  return text.slice(start, end);
}

// Three signs would become ASCII, and so somebody else's address.
const compose = (text: string): string =>
  text.replace(/[^\u037e\u1fef\u212a]+/g, (part) => part.normalize('NFC'));

function watchCase({ unit }: Source): Watcher {
  let seen: Map<string, { line: number; text: string }> | undefined = new Map();
  return (line, text) => {
    if (!seen) return;
    const key = lowerCase(text);
    const earlier = seen.get(key) ?? { line, text };
    seen.set(key, earlier);
    if (earlier.text !== text) {
      const rowsAre = `${unit}s ${earlier.line} and ${line} differ only in case`;
      notice('case', `The ${rowsAre}, and get two names. If they are one person, use --case lower.`);
    }
    if (earlier.text !== text || seen.size >= ROWS_WATCHED_FOR_CASE) seen = undefined;
  };
}

/** Names the rows such as `N/A` and `Ann <ann@example.com>`. A list without any `@` is not one of addresses. */
function watchOddRows({ unit, table }: Source): Watcher {
  const odd: string[] = [];
  let named = 0;
  let hasAddresses = false;
  return (line, text, isClean) => {
    hasAddresses ||= text.includes('@');
    if (odd.length < MOST_ODD_ROWS_NAMED && !isClean && !isAddress(text)) {
      const advice = odd.length === MOST_ODD_ROWS_NAMED - 1 ? ' More such rows go unmentioned.' : '';
      const hint = odd.length === 0 && !table ? ' For a table, give --column.' : '';
      odd.push(
        `${quote(text)} on ${unit} ${line} is no plain address, and is named as it stands.${hint}${advice}`,
      );
    }
    for (; hasAddresses && named < odd.length; named++) notice(`odd row ${named}`, odd[named] ?? '');
  };
}

/** On account targets, trims and composes each row, and gives notices. */
export function tidy(source: Source, flags: InputFlags, config: EncoderConfig, content: Content): Source {
  if (!rulesOf(config.target).isAccount) return source;
  const { unit, table } = source;
  const forCase = content === 'strings' && config.case === undefined ? watchCase(source) : undefined;
  const forOddRows = content === 'strings' && unit === 'line' ? watchOddRows(source) : undefined;

  function clean(text: string, line: number): string | undefined {
    const trimmed = trim(text);
    if (trimmed === '' && unit === 'line') return undefined;
    if (trimmed !== text) notice('trim', `Spaces around the text were trimmed, first on ${unit} ${line}.`);
    const composed = compose(trimmed);
    if (composed !== trimmed)
      notice('compose', `Accents were joined to their letters (NFC), first on ${unit} ${line}.`);
    return composed;
  }

  function isKept(row: Row): boolean {
    if (row.text === undefined) return true;
    const isClean = CLEAN_ADDRESS.test(row.text);
    if (!isClean && !flags.null) row.text = clean(row.text, row.line);
    if (row.text === undefined) return table !== undefined;
    forCase?.(row.line, row.text, isClean);
    forOddRows?.(row.line, row.text, isClean);
    return true;
  }

  async function* batches(): AsyncGenerator<Row[]> {
    for await (const rows of source.batches) yield rows.filter(isKept);
  }
  return { ...source, batches: batches() };
}
