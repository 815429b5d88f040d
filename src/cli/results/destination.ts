// Works out what the path of `--output` really leads to.
import { readlinkSync, realpathSync } from 'node:fs';
import { devNull } from 'node:os';
import { basename, dirname, isAbsolute, join, sep, win32 } from 'node:path';
import { check } from '../../targets/check.js';
import { isSameFile, statOf } from '../files.js';
import { UsageError } from '../report.js';

export type Destination =
  | { readonly kind: 'stream'; readonly stream: NodeJS.WriteStream }
  /** A file that the shell has opened for us, and that may be a log. */
  | { readonly kind: 'descriptor'; readonly descriptor: number }
  /** A device or a pipe, which cannot be replaced. */
  | { readonly kind: 'device'; readonly path: string }
  /** A path without links, of a file that is there or is to be made. */
  | { readonly kind: 'file'; readonly path: string };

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
export function followLinks(start: string): string {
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
