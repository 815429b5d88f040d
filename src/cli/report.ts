// All that the command writes to standard error, and its exit status.
import type { NameError } from '../base/errors.js';
import { printable } from '../base/messages.js';

export const SOME_FAILED = 1;
export const WRONG_USAGE = 2;

/** Ends the run: nothing sensible can be done with these arguments or this input. */
export class UsageError extends Error {}

const PROGRESS_DELAY_MS = 1000;
const PROGRESS_INTERVAL_MS = 200;

const noticed = new Set<string>();
let showsProgress = false;
let nextProgress = PROGRESS_DELAY_MS;

export function clearProgress(): void {
  if (showsProgress) process.stderr.write('\r\x1b[K');
  showsProgress = false;
}

export function showProgress(count: number, unit = 'rows'): void {
  if (!process.stderr.isTTY || performance.now() < nextProgress) return;
  process.stderr.write(`\r\x1b[K${count.toLocaleString('en')} ${unit}`);
  showsProgress = true;
  nextProgress = performance.now() + PROGRESS_INTERVAL_MS;
}

/** Makes text fit for standard error, which often ends up in a log. A database's URL may hold a password. */
export const forLog = (text: string): string =>
  printable(text.replace(/\b(postgres(?:ql)?:\/\/)\S+/gi, '$1…'));

export function say(message: string): void {
  clearProgress();
  process.stderr.write(`namecodec: ${forLog(message)}\n`);
}

export const hasNoticed = (topic: string): boolean => noticed.has(topic);

/** Says a thing once for each topic. */
export function notice(topic: string, message: string): void {
  if (!noticed.has(topic)) say(`notice: ${message}`);
  noticed.add(topic);
}

export function fail(message: string): void {
  say(message);
  process.exitCode = SOME_FAILED;
}

export const failRow = (unit: string, line: number, { code, message }: NameError): void =>
  fail(`${unit} ${line}: ${code}: ${message}`);
