// What each file in `commands/` exports, and how it joins the program.
import { type Command, CommanderError, Option } from 'commander';
import { watchValues } from './flags/kinds.js';
import { addHelp } from './help.js';

/** Set by the build. */
declare const PACKAGE_VERSION: string;

export const VERSION = PACKAGE_VERSION;

export interface Subcommand {
  /** Its name and arguments: `encode [strings...]`. */
  readonly usage: string;
  readonly summary: string;
  readonly options: () => Option[];
  readonly examples: readonly string[];
  readonly action: Parameters<Command['action']>[0];
}

/** `--version` works after a subcommand too, but not as the start of a string such as `-Vera`. */
export function acceptVersionFlag(command: Command): void {
  command.addOption(new Option('-V, --version').hideHelp()).on('option:version', () => {
    if (!process.argv.some((arg) => arg === '-V' || arg === '--version')) return;
    process.stdout.write(`${VERSION}\n`);
    throw new CommanderError(0, 'commander.version', VERSION);
  });
}

export function addSubcommand(
  parent: Command,
  { usage, summary, options, examples, action }: Subcommand,
): void {
  const command = parent.command(usage).description(summary).action(action);
  for (const option of options()) {
    command.addOption(option);
    if (option.required) watchValues(command, option);
  }
  acceptVersionFlag(command);
  addHelp(command, examples);
}
