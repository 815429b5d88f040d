// The command's subcommands, flags and help.
import { Command, InvalidArgumentError, Option } from 'commander';
import { printable } from '../messages.js';
import { check } from './commands/check.js';
import { compare } from './commands/compare.js';
import { convert } from './commands/convert.js';
import { detect, showCodecs, showConfig, showTargets } from './commands/explain.js';
import { listLedger, verifyLedger } from './commands/ledger.js';
import { migrate } from './commands/migrate.js';

/** Set by the build. */
declare const PACKAGE_VERSION: string;

const repeatable = (flags: string, description: string): Option =>
  new Option(flags, `${description}; repeatable`).argParser((value, earlier?: string[]) => [
    ...(earlier ?? []),
    value,
  ]);

function wholeNumber(value: string): number {
  if (!/^[1-9]\d*$/.test(value)) throw new InvalidArgumentError('Give a whole number above 0.');
  return Number(value);
}

const grouped = (heading: string, options: Option[]): Option[] =>
  options.map((option) => option.helpGroup(heading));

const plugin = (): Option => repeatable('--plugin <module>', 'register the codecs that a module exports');
const json = (): Option => new Option('--json', 'print one JSON object a line');
const output = (): Option =>
  new Option('-o, --output <file>', 'write to a file, which appears only when complete');
const ledger = (description: string): Option => new Option('--ledger <folder>', description);

const encoderFlags = (): Option[] =>
  grouped('Encoder:', [
    repeatable('-t, --target <id>', 'the system that must accept the names (default: unix-user)'),
    new Option('-c, --codec <id>', 'how to spell names (default: auto)'),
    repeatable('-d, --domain <domain>', "the site's own mail domain, left out of names"),
    new Option('--prefix <text>', 'fixed text before every name'),
    new Option('--suffix <text>', 'fixed text after every name'),
    new Option('--max-length <number>', "lower the target's limit").argParser(wholeNumber),
    repeatable('--reserved <name>', 'a name never to produce'),
    new Option('--case <mode>', 'what capitals mean (default: distinct)').choices([
      'distinct',
      'lower',
      'keep',
    ]),
    new Option('--escape <character>', 'the escape character of percent'),
    new Option('--alphabet <characters>', 'the digits of radix and lz, such as 0-9a-f'),
    new Option('--config <file>', 'take all of these from a file that "namecodec config" wrote'),
    plugin(),
  ]);

const inputFlags = (): Option[] =>
  grouped('Input, if there are no arguments:', [
    new Option('-i, --input <file>', 'read a file, not standard input'),
    new Option('--column <name>', 'read CSV or TSV, and work on this column (a heading, or a number from 1)'),
    new Option('--encoding <name>', "the input's encoding (default: UTF-8 or UTF-16, else Windows-1252)"),
    new Option('-0, --null', 'NUL-separated records, exactly as they are').conflicts('column'),
  ]);

const convertFlags = (): Option[] => [
  ...encoderFlags(),
  ledger('name every string, and remember here those that cannot fit').helpGroup('Encoder:'),
  ...inputFlags(),
  ...grouped('Output:', [
    output(),
    json(),
    new Option('--keep-formulas', "put no ' before cells that look like formulas"),
  ]),
];

interface Subcommand {
  readonly usage: string;
  readonly summary: string;
  readonly options: Option[];
  readonly examples: readonly string[];
  readonly action: Parameters<Command['action']>[0];
}

const examplesHelp = (examples: readonly string[]): string =>
  `\nExamples:\n${examples.map((example) => `  namecodec ${example}`).join('\n')}`;

function add(parent: Command, { usage, summary, options, examples, action }: Subcommand): void {
  const command = parent.command(usage).description(summary).action(action);
  for (const option of options) command.addOption(option);
  command.addHelpText('after', examplesHelp(examples));
}

