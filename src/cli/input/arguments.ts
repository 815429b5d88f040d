// Node puts U+FFFD in place of any bytes of an argument that are not UTF-8, so `jörg` and `jürg` in Latin-1 arrive
// as one string. They must not get one name.
import { isUtf8 } from 'node:buffer';
import { readFileSync } from 'node:fs';
import { type Row, refuse } from './row.js';

const REPLACEMENT_CHARACTER = '\ufffd';

/** The arguments that are not UTF-8, as Node reads them; `undefined` where the system does not show their bytes. */
function findDamagedArguments(): string[] | undefined {
  try {
    const all = readFileSync('/proc/self/cmdline', 'latin1').split('\0');
    return all.map((bytes) => Buffer.from(bytes, 'latin1')).flatMap((raw) => (isUtf8(raw) ? [] : `${raw}`));
  } catch {
    return undefined;
  }
}

/** Whether an argument may have lost bytes. A file's name can hold a true U+FFFD, and Linux tells the two apart. */
export const mayBeDamaged = (text: string): boolean =>
  text.includes(REPLACEMENT_CHARACTER) && (findDamagedArguments()?.includes(text) ?? true);

/**
 * One row for each argument. No address holds a true U+FFFD, so among addresses it always counts as damage: a
 * launcher such as `npx` has replaced the bytes before they get here.
 */
export function readArguments(args: readonly string[], areAddresses: boolean): Row[] {
  return args.map((text, index) => {
    const row = { line: index + 1, text };
    const isDamaged = areAddresses ? text.includes(REPLACEMENT_CHARACTER) : mayBeDamaged(text);
    return isDamaged
      ? refuse(row, 'The argument has bytes that are not UTF-8. Pass it on standard input, with --encoding.')
      : row;
  });
}
