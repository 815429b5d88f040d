// `--like` and `--like-column`: what the names that a ledger gives to new strings are made of.
import { Option } from 'commander';
import { grouped } from './flags/kinds.js';
import type { LedgerFlags } from './flags/ledger.js';
import type { Row, Source } from './input/row.js';
import { UsageError } from './report.js';
import { findColumn } from './table/header.js';

export const likeFlags = (): Option[] =>
  grouped('Encoder:', [
    new Option('--like <text>', 'with a ledger, name a new string after this text').conflicts('likeColumn'),
    new Option('--like-column <name>', "the same for a table, after each row's cell in this column"),
  ]);

/** The one that is given, if any. */
export const likeFlagOf = ({ like, likeColumn }: LedgerFlags): string | undefined =>
  like !== undefined ? '--like' : likeColumn !== undefined ? '--like-column' : undefined;

/** All but the first of several strings would get the wish with a number, for good. */
const notOneString = (): UsageError =>
  new UsageError('--like is for one string, given as an argument. For a table, give --like-column.');

function wishOfArgument({ unit }: Source, like: string): (rows: Row[]) => Row[] {
  if (unit !== 'argument') throw notOneString();
  return (rows) => {
    if (rows.length > 1) throw notOneString();
    return rows.map((row) => ({ ...row, like }));
  };
}

function wishesOfColumn({ table }: Source, wanted: string): (rows: Row[]) => Row[] {
  if (!table)
    throw new UsageError('--like-column needs a table. Give one with --column, or one string with --like.');
  const column = findColumn(table, wanted, '--like-column');
  return (rows) =>
    rows.map((row) => {
      const { text, cells = [], flaws } = row;
      const error = text === undefined ? undefined : flaws?.get(column);
      return error
        ? { ...row, text: undefined, refused: text, error }
        : { ...row, like: cells[column]?.trim() };
    });
}

/** The same rows, each with its `like`. */
export function withWishes(source: Source, { like, likeColumn }: LedgerFlags): Source {
  async function* batches(addWishes: (rows: Row[]) => Row[]): AsyncGenerator<Row[]> {
    for await (const rows of source.batches) yield addWishes(rows);
  }
  if (like !== undefined) return { ...source, batches: batches(wishOfArgument(source, like)) };
  if (likeColumn !== undefined) return { ...source, batches: batches(wishesOfColumn(source, likeColumn)) };
  return source;
}
