import { convert, convertFlags } from '../convert.js';
import type { Subcommand } from '../subcommand.js';

export const encodeCommand: Subcommand = {
  usage: 'encode [strings...]',
  summary: 'turn strings into names',
  options: () => convertFlags('encode'),
  examples: [
    'encode --domain example.com john.smith@example.com',
    'encode --preset username --strict --input staff.xlsx --column email --output accounts.csv',
    'encode --config site.json --pairs < addresses.txt',
    'encode --target legacy-user --ledger names.ledger < addresses.txt',
    "encode --preset title -- '-draft: Q3?.txt'",
  ],
  action: (args, flags) => convert('encode', args, flags),
};
