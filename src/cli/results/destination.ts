// Works out what the path of `--output` really leads to, and whether that may be replaced.
import { readlinkSync, realpathSync } from 'node:fs';
import { devNull } from 'node:os';
import { basename, dirname, isAbsolute, join, resolve, sep, win32 } from 'node:path';
import { check } from '../../targets/check.js';
import { isSameFile, statOf } from '../files.js';
import type { Source } from '../input/row.js';
import { fail, UsageError } from '../report.js';

export type Destination =
  | { readonly kind: 'stream'; readonly stream: NodeJS.WriteStream }
  /** A file that the shell has opened for us, and that may be a log. */
  | { readonly kind: 'descriptor'; readonly descriptor: number }
  /** A device or a pipe, which cannot be replaced. */
  | { readonly kind: 'device'; readonly path: string }
  /** A path without links, of a file that is there or is to be made. */
  | { readonly kind: 'file'; readonly path: string };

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

const MOST_LINKS = 40;
const DESCRIPTOR = /^\/(?:dev|proc\/(\d+)(?:\/task\/\d+)?)\/fd\/(\d+)$/;

function orUndefined(action: () => string): string | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}

/** Unlike `realpath`, this follows a link to a file that is not there yet, and stops at a file descriptor. */
function followLinks(start: string): string {
  let path = start;
  for (let links = 0; links < MOST_LINKS; links++) {
    const folder = orUndefined(() => realpathSync.native(dirname(path)));
    if (folder === undefined || path.endsWith(sep)) return path;
    const real = join(folder, basename(path));
    const target = DESCRIPTOR.test(real) ? undefined : orUndefined(() => readlinkSync(real));
    if (target === undefined) return real;
    // `join` would cancel a `..` against a folder that may itself be a link.
    path = isAbsolute(target) ? target : folder + sep + target;
  }
  return path;
}

/** Node takes `NUL` and its kin for ordinary names, and makes files that Windows' own tools cannot delete. */
export function findWindowsDevice(path: string): Destination | undefined {
  if (/^[\\/]{2}\.[\\/](?![a-z]:)/i.test(path)) return { kind: 'device', path };
  const name = win32.basename(path).replace(/:$/, '');
  if (/^nul$/i.test(name)) return { kind: 'device', path: devNull };
  if (/^con(?:out\$)?$/i.test(name)) return { kind: 'stream', stream: process.stdout };
  const reserved = check(name, 'windows').find(
    ({ code, severity }) => code === 'RESERVED_NAME' && severity === 'illegal',
  );
  if (reserved) throw new UsageError(`Cannot write to ${path}. ${reserved.message}`);
  return undefined;
}

export function findDestination(output: string | undefined): Destination {
  if (output === undefined || output === '-' || output === '/dev/stdout')
    return { kind: 'stream', stream: process.stdout };
  const device = process.platform === 'win32' ? findWindowsDevice(output) : undefined;
  if (device) return device;

  const stats = statOf(output);
  const stream = [process.stdout, process.stderr].find(({ fd }) => isSameFile(stats, statOf(fd)));
  if (stream) return { kind: 'stream', stream };
  if (stats && !stats.isFile()) return { kind: 'device', path: output };
  const path = followLinks(output);
  const [, owner = process.pid, descriptor] = DESCRIPTOR.exec(path) ?? [];
  if (descriptor === undefined) return { kind: 'file', path };
  return Number(owner) === process.pid
    ? { kind: 'descriptor', descriptor: Number(descriptor) }
    : { kind: 'device', path };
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
export function protectOptions(destination: Destination, flags: FileFlags): void {
  const { output, ledger, config, from, to, reservedFile = [], plugin = [] } = flags;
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
