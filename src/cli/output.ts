// Writes to standard output. The results of `--output` take the longer way through `results/`.
import { printable } from '../base/messages.js';
import { codeOf, ioError } from '../node/io-errors.js';
import { clearProgress } from './report.js';

/** A terminal gets every control character escaped, but for those that lay the output out. */
export const forTerminal = (text: string): string => text.replace(/[^\n\t]+/g, printable);

export const writeTo = (stream: NodeJS.WriteStream, text: string): Promise<void> =>
  new Promise((resolve, reject) => {
    if (stream.isTTY) clearProgress();
    stream.write(stream.isTTY ? forTerminal(text) : text, (error) => {
      if (codeOf(error) === 'EPIPE') process.exit();
      if (error)
        reject(ioError('write to', `standard ${stream === process.stdout ? 'output' : 'error'}`, error));
      else resolve();
    });
  });

export const print = (lines: readonly string[]): Promise<void> =>
  writeTo(process.stdout, lines.map((line) => `${line}\n`).join(''));

export const jsonLine = (value: unknown): string => printable(JSON.stringify(value));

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
