// A state is one version of the whole ledger: its config and its list of tables. The highest number counts.
import { readdir } from 'node:fs/promises';
import type { EncoderConfig } from '../../encoder/options.js';
import { seal, unseal } from '../../ledger/records.js';
import { ignoring } from '../io-errors.js';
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
  readonly kind: 'state' | 'receipt' | 'draft' | 'table';
}

/** Every lookup reads the state, and each id makes it 19 bytes longer. */
const LONGEST_HISTORY = 256;
const NUMBERED = /^([1-9]\d*)(?:\.(state)|-[0-9a-f]+\.(receipt|draft|table))$/;

export const stateFile = (number: number): string => `${number}.state`;
export const newFile = (number: number, kind: 'draft' | 'table'): string => `${number}-${randomId()}.${kind}`;

/** Empty if the folder is missing. */
export async function listFiles(folder: string): Promise<NumberedFile[]> {
  return ((await readdir(folder).catch(ignoring('ENOENT'))) ?? []).flatMap((file) => {
    const [, number, state, other] = NUMBERED.exec(file) ?? [];
    return number ? [{ file, number: Number(number), kind: (state ?? other) as NumberedFile['kind'] }] : [];
  });
}

/** 0 if there is no file of that kind. */
export const highestNumber = (files: readonly NumberedFile[], kind: NumberedFile['kind']): number =>
  files.reduce((highest, file) => (file.kind === kind ? Math.max(highest, file.number) : highest), 0);

export const latestNumber = async (folder: string): Promise<number> =>
  highestNumber(await listFiles(folder), 'state');

/** The id of the state with that number, if the history of this one reaches it. */
export const idAt = ({ history, number: own }: State, number: number): string | undefined =>
  history[own - number];

export const successorOf = (state: State): State => ({
  ...state,
  number: state.number + 1,
  history: [randomId(), ...state.history].slice(0, LONGEST_HISTORY),
});

export const formatState = async ({ history, config, tables }: State): Promise<string> =>
  `${await seal({ history, config, tables })}\n`;

/** `undefined` if it is damaged. */
export async function parseState(number: number, record: string): Promise<State | undefined> {
  const content = await unseal(record.trimEnd());
  return content && { ...(content as Omit<State, 'number'>), number };
}
