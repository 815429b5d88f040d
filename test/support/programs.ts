import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { fromRoot } from './scratch.js';

export const findProgram = (name) =>
  process.env.PATH.split(delimiter)
    .map((folder) => join(folder, name))
    .find(existsSync);

/** Skips the test, saying why, unless the machine has what it needs. Where `.ci/run` runs, it fails instead. */
export function needs({ skip, task }, ...wanted) {
  const has = (thing) =>
    thing === 'root'
      ? process.getuid?.() === 0
      : thing.startsWith('/')
        ? existsSync(thing)
        : findProgram(thing);
  const missing = wanted.filter((thing) => !has(thing));
  if (missing.length > 0) giveUp({ skip, task }, `needs ${missing.join(', ')}`);
}

export function giveUp({ skip, task }, reason) {
  if (process.env.NAMECODEC_NO_SKIPS) throw new Error(`This test ${reason}.`);
  process.stderr.write(`Skipped "${task.name}": it ${reason}.\n`);
  skip(reason);
}

export async function run(program, args, { input = '', ...options } = {}) {
  const child = spawn(program, args, options);
  const [out, err] = [[], []];
  child.stdout.on('data', (chunk) => out.push(chunk));
  child.stderr.on('data', (chunk) => err.push(chunk));
  // A program may end without reading its input.
  child.stdin.on('error', () => undefined).end(input);
  const [status] = await once(child, 'close');
  return { status, stdout: Buffer.concat(out).toString(), stderr: Buffer.concat(err).toString() };
}

/** The standard output of a program that must succeed. */
export async function outputOf(program, args, options = {}) {
  const { status, stdout, stderr } = await run(program, args, options);
  if (status !== 0) throw new Error(`${program} ${args.join(' ')} ended with ${status}:\n${stdout}${stderr}`);
  return stdout;
}

export const CLI = fromRoot('dist/cli.js');

/** Runs the built command. A string of arguments is split at its spaces. */
export const namecodec = (args, options = {}) =>
  run(process.execPath, [CLI, ...(typeof args === 'string' ? args.split(' ') : args)], options);
