// Works out a table's header and column from its first rows. Every guess is announced.
import { quote } from '../../base/messages.js';
import { looksLikeAddress } from '../addresses/plain.js';
import type { Content } from '../input/row.js';
import { notice, UsageError } from '../report.js';
import { type Choice, guessAddresses, guessNames } from './guess.js';
import { findHeader } from './header.js';
import { isHeading } from './headings.js';
import { askForColumn, cellsIn, filled, type Records, usualWidth, withoutTitle } from './shape.js';

export interface Layout {
  /** The header's line; 0 if there is none. */
  readonly headerLine: number;
  readonly column: number;
  /** The number of columns that the header has, or else most rows. */
  readonly headings: number;
  /** The same, or more where most rows end in spare separators. */
  readonly width: number;
}

function chooseByName(records: Records, name: string): Choice {
  const table = withoutTitle(records);
  const choices = records.flatMap((header) =>
    header.cells.flatMap((cell, column) => {
      if (!isHeading(cell, name)) return [];
      const addresses = cellsIn(records.slice(records.indexOf(header)), column).filter(looksLikeAddress);
      return [{ header, column, rank: 2 * addresses.length + Number(table.includes(header)) }];
    }),
  );
  // A title may hold the name too.
  const [best] = choices.toSorted((a, b) => b.rank - a.rank);
  if (!best) throw askForColumn(`No column is named ${quote(name)}.`, table[0]);
  if (choices.filter(({ header }) => header === best.header).length > 1) {
    throw askForColumn(`Several columns are named ${quote(name)}.`, best.header);
  }
  return [best.header, best.column];
}

function chooseByNumber(records: Records, number: number): Choice {
  if (number >= 1 && records.some(({ cells }) => cells.length >= number))
    return [findHeader(records, number - 1), number - 1];
  throw askForColumn(`There is no column ${number}.`, withoutTitle(records)[0]);
}

function choose(records: Records, given: string | undefined, content: Content): Choice {
  if (given !== undefined)
    return /^\d+$/.test(given) ? chooseByNumber(records, Number(given)) : chooseByName(records, given);
  const [header, column] = content === 'names' ? guessNames(records) : guessAddresses(records);
  notice('column', `Using column ${column + 1}${header ? `, ${quote(header.cells[column] ?? '')}` : ''}.`);
  return [header, column];
}

export function chooseLayout(sample: Records, given: string | undefined, content: Content): Layout {
  const records = sample.filter(filled);
  if (records.length === 0) throw new UsageError('The table is empty. Check the export that made it.');
  const [header, column] = choose(records, given, content);
  const headerLine = header?.line ?? 0;
  const passed = records.find(({ line, cells }) => line < headerLine && cells[column]?.includes('@'));
  if (passed) notice('title', `Line ${passed.line} stands above the header, and gets no result.`);
  const usual = usualWidth(records).width;
  const headings = header?.cells.length ?? usual;
  return { headerLine, column, headings, width: Math.max(headings, usual) };
}
