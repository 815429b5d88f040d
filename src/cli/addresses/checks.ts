// Points out the slips in a list of addresses that would give one person two accounts, or make one for nobody.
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
/** A separator before the address, or after a whole domain. */
const TABLE_ROW = /^[^@,;\t]*(?:@[^@,;\t.]*\.[^@,;\t]*)?[,;\t]/;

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

/** The first few notices of one kind, which may be held back. */
class Notices {
  private readonly messages: string[] = [];

  constructor(
    private readonly topic: string,
    private isHeld: boolean,
  ) {}

  get isFull(): boolean {
    return this.messages.length === MOST_NOTICES;
  }

  add(message: string): void {
    const count = this.messages.length + 1;
    const advice = { 1: ' --strict fails such rows.', [MOST_NOTICES]: ' More such rows go unmentioned.' }[
      count
    ];
    this.messages.push(message + (advice ?? ''));
    if (!this.isHeld) this.give();
  }

  release(): void {
    if (this.isHeld) this.give();
    this.isHeld = false;
  }

  private give(): void {
    for (const [index, message] of this.messages.entries()) notice(`${this.topic} ${index}`, message);
  }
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
  // A list of ids is full of rows that are no address, so these wait for a sign that addresses are meant.
  const oddRows = new Notices('odd row', listed.size === 0);
  const oddDomains = new Notices('odd domain', false);

  function checkOddRow(row: Row, text: string): Row {
    // An empty argument is an unset variable, whatever the others are.
    if (text.includes('@') || (text === '' && unit === 'argument')) oddRows.release();
    if (oddRows.isFull) return row;
    const hint =
      unit === 'line' && format === 'list' && TABLE_ROW.test(text) ? ' For a table, give --column.' : '';
    if (strict) return refuse(row, `${quote(text)} is no plain address. Fix it, or drop --strict.${hint}`);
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
    if (!isSimple && !isPlainAddress(text, listed)) return checkOddRow(row, text);
    oddRows.release();
    const mismatch = findMismatch(text, isSimple);
    if (mismatch === undefined) return row;
    if (strict) return refuse(row, `${quote(text)} ${mismatch}`);
    if (!oddDomains.isFull) oddDomains.add(`${quote(text)} on ${unit} ${line} ${mismatch}`);
    return row;
  };
}
