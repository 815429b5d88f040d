// Reads an input as the command does, without starting a process.
import { join } from 'node:path';
import { vi } from 'vitest';
import { openSource } from '../../src/cli/input/source.js';
import { createEncoder, presets } from '../../src/index.js';
import { scratch } from '../support/scratch.js';

export const ACCOUNTS = createEncoder({ ...presets.username, domains: ['example.com'] }).config;
export const FILES = createEncoder(presets.key).config;

/** Calls `read` with the flag `input` for a file of this content, and keeps the notices out of the report. */
export function withInput(context, content, read) {
  const spy = vi.spyOn(process.stderr, 'write').mockReturnValue(true);
  context.onTestFinished(() => spy.mockRestore());
  return read(join(scratch(context, { input: content }), 'input'));
}

export const readRows = (context, content, flags = {}, config = ACCOUNTS) =>
  withInput(context, content, async (input) => {
    const rows = [];
    const { batches } = await openSource([], { ...flags, input }, 'strings', config);
    for await (const batch of batches) rows.push(...batch);
    return rows;
  });

/** The string of each row that has one, or else the code of its error. */
export const stringsOf = (rows) => rows.flatMap(({ text, error }) => text ?? error?.code ?? []);
