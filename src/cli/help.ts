// `--help` has every flag. `-h` fits one screen, and has those of the common jobs.
import { type Command, Help, type Option } from 'commander';

/** Of the groups of flags that many commands share, `-h` shows just these, each in a line. */
const COMMON_FLAGS: Readonly<Record<string, string>> = {
  '--preset': 'username, title or key',
  '--target': 'the system that must accept the names',
  '--domain': 'your own mail domain, left out of names',
  '--config': 'the options, from "namecodec config"',
  '--ledger': 'the record of names, from "namecodec ledger init"',
  '--input': 'a list, CSV, .xlsx or LDIF file',
  '--column': "a table's column, by heading or number",
  '--strict': 'fail every row that is no plain address',
  '--output': 'the file to write',
};
const SHORT_EXAMPLES = 2;

// Commander does not tell which of the two flags it met.
const isShort = (): boolean => process.argv.includes('-h') && !process.argv.includes('--help');

const isShown = ({ hidden, helpGroupHeading, long = '' }: Option): boolean =>
  !hidden && long !== '--version' && (!helpGroupHeading || long in COMMON_FLAGS);

function formatShort(command: Command, help: Help): string {
  const rows = [
    ...command.commands.map((each) => [each.name(), each.description()] as const),
    ...command.options.filter(isShown).map(({ flags, long = '', description, helpGroupHeading }) => {
      return [flags, (helpGroupHeading && COMMON_FLAGS[long]) || description] as const;
    }),
  ];
  const width = Math.max(...rows.map(([term]) => term.length));
  return [
    `Usage: ${help.commandUsage(command)}`,
    help.boxWrap(command.description(), help.helpWidth ?? 80),
    ...(rows.length > 0 ? [''] : []),
    ...rows.map(([term, description]) => help.formatItem(term, width, description, help)),
    '',
  ].join('\n');
}

/** `more` ends the long help. */
export function addHelp(command: Command, examples: readonly string[], more = ''): void {
  command
    .helpOption('-h, --help', 'show the common flags with -h, and all with --help')
    .configureHelp({
      formatHelp: (self, help) =>
        isShort() ? formatShort(self, help) : Help.prototype.formatHelp.call(help, self, help),
    })
    .addHelpText('after', () => {
      const lines = examples.slice(0, isShort() ? SHORT_EXAMPLES : undefined);
      const end = isShort() ? '--help shows all flags and examples.' : more;
      const shown = `\nExamples:\n${lines.map((example) => `  namecodec ${example}`).join('\n')}`;
      return end ? `${shown}\n\n${end}` : shown;
    });
}
