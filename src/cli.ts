#!/usr/bin/env node
import { CommanderError } from 'commander';
import { NameError } from './base/errors.js';
import { createProgram } from './cli/program.js';
import { clearProgress, SOME_FAILED, say, UsageError, WRONG_USAGE } from './cli/report.js';

// Writers learn of a closed pipe through their callbacks; unheard, the same event would crash the process.
process.stdout.on('error', () => undefined);
process.stderr.on('error', () => undefined);
process.on('exit', clearProgress);

try {
  await createProgram().parseAsync();
} catch (error) {
  if (error instanceof CommanderError) process.exitCode = error.exitCode === 0 ? 0 : WRONG_USAGE;
  else if (error instanceof NameError || error instanceof UsageError) {
    const code = error instanceof NameError ? error.code : undefined;
    say(code ? `${code}: ${error.message}` : error.message);
    process.exitCode = code === 'LEDGER_DAMAGED' ? SOME_FAILED : WRONG_USAGE;
    // Whoever feeds standard input may never close it.
    process.stdin.destroy();
  } else throw error;
}
