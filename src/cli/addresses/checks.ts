// Points out the slips in a list of addresses that would give one person two accounts, or make one for nobody.

import { domainToASCII } from 'node:url';
import { quote } from '../../base/messages.js';
import { isAscii } from '../../base/text.js';
import type { EncoderConfig } from '../../encoder/options.js';
import { lowerCase } from '../../unicode/casing.js';
import { compose } from '../../unicode/compose.js';
import type { InputFlags } from '../flags/input.js';
import type { LedgerFlags } from '../flags/ledger.js';
import { type Row, refuse, type Source } from '../input/row.js';
import { notice } from '../report.js';
import { isPlainAddress } from './plain.js';

const MOST_NOTICES = 10;
/** A separator before the address, or after a whole domain. */
const TABLE_ROW = /^[^@,;\t]*(?:@[^@,;\t.]*\.[^@,;\t]*)?[,;\t]/;

/** Equal for all spellings of one domain. */
const keyOf = (domain: string): string =>
  isAscii(domain) ? domain.toLowerCase() : domainToASCII(domain) || lowerCase(domain);

/**
 * The encoder matches domains exactly, but mail does not: `Example.COM` is `example.com`, and `xn--bcher-kva.example`
 * is `bücher.example`. Gives, as the end of a sentence about a plain address, how it so misses a listed domain.
 */
function createDomainChecker(
  config: EncoderConfig,
): (address: string, isSimple: boolean) => string | undefined {
  const { domains = [] } = config;
  const lowers = config.case === 'lower';
  const listed = new Set(domains);
  const byKey = new Map(domains.toReversed().map((domain) => [keyOf(domain), domain]));
  const lengths = new Set(Array.from(byKey.keys(), (key) => key.length));

  return (address, isSimple) => {
    // A simple address can miss only by its capitals, which leave the length as it is.
    if (listed.size === 0 || (isSimple && lowers)) return undefined;
    const start = address.indexOf('@') + 1;
    if (isSimple && !lengths.has(address.length - start)) return undefined;

    const domain = address.slice(start);
    const composed = config.unicode ? compose(domain) : domain;
    if (listed.has(lowers ? lowerCase(composed) : composed)) return undefined;
    const meant = byKey.get(keyOf(domain));
    if (meant === undefined) return undefined;
    const unless = lowerCase(domain) === lowerCase(meant) ? ' without --case lower' : '';
    return `has another spelling of the domain ${quote(meant)}, which gives another name${unless}. Write it as listed.`;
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
  { strict, like, likeColumn }: InputFlags & Pick<LedgerFlags, 'like' | 'likeColumn'>,
): (row: Row, isSimple: boolean) => Row {
  const listed = new Set(config.domains);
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
    // Whoever gives a wish may well be naming ids.
    if ((like ?? likeColumn) !== undefined && text !== '' && !text.includes('@')) return row;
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
    if (!isSimple && !isPlainAddress(text, listed)) return checkOddRow(row, text);
    oddRows.release();
    const mismatch = findMismatch(text, isSimple);
    if (mismatch === undefined) return row;
    if (strict) return refuse(row, `${quote(text)} ${mismatch}`);
    if (!oddDomains.isFull) oddDomains.add(`${quote(text)} on ${unit} ${line} ${mismatch}`);
    return row;
  };
}
