import { convert, convertFlags } from '../convert.js';
import type { Subcommand } from '../subcommand.js';

export const decodeCommand: Subcommand = {
  usage: 'decode [names...]',
  summary: 'turn names back into strings',
  options: () => convertFlags('decode'),
  examples: [
    'decode --preset username --domain example.com john-smith',
    'decode --config site.json --json < names.txt',
  ],
  action: (args, flags) => convert('decode', args, flags),
};
