import { settingsOf } from '../../defaults.js';
import { printable } from '../../messages.js';
import { checkPath } from '../../targets/check-path.js';
import { type Problem, problemsOf } from '../../targets/problems.js';
import { type EncoderFlags, encoderOptions } from '../encoder-flags.js';
import { type InputFlags, openSource } from '../input/source.js';
import { jsonLine, print } from '../output.js';
import { failRow, SOME_FAILED, UsageError } from '../report.js';
import { checkTree } from './check-tree.js';

export interface CheckFlags extends EncoderFlags, InputFlags {
  readonly tree?: string;
  readonly path?: boolean;
  readonly json?: boolean;
}

const describe = (problems: readonly Problem[]): string =>
  problems.map(({ severity, code, message }) => `${severity} ${code}: ${message}`).join(' ') || 'ok';

export async function check(args: readonly string[], flags: CheckFlags): Promise<void> {
  const options = await encoderOptions(flags);
  const isOfFiles = flags.tree !== undefined || flags.path;
  const target = options.target ?? (isOfFiles ? 'portable' : undefined);
  const { rules, config } = settingsOf({ ...options, target });
  if (flags.tree !== undefined) {
    if (args.length > 0) throw new UsageError('--tree takes one folder, and no names beside it.');
    return checkTree(flags.tree, rules, flags.json === true);
  }

  const source = await openSource(args, flags, 'names');
  for await (const rows of source.batches) {
    const lines = rows.flatMap(({ line, text, error }) => {
      if (error) failRow(source.unit, line, error);
      if (text === undefined)
        return error ? [flags.json ? jsonLine({ line, input: null, error: error.code }) : ''] : [];
      const problems = flags.path ? checkPath(text, config.target) : problemsOf(text, rules);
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
