import { Option } from 'commander';
import type { Content } from '../input/row.js';
import { grouped } from './kinds.js';

export interface InputFlags {
  readonly input?: string;
  readonly column?: string;
  readonly sheet?: string;
  readonly encoding?: string;
  readonly null?: boolean;
  readonly verbatim?: boolean;
  readonly strict?: boolean;
}

/** The flags that say how an address is read, whether it is an argument or part of the input. */
export const addressFlags = (): Option[] => [
  new Option('--strict', 'fail every row that is no plain address, or misspells a listed domain'),
  new Option('--verbatim', 'unwrap no address, and recognise no table or LDIF by its content'),
];

export const inputFlags = (content: Content = 'strings'): Option[] =>
  grouped('Input:', [
    new Option('-i, --input <file>', 'read a list, CSV, TSV, .xlsx or LDIF file, not standard input'),
    new Option('--column <name>', "a table's column (a heading, or a number from 1), or an LDIF attribute"),
    new Option('--sheet <name>', "a workbook's sheet (a name, or a number from 1)"),
    new Option('--encoding <name>', "the input's encoding (default: UTF-8 or UTF-16, else Windows-1252)"),
    new Option('-0, --null', 'NUL-separated records, exactly as they are').conflicts(['column', 'sheet']),
    ...(content === 'strings'
      ? addressFlags()
      : [new Option('--verbatim', 'recognise no table or LDIF by its content')]),
  ]);
