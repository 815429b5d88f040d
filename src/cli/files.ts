// Tells files apart by what they are, since links and redirections give one file many paths.
import { type BigIntStats, fstatSync, statSync } from 'node:fs';

/** Of a path or a file descriptor; `undefined` on any error, which whoever opens the file will report. */
export function statOf(file: string | number): BigIntStats | undefined {
  try {
    return typeof file === 'number' ? fstatSync(file, { bigint: true }) : statSync(file, { bigint: true });
  } catch {
    return undefined;
  }
}

export function isSameFile(one: BigIntStats | undefined, other: BigIntStats | undefined): boolean {
  if (!one || !other || one.dev !== other.dev || one.ino !== other.ino) return false;
  // Some network drives give every file the number 0.
  return one.ino !== 0n || (one.size === other.size && one.mtimeNs === other.mtimeNs);
}
