// Points out the slips in a list of addresses that would give one person two accounts, or a non-person one.

import { quote } from '../../base/messages.js';
import type { EncoderConfig } from '../../encoder/options.js';
import { rulesOf } from '../../targets/check.js';
import { lowerCase } from '../../unicode/casing.js';
import type { InputFlags } from '../flags/input.js';
import { type Row, refuse, type Source, type Unit } from '../input/row.js';
import { notice } from '../report.js';
import { createDomainChecker } from './domains.js';
import { isPlainAddress } from './plain.js';

const ROWS_WATCHED_FOR_CASE = 50_000;
const MOST_NOTICES = 10;

type Watcher = (line: number, text: string) => void;

function watchCase(unit: Unit): Watcher {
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

/** Gives the first few notices of one kind. They wait until `release`, since a list of ids is full of non-addresses. */
function createNotices(topic: string, isReleased: boolean): { add(message: string): void; release(): void } {
  const messages: string[] = [];
  let given = 0;
  function release(): void {
    isReleased = true;
    for (; given < messages.length; given++) notice(`${topic} ${given}`, messages[given] ?? '');
  }
  return {
    add(message) {
      if (messages.length === MOST_NOTICES) return;
      const isLast = messages.length === MOST_NOTICES - 1;
      const advice =
        messages.length === 0
          ? ' --strict fails such rows.'
          : isLast
            ? ' More such rows go unmentioned.'
            : '';
      messages.push(message + advice);
      if (isReleased) release();
    },
    release,
  };
}

/** Gives each row back, with a notice where it is doubtful; with `--strict`, such a row comes back failed. */
export function createRowChecker(
  { unit, format }: Source,
  config: EncoderConfig,
  { strict }: InputFlags,
): (row: Row, isSimple: boolean) => Row {
  const listed = new Set(config.domains);
  const forCase = rulesOf(config.target).isAccount && config.case === undefined ? watchCase(unit) : undefined;
  const findMismatch = createDomainChecker(config);
  const oddRows = createNotices('odd row', listed.size > 0);
  const oddDomains = createNotices('odd domain', true);

  function checkOddRow(row: Row, text: string): Row {
    const hint = format === 'list' && /[,;\t].*[,;\t]|\t/.test(text) ? ' For a table, give --column.' : '';
    if (strict)
      return refuse(row, `${quote(text)} is no plain address.${hint || ' Fix it, or drop --strict.'}`);
    // An empty argument is an unset variable, whatever the others are.
    if (text === '' && unit === 'argument') oddRows.release();
    oddRows.add(
      `${quote(text)} on ${unit} ${row.line} is no plain address, and is named as it stands.${hint}`,
    );
    return row;
  }

  function checkEmptyRow(row: Row): Row {
    const lacksAddress = !row.error && !row.role && row.cells?.some((cell) => cell.trim() !== '');
    return strict && lacksAddress
      ? refuse(row, 'The row has no address. Fill it in, or drop --strict.')
      : row;
  }

  return (row, isSimple) => {
    const { line, text } = row;
    if (text === undefined) return checkEmptyRow(row);
    forCase?.(line, text);
    if (isSimple || text.includes('@')) oddRows.release();
    if (!isSimple && !isPlainAddress(text, listed)) return checkOddRow(row, text);
    const mismatch = findMismatch?.(text);
    if (mismatch === undefined) return row;
    if (strict) return refuse(row, `${quote(text)} ${mismatch}`);
    oddDomains.add(`${quote(text)} on ${unit} ${line} ${mismatch}`);
    return row;
  };
}
