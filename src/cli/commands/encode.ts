import { convert, convertFlags } from '../convert.js';
import type { Subcommand } from '../subcommand.js';

export const encodeCommand: Subcommand = {
  usage: 'encode [strings...]',
  summary: 'turn strings into names',
  options: () => convertFlags('encode'),
  examples: [
    'encode --preset username --domain example.com john.smith@example.com',
    'encode --config site.json --strict --input staff.xlsx --output accounts.csv',
    'encode --config site.json --pairs < addresses.txt',
    'encode --target legacy-user --ledger names.ledger < addresses.txt',
    'encode --ledger names.ledger --column id --like-column name --input staff.csv',
    "encode --preset title -- '-draft: Q3?.txt'",
  ],
  action: (args, flags) => convert('encode', args, flags),
};
