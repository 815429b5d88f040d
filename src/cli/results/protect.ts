// The files that `--output` must not replace.
import { dirname, resolve } from 'node:path';
import { isSameFile, statOf } from '../files.js';
import type { Source } from '../input/row.js';
import { fail, UsageError } from '../report.js';
import { findDestination, followLinks } from './destination.js';

/** `--output`, and the flags that name other files of the same run. */
export interface FileFlags {
  readonly output?: string;
  readonly json?: boolean;
  readonly pairs?: boolean;
  readonly ledger?: string;
  readonly config?: string;
  readonly from?: string;
  readonly to?: string;
  readonly reservedFile?: readonly string[];
  readonly plugin?: readonly string[];
}

function isWithin(path: string, folder: string): boolean {
  // The folder may be yet to be made, and then only its path can be compared.
  const [stats, folderPath] = [statOf(folder), resolve(followLinks(folder))];
  for (let part = resolve(path); ; part = dirname(part)) {
    if (part === folderPath || isSameFile(statOf(part), stats)) return true;
    if (part === dirname(part)) return false;
  }
}

/** Every name depends on the options and the ledger, so the loss of either is the loss of all names. */
export function protectOptions(flags: FileFlags): void {
  const { output, ledger, config, from, to, reservedFile = [], plugin = [] } = flags;
  const destination = findDestination(output);
  if (destination.kind !== 'file') return;
  const stats = statOf(destination.path);
  const sources = [config, from, to, ...reservedFile, ...plugin];
  if (sources.some((file) => file !== undefined && isSameFile(stats, statOf(file))))
    throw new UsageError(`${output} holds options of this run, and stays as it is. Choose another --output.`);
  if (ledger !== undefined && isWithin(destination.path, ledger))
    throw new UsageError(`${output} is part of the ledger's folder. Choose another --output.`);
}

/** Why the output is no fit replacement for the input, even if all rows get a result. */
function describeLoss({ format, text }: Source, { json, pairs }: FileFlags): string | undefined {
  if (format === 'workbook') return 'it is a workbook, and the output is text';
  if (format === 'ldif') return 'the output holds only one of its attributes';
  if (format === 'table' && (json || pairs)) return 'the output holds only one of its columns';
  return text?.isGuessed() ? 'its encoding was guessed (--encoding names it)' : undefined;
}

/** Call this when all rows are done. It says why, where the file is the input and has to stay. */
export async function mayReplace(
  path: string,
  source: Source,
  flags: FileFlags,
  knownLoss?: string,
): Promise<boolean> {
  const loss = describeLoss(source, flags) ?? knownLoss;
  if (!(loss || process.exitCode) || !(await source.bytes?.cameFrom(path))) return true;
  if (loss)
    throw new UsageError(`${flags.output} stays as it was, because ${loss}. Choose another --output.`);
  fail(`${flags.output} stays as it was, because it is the only copy of the rows that failed.`);
  return false;
}
