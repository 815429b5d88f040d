import { randomUUID } from 'node:crypto';
import { rmSync, type Stats } from 'node:fs';
import { open, realpath, rename, stat } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { printable } from '../base/messages.js';
import { codeOf, ignoring, ioError } from '../node/io-errors.js';
import { clearProgress, fail } from './report.js';

export interface Output {
  write(text: string): Promise<void>;
  finish(): Promise<void>;
}

/** A terminal gets every control character escaped, but for those that lay the output out. */
const forTerminal = (text: string): string => text.replace(/[^\n\t]+/g, printable);

const standardOutput: Output = {
  write: (text) =>
    new Promise((resolve, reject) => {
      if (process.stdout.isTTY) clearProgress();
      process.stdout.write(process.stdout.isTTY ? forTerminal(text) : text, (error) => {
        if (codeOf(error) === 'EPIPE') process.exit();
        if (error) reject(ioError('write to', 'standard output', error));
        else resolve();
      });
    }),
  finish: async () => undefined,
};

export const print = (lines: readonly string[]): Promise<void> =>
  standardOutput.write(lines.map((line) => `${line}\n`).join(''));

export const jsonLine = (value: unknown): string => printable(JSON.stringify(value));

/** Writes beside the file and renames at the end, so that the file is never seen half done. */
async function openDraft(file: string, existing: Stats | undefined): Promise<Output> {
  const draft = join(dirname(file), `.namecodec-${randomUUID()}`);
  process.on('exit', () => rmSync(draft, { force: true }));
  for (const [signal, number] of Object.entries({ SIGHUP: 1, SIGINT: 2, SIGTERM: 15 })) {
    process.on(signal, () => process.exit(128 + number));
  }
  const handle = await open(draft, 'wx', existing && 0o600);
  if (existing) await handle.chmod(existing.mode & 0o777).catch(ignoring('EPERM', 'ENOTSUP'));
  return {
    write: (text) => handle.writeFile(text),
    async finish() {
      await handle.sync();
      await handle.close();
      await rename(draft, file);
    },
  };
}

async function openFile(path: string): Promise<Output> {
  const existing = await stat(path).catch(ignoring('ENOENT'));
  if (!existing || existing.isFile()) return openDraft(existing ? await realpath(path) : path, existing);
  // A device or a pipe cannot be replaced.
  const handle = await open(path, 'w');
  return { write: (text) => handle.writeFile(text), finish: () => handle.close() };
}

async function isSameFile(one: string, other: string | undefined): Promise<boolean> {
  const [first, second] = await Promise.all(
    [one, other ?? ''].map((path) => realpath(path).catch(() => undefined)),
  );
  return first !== undefined && first === second;
}

export async function openOutput({ input, output }: { input?: string; output?: string }): Promise<Output> {
  if (output === undefined || output === '-' || output === '/dev/stdout') return standardOutput;
  const explain = (error: unknown): Promise<never> => Promise.reject(ioError('write to', output, error));
  const file = await openFile(output).catch(explain);
  return {
    write: (text) => file.write(text).catch(explain),
    async finish() {
      if (process.exitCode && (await isSameFile(output, input))) {
        fail(`${output} stays as it was, because it is the only copy of the rows that failed.`);
      } else await file.finish().catch(explain);
    },
  };
}

/** Lines up rows of cells under each other. */
export function tabulate(rows: readonly (readonly string[])[]): string[] {
  const widths = (rows[0] ?? []).map((_, column) => Math.max(...rows.map((row) => row[column]?.length ?? 0)));
  return rows.map((row) =>
    row
      .map((cell, column) => cell.padEnd(widths[column] ?? 0))
      .join('  ')
      .trimEnd(),
  );
}
