// What each file in `commands/` exports, and how it joins the program.
import type { Command, Option } from 'commander';

export interface Subcommand {
  /** Its name and arguments: `encode [strings...]`. */
  readonly usage: string;
  readonly summary: string;
  readonly options: () => Option[];
  readonly examples: readonly string[];
  readonly action: Parameters<Command['action']>[0];
}

export const examplesHelp = (examples: readonly string[]): string =>
  `\nExamples:\n${examples.map((example) => `  namecodec ${example}`).join('\n')}`;

export function addSubcommand(
  parent: Command,
  { usage, summary, options, examples, action }: Subcommand,
): void {
  const command = parent.command(usage).description(summary).action(action);
  for (const option of options()) command.addOption(option);
  command.addHelpText('after', examplesHelp(examples));
}
