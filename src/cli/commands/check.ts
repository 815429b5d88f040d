import { Option } from 'commander';
import { printable } from '../../base/messages.js';
import { settingsOf } from '../../library/create-encoder.js';
import { checkPath } from '../../targets/check-path.js';
import { type Problem, problemsOf } from '../../targets/problems.js';
import { type EncoderFlags, encoderFlags, encoderOptions } from '../flags/encoder.js';
import { inputFlags } from '../flags/input.js';
import { jsonFlag } from '../flags/output.js';
import { type InputFlags, openSource } from '../input/source.js';
import { jsonLine, print } from '../output.js';
import { failRow, SOME_FAILED, UsageError } from '../report.js';
import type { Subcommand } from '../subcommand.js';

interface CheckFlags extends EncoderFlags, InputFlags {
  readonly tree?: string;
  readonly path?: boolean;
  readonly absolute?: boolean;
  readonly json?: boolean;
}

const describe = (problems: readonly Problem[]): string =>
  problems.map(({ severity, code, message }) => `${severity} ${code}: ${message}`).join(' ') || 'ok';

async function check(args: readonly string[], flags: CheckFlags): Promise<void> {
  const options = await encoderOptions(flags);
  const isOfFiles = flags.tree !== undefined || flags.path;
  const target = options.target ?? (isOfFiles ? 'portable' : undefined);
  const { rules, config } = settingsOf({ ...options, target });
  if (flags.tree !== undefined) {
    if (args.length > 0 || flags.input !== undefined)
      throw new UsageError('--tree takes one folder, and no names beside it.');
    const { checkTree } = await import('../tree/check.js');
    return checkTree(flags.tree, rules, flags.json === true);
  }

  const source = await openSource(args, flags, 'names');
  for await (const rows of source.batches) {
    const lines = rows.flatMap(({ line, text, error }) => {
      if (error) failRow(source.unit, line, error);
      if (text === undefined)
        return error ? [flags.json ? jsonLine({ line, input: null, error: error.code }) : ''] : [];
      const problems = flags.path
        ? checkPath(text, config.target, { absolute: flags.absolute })
        : problemsOf(text, rules);
      const valid = problems.every(({ severity }) => severity !== 'illegal');
      if (!valid) process.exitCode = SOME_FAILED;
      return [
        flags.json
          ? jsonLine({ line, input: text, valid, problems })
          : `${printable(text)}: ${describe(problems)}`,
      ];
    });
    await print(lines);
  }
}

export const checkCommand: Subcommand = {
  usage: 'check [names...]',
  summary: 'say what is illegal or dangerous about names',
  options: () => [
    ...encoderFlags(),
    ...inputFlags('names'),
    new Option('--path', 'take each name for a path (default target: portable)'),
    new Option('--absolute', 'as --path, but accept roots, ./ and ../, as the system would').implies({
      path: true,
    }),
    new Option(
      '--tree <folder>',
      'list illegal and colliding names under a folder (default target: portable)',
    ),
    jsonFlag(),
  ],
  examples: [
    'check --target windows nul.txt',
    'check --absolute --target linux /srv/../docs',
    'check --tree ~/Documents --target windows',
  ],
  action: check,
};
