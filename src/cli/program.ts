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
import { forLog } from './report.js';
import { acceptVersionFlag, addSubcommand, examplesHelp, VERSION } from './subcommand.js';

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
  'decode --preset username --domain example.com john-smith',
  'encode --preset username --strict --input staff.csv',
  "encode --preset title 'Q3: what now?.pdf'",
  'check --target windows nul.txt',
];

export function createProgram(): Command {
  const program = new Command('namecodec')
    .description('Turns any string into a name that a system accepts, and back.')
    .version(VERSION)
    // Else the program's own `-V` would be found in a subcommand's `--suffix -V2`.
    .enablePositionalOptions()
    .exitOverride()
    .configureOutput({ outputError: (message, write) => write(message.replace(/[^\n]+/g, forLog)) })
    .addHelpText(
      'after',
      `${examplesHelp(OVERVIEW)}\n\nExit status: 0 all done, 1 some rows failed, 2 wrong usage.`,
    );
  for (const subcommand of COMMANDS) addSubcommand(program, subcommand);
  const ledgerCommand = program.command('ledger').description(LEDGER_SUMMARY);
  acceptVersionFlag(ledgerCommand);
  for (const subcommand of LEDGER_COMMANDS) addSubcommand(ledgerCommand, subcommand);
  return program;
}
