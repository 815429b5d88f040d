// Lists the subcommands. Each has its own file in `commands/`.
import { Command } from 'commander';
import { checkCommand } from './commands/check.js';
import { codecsCommand } from './commands/codecs.js';
import { compareCommand } from './commands/compare.js';
import { configCommand } from './commands/config.js';
import { decodeCommand } from './commands/decode.js';
import { detectCommand } from './commands/detect.js';
import { encodeCommand } from './commands/encode.js';
import { LEDGER_COMMANDS, LEDGER_SUMMARY } from './commands/ledger/index.js';
import { migrateCommand } from './commands/migrate.js';
import { renameCommand } from './commands/rename.js';
import { targetsCommand } from './commands/targets.js';
import { addHelp } from './help.js';
import { forLog } from './report.js';
import { acceptVersionFlag, addSubcommand, VERSION } from './subcommand.js';

const COMMANDS = [
  encodeCommand,
  decodeCommand,
  checkCommand,
  renameCommand,
  compareCommand,
  configCommand,
  migrateCommand,
  detectCommand,
  targetsCommand,
  codecsCommand,
];

const OVERVIEW = [
  'encode --preset username --domain example.com john.smith@example.com',
  "encode --preset title 'Q3: what now?.pdf'",
  'decode --preset username --domain example.com john-smith',
  'encode --preset username --strict --input staff.csv',
  'rename Music --target windows',
];

const LEDGER_OVERVIEW = [
  'ledger init names --plain --preset username --domain example.com',
  'encode --ledger names john.smith@example.com',
];

export function createProgram(): Command {
  const program = new Command('namecodec')
    .description('Turns any string into a name that a system accepts, and back.')
    .version(VERSION)
    // Else the program's own `-V` would be found in a subcommand's `--suffix -V2`.
    .enablePositionalOptions()
    .exitOverride()
    .configureOutput({ outputError: (message, write) => write(message.replace(/[^\n]+/g, forLog)) });
  addHelp(program, OVERVIEW, 'Exit status: 0 all done, 1 some rows failed, 2 wrong usage.');
  for (const subcommand of COMMANDS) addSubcommand(program, subcommand);
  const ledgerCommand = program.command('ledger').description(LEDGER_SUMMARY);
  acceptVersionFlag(ledgerCommand);
  addHelp(ledgerCommand, LEDGER_OVERVIEW);
  for (const subcommand of LEDGER_COMMANDS) addSubcommand(ledgerCommand, subcommand);
  return program;
}
