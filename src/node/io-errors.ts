import { NameError } from '../base/errors.js';
import { printable, quote } from '../base/messages.js';

const REFUSED = 'the file system refuses it';
const CAUSES: Readonly<Record<string, string>> = {
  ENOSPC: 'the disk is full',
  EDQUOT: 'the disk quota is used up',
  EROFS: 'the disk is read-only',
  EACCES: 'permission is denied',
  EPERM: REFUSED,
  ENOTSUP: REFUSED,
  ENOSYS: REFUSED,
  ENOENT: 'there is no such file or folder',
  ESTALE: 'another machine has replaced it meanwhile, so try again',
  ENOTDIR: 'it is not a folder',
  EISDIR: 'it is a folder',
};

export const codeOf = (error: unknown): string | undefined =>
  (error as NodeJS.ErrnoException | undefined)?.code;

export function describeCause(error: unknown): string {
  return CAUSES[codeOf(error) ?? ''] ?? printable(error instanceof Error ? error.message : String(error));
}

export function ioError(action: string, file: string, cause: unknown): NameError {
  if (cause instanceof NameError) return cause;
  return new NameError('IO_ERROR', `Cannot ${action} ${printable(file)}: ${describeCause(cause)}.`, {
    file,
    cause,
  });
}

/** For `catch`: gives `undefined` for these error codes, and throws all others on. */
export const ignoring =
  (...codes: readonly string[]) =>
  (error: unknown): undefined => {
    if (!codes.includes(codeOf(error) ?? '')) throw error;
    return undefined;
  };

export function requirePath(path: unknown): asserts path is string {
  if (typeof path !== 'string' || path === '' || path.includes('\0')) {
    throw new NameError('BAD_INPUT', `Pass the path of a folder, not ${quote(path)}.`);
  }
}
