// A ledger that has lost its newest state can look like a sound, older one, which would give names in use again.
// So each commit leaves a receipt: a copy of the state, named after its number and id. Restoring old files
// overwrites no such name. Release 1.1.0 leaves none, and then only the numbers of the tables can tell.
import { stat } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import type { NameError } from '../../base/errors.js';
import { damagedFile } from './errors.js';
import { createFile } from './files.js';
import { highestNumber, idAt, type NumberedFile, type State, stateFile } from './state.js';

export const receiptOf = (state: State, number = state.number): string =>
  `${number}-${idAt(state, number)}.receipt`;

/** Takes a state that is durable. The receipt need not be: without it, the ledger is as sound as before. */
export async function writeReceipt(folder: string, state: State, record: string): Promise<void> {
  const [file, permissions] = [join(folder, receiptOf(state)), await stat(dirname(folder))];
  await createFile(file, permissions, (handle) => handle.writeFile(record), { sync: false });
}

/** The highest number that these files show to have been committed. A table or draft comes before its commit. */
export const lastCommitted = (files: readonly NumberedFile[]): number =>
  files.reduce(
    (last, { number, kind }) => Math.max(last, kind === 'table' || kind === 'draft' ? number - 1 : number),
    0,
  );

/** The tables that were written after all those of the state. */
export function tablesAfter(
  { tables }: Pick<State, 'tables'>,
  files: readonly NumberedFile[],
): NumberedFile[] {
  const newest = Number.parseInt(tables.at(-1)?.file ?? '0', 10);
  return files.filter(({ kind, number }) => kind === 'table' && number > newest);
}

/** A file which shows that the ledger has been further than this state, if there is one. */
async function findLaterFile(
  folder: string,
  files: readonly NumberedFile[],
  state: State,
): Promise<string | undefined> {
  const later = files.find((file) => lastCommitted([file]) > state.number);
  if (later) return later.file;

  const receipted = highestNumber(files, 'receipt');
  const foreign = files.find(
    ({ file, kind, number }) =>
      kind === 'receipt' && number === receipted && file !== receiptOf(state, number),
  );
  if (foreign && idAt(state, receipted) !== undefined) return foreign.file;

  // A commit deletes the tables of lost and killed changes right after the state before it. So a table that is
  // still there was committed, unless it is empty: a stalled writer makes its file before it looks at the folder.
  const mayBeUncleaned = state.number <= 1 || files.some(({ file }) => file === stateFile(state.number - 1));
  if (mayBeUncleaned) return undefined;
  for (const { file, number } of tablesAfter(state, files)) {
    if (number > receipted && number <= state.number && (await stat(join(folder, file))).size > 0)
      return file;
  }
  return undefined;
}

/** The error to give if the ledger has gone back to `state`. `seen` is one that this process has read before. */
export async function findRollback(
  folder: string,
  files: readonly NumberedFile[],
  state: State,
  seen = state,
): Promise<NameError | undefined> {
  const goneBack = (evidence: string): NameError =>
    damagedFile(
      join(folder, stateFile(state.number)),
      `is out of date: the ledger has gone back, ${evidence}`,
    );
  const later = await findLaterFile(folder, files, state);
  if (later) return goneBack(`as ${later} shows`);
  const [id] = seen.history;
  if (state.number >= seen.number && (idAt(state, seen.number) ?? id) === id) return undefined;
  return goneBack('since this process has read a later state. If you have restored it, open it anew');
}