const subcommands = (): Subcommand[] => [
  {
    usage: 'encode [strings...]',
    summary: 'turn strings into names',
    options: convertFlags(),
    examples: [
      'encode --domain example.com john.smith@example.com',
      'encode --case lower --input staff.csv --column email --output accounts.csv',
      'encode --target legacy-user --ledger names.ledger < addresses.txt',
      "encode --target portable -- '-draft: Q3?.txt'",
    ],
    action: (args, flags) => convert('encode', args, flags),
  },
  {
    usage: 'decode [names...]',
    summary: 'turn names back into strings',
    options: convertFlags(),
    examples: ['decode --domain example.com john-smith', 'decode --config site.json --json < names.txt'],
    action: (args, flags) => convert('decode', args, flags),
  },
  {
    usage: 'check [names...]',
    summary: 'say what is illegal or dangerous about names',
    options: [
      ...encoderFlags(),
      ...inputFlags(),
      new Option('--path', 'take each name for a path (default target: portable)'),
      new Option(
        '--tree <folder>',
        'list illegal and colliding names under a folder (default target: portable)',
      ),
      json(),
    ],
    examples: ['check --target windows nul.txt', 'check --tree ~/Documents --target windows'],
    action: check,
  },
  {
    usage: 'compare [strings...]',
    summary: 'try every codec on your strings',
    options: [...encoderFlags(), ...inputFlags(), json()],
    examples: ['compare john.smith@gmail.com', 'compare --target afs-user --input addresses.txt'],
    action: compare,
  },
  {
    usage: 'config',
    summary: 'print the options as JSON, for --config',
    options: encoderFlags(),
    examples: ['config --domain example.com --case lower > site.json'],
    action: showConfig,
  },
  {
    usage: 'migrate [names...]',
    summary: 'print the old and new name of each name that a change of options alters',
    options: [
      new Option('--from <file>', 'the old config').makeOptionMandatory(),
      new Option('--to <file>', 'the new config').makeOptionMandatory(),
      plugin(),
      ...inputFlags(),
      output(),
      json(),
    ],
    examples: ['migrate --from old.json --to new.json < names.txt'],
    action: migrate,
  },
  {
    usage: 'detect <folder>',
    summary: 'tell which target fits the file system under a folder',
    options: [json()],
    examples: ['detect /mnt/share'],
    action: detect,
  },
  {
    usage: 'targets [id]',
    summary: 'list the targets, or the rules of one',
    options: [json()],
    examples: ['targets', 'targets windows'],
    action: showTargets,
  },
  {
    usage: 'codecs',
    summary: 'list the codecs',
    options: [plugin(), json()],
    examples: ['codecs --plugin ./my-codec.js'],
    action: showCodecs,
  },
];

const ledgerSubcommands = (): Subcommand[] => [
  {
    usage: 'list [folder]',
    summary: 'print each stored name and its string',
    options: [ledger('the same as the argument'), json()],
    examples: ['ledger list names.ledger'],
    action: listLedger,
  },
  {
    usage: 'verify [folder]',
    summary: 'check every entry',
    options: [ledger('the same as the argument')],
    examples: ['ledger verify names.ledger'],
    action: verifyLedger,
  },
];

const OVERVIEW = [
  'encode --domain example.com john.smith@example.com',
  'decode --domain example.com john-smith',
  'encode --input staff.csv --column email',
  'check --target windows nul.txt',
];

export function createProgram(): Command {
  const program = new Command('namecodec')
    .description('Turns any string into a name that a system accepts, and back.')
    .version(PACKAGE_VERSION)
    .exitOverride()
    .configureOutput({ outputError: (message, write) => write(message.replace(/[^\n]+/g, printable)) })
    .addHelpText(
      'after',
      `${examplesHelp(OVERVIEW)}\n\nExit status: 0 all done, 1 some rows failed, 2 wrong usage.`,
    );
  for (const subcommand of subcommands()) add(program, subcommand);
  const ledgerCommand = program.command('ledger').description('look into a ledger');
  for (const subcommand of ledgerSubcommands()) add(ledgerCommand, subcommand);
  return program;
}
