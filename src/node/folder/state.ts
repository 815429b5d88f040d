// A state is one version of the whole ledger: its config and its list of tables. The highest number counts.
import { readdir, readFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { EncoderConfig } from '../../encoder/options.js';
import { seal, unseal } from '../../ledger/records.js';
import { ignoring } from '../io-errors.js';
import { damagedFile } from './errors.js';
import { randomId } from './files.js';
import type { Table } from './table.js';

export interface State {
  /** 0 for a ledger that is being made. */
  readonly number: number;
  /** Its own id, and then those of the states before it. By these a writer tells whether its commit counts. */
  readonly history: readonly string[];
  readonly config: EncoderConfig;
  readonly tables: readonly Table[];
}

export interface NumberedFile {
  readonly file: string;
  /** That of the state which the file is, or was written for. */
  readonly number: number;
  readonly kind: 'state' | 'draft' | 'table';
}

const LONGEST_HISTORY = 32;
const NUMBERED = /^([1-9]\d*)(?:\.(state)|-[0-9a-f]+\.(draft|table))$/;

export const stateFile = (number: number): string => `${number}.state`;
export const newFile = (number: number, kind: 'draft' | 'table'): string => `${number}-${randomId()}.${kind}`;

export async function listFiles(folder: string): Promise<NumberedFile[]> {
  return (await readdir(folder)).flatMap((file) => {
    const [, number, state, other] = NUMBERED.exec(file) ?? [];
    return number ? [{ file, number: Number(number), kind: (state ?? other) as NumberedFile['kind'] }] : [];
  });
}

/** 0 if there is no state. */
export const latestNumber = (files: readonly NumberedFile[]): number =>
  files.reduce((latest, { number, kind }) => (kind === 'state' ? Math.max(latest, number) : latest), 0);

export const successorOf = (state: State): State => ({
  ...state,
  number: state.number + 1,
  history: [randomId(), ...state.history].slice(0, LONGEST_HISTORY),
});

export const formatState = async ({ history, config, tables }: State): Promise<string> =>
  `${await seal({ history, config, tables })}\n`;

export const readStateFile = (folder: string, number: number): Promise<string> =>
  readFile(join(folder, stateFile(number)), 'latin1');

export async function parseState(folder: string, number: number, record: string): Promise<State> {
  const content = await unseal(record.trimEnd());
  if (!content) throw damagedFile(join(folder, stateFile(number)));
  return { ...(content as Omit<State, 'number'>), number };
}

/** Whether the folder has a state, or shows by a later number that it once had one. */
export async function hasCommitted(folder: string): Promise<boolean> {
  const files = await listFiles(folder).catch(ignoring('ENOENT'));
  return files?.some(({ kind, number }) => kind === 'state' || number > 1) ?? false;
}
