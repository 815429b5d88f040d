// What a spreadsheet does to the cells of a text file that it opens.
import { quote } from '../../base/messages.js';
import type { Row, Unit } from '../input/row.js';
import { notice } from '../report.js';
import type { Outcome } from './formats.js';

const FORMULA = /^\s*[=+\-@＝＋－＠]/;
// These start like formulas, but can call no function. A guard would damage them for every other program.
const NUMBER_OR_DASH = /^\s*(?:[+-]\d[\d.,]*%?|-+)\s*$/;
const PHONE_NUMBER = /^\+ ?\(?\d[\d\s()./\u2010-\u2013-]*(?: (?:x|ext\.?) ?\d+)?$/i;

const MONTH =
  '(?:jan(?:uary)?|feb(?:ruary)?|mar(?:ch)?|apr(?:il)?|may|june?|july?|aug(?:ust)?|sep(?:t|tember)?|oct(?:ober)?|nov(?:ember)?|dec(?:ember)?)';
const GAP = '[-/. ]';
const NUMBER = '(?:\\d\\d?|\\d{4})';
const DATES = [
  `${MONTH}${GAP}?${NUMBER}(?:${GAP}${NUMBER})?`,
  `\\d\\d?${GAP}?${MONTH}(?:${GAP}?${NUMBER})?`,
  `${NUMBER}(?:[-/]${NUMBER}){1,2}`,
];

/** By the rules of an English Excel. */
const CONVERSIONS = Object.entries({
  'a boolean': /^(?:true|false)$/i,
  'a date': new RegExp(`^(?:${DATES.join('|')})$`, 'i'),
  'a time': /^\d\d?(?:(?::\d\d?){1,2}(?: [ap]m?)?| [ap]m?)$/i,
  // Only the numbers that it would write back differently.
  'a number': /^(?:0\d+|\d{12,}|\d+(?:\.\d+)?e[+-]?\d{1,3}|\d+\.\d*0)$/i,
});

const isFormula = (cell: string): boolean =>
  FORMULA.test(cell) && !NUMBER_OR_DASH.test(cell) && !PHONE_NUMBER.test(cell.trim());

/** The cell with a leading `'` if a spreadsheet would run it. */
export function guardFormula(cell: string): string {
  if (!isFormula(cell)) return cell;
  notice(
    'formula',
    "Cells that a spreadsheet would run as formulas got a leading '. --keep-formulas turns that off.",
  );
  return `'${cell}`;
}

/** Whether `guardFormula` may have written this cell. */
export const isGuarded = (cell: string): boolean => cell.startsWith("'") && isFormula(cell.slice(1));

export function noticeGuardedResult(result: string, line: number): void {
  if (isFormula(result))
    notice(
      'formula result',
      `The result on line ${line} looks like a formula. Its leading ' is no part of it.`,
    );
}

/** No quoting in a text file can stop a conversion, so all that we can do is to say so. */
export function noticeConversions(rows: readonly Row[], outcomes: readonly Outcome[], unit: Unit): void {
  for (const [index, result] of outcomes.entries()) {
    if (typeof result !== 'string') continue;
    const [kind] = CONVERSIONS.find(([, pattern]) => pattern.test(result)) ?? [];
    if (kind === undefined) continue;
    const place = `${unit} ${rows[index]?.line}`;
    notice(
      kind,
      `A spreadsheet would turn ${quote(result)} on ${place} into ${kind}. Import the results as text.`,
    );
  }
}
