import { Option } from 'commander';
import { grouped } from './kinds.js';

export const inputFlags = (): Option[] =>
  grouped('Input, if there are no arguments:', [
    new Option('-i, --input <file>', 'read a file, not standard input'),
    new Option('--column <name>', 'read CSV or TSV, and work on this column (a heading, or a number from 1)'),
    new Option('--encoding <name>', "the input's encoding (default: UTF-8 or UTF-16, else Windows-1252)"),
    new Option('-0, --null', 'NUL-separated records, exactly as they are').conflicts('column'),
  ]);
