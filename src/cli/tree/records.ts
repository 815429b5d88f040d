// The text of a journal, as docs/journal.md specifies it.
import { createHash, type Hash } from 'node:crypto';
import { NameError } from '../../base/errors.js';
import { isRecord } from '../../base/validate.js';
import { UsageError } from '../report.js';
import { bytesOf, nameOf } from './names.js';
import { MOST_LEVELS } from './walk.js';

/** The folder's path has a slash after each name: `a/b/`. Equal names only note that an entry has that name. */
export type Rename = readonly [folder: string, from: string, to: string];

/** Renames that are about to be made. None of them changes the folder of another. */
export interface Batch {
  readonly kind: 'apply' | 'undo';
  readonly run: number;
  readonly spare: number;
  readonly renames: readonly Rename[];
}

export type JournalRecord =
  | Batch
  | { readonly kind: 'done'; readonly skipped: readonly number[] }
  | { readonly kind: 'found'; readonly renames: readonly Rename[] }
  | { readonly kind: 'end' };

const MAGIC = 'namecodec journal';
const VERSION = 1;
const LENGTH_DIGITS = 12;
export const SPARES = 2 ** 32;

/** The name by which a batch's rename goes on its way. It is legal on every file system. */
export const spareName = ({ spare }: Batch, index: number): string =>
  `${((spare + index) % SPARES).toString(16).padStart(8, '0')}.tmp`;

export const newHash = (): Hash => createHash('sha256');

/** For records of this length and hash. Headers are all of one length, so that each can replace the last. */
export const headerOf = (length: number, hash: Hash): string =>
  `${MAGIC} ${VERSION} ${String(length).padStart(LENGTH_DIGITS, '0')} ${hash.copy().digest('hex')}\n`;

export const HEADER_BYTES = headerOf(0, newHash()).length;

const isName = (name: unknown): boolean =>
  typeof name === 'string' && !/^\.{0,2}$|[/\0]/.test(name) && nameOf(bytesOf(name)) === name;

function isRename(rename: unknown): boolean {
  if (!Array.isArray(rename) || rename.length !== 3 || typeof rename[0] !== 'string') return false;
  const parents = rename[0].split('/');
  return (
    parents.pop() === '' && parents.length <= MOST_LEVELS && [...parents, ...rename.slice(1)].every(isName)
  );
}

const isListOf = (list: unknown, isItem: (item: unknown) => boolean): boolean =>
  Array.isArray(list) && list.every(isItem);
const isIndex = (value: unknown): boolean => Number.isSafeInteger(value) && (value as number) >= 0;
export const isBatch = (record: JournalRecord | undefined): record is Batch =>
  record?.kind === 'apply' || record?.kind === 'undo';

function isSound(value: unknown, previous: JournalRecord | undefined): value is JournalRecord {
  if (!isRecord(value)) return false;
  const { kind, run, spare, renames, skipped } = value;
  if (isBatch(previous)) return kind === 'done' && isListOf(skipped, isIndex);
  if (kind === 'apply' || kind === 'undo')
    return isIndex(run) && isIndex(spare) && isListOf(renames, isRename);
  return kind === 'end' || (kind === 'found' && isListOf(renames, isRename));
}

function parseLine(line: string): unknown {
  try {
    return JSON.parse(line);
  } catch {
    return undefined;
  }
}

/** Gives the records that the header vouches for, and their bytes. `label` names the file in messages. */
export function parseJournal(bytes: Buffer, label: string): { body: Buffer; records: JournalRecord[] } {
  const damaged = (reason: string): Error =>
    new UsageError(
      `The journal ${label} is damaged: ${reason}. Nothing was changed. Put a whole copy in its place, or move it away to give up its runs.`,
    );
  // A kill can come between making the file and writing its header.
  if (bytes.length === 0) return { body: bytes, records: [] };
  const header = bytes.toString('latin1', 0, HEADER_BYTES);
  const [, version, length] = new RegExp(`^${MAGIC} (\\d+)\\b ?(\\d*)`).exec(header) ?? [];
  if (version === undefined)
    throw new UsageError(
      `${label} is no journal, or a damaged one. Move it away, or name another with --journal.`,
    );
  if (Number(version) > VERSION)
    throw new NameError('NEWER_VERSION', `A later namecodec wrote the journal ${label}. Upgrade to read it.`);

  const end = HEADER_BYTES + Number(length);
  if (bytes.length < end) throw damaged('it is cut short');
  const body = bytes.subarray(HEADER_BYTES, end);
  if (header !== headerOf(body.length, newHash().update(body))) throw damaged('its checksum is wrong');
  // Nothing was done on the strength of a record that the header does not count yet.
  if (!/^(?:[{\0][^\n]*\n?)?$/.test(bytes.toString('latin1', end)))
    throw damaged('something was added to it');

  const lines = body.toString().split('\n');
  if (lines.pop() !== '') throw damaged('its last line has no end');
  const records: JournalRecord[] = [];
  for (const line of lines) {
    const record = parseLine(line);
    if (!isSound(record, records.at(-1))) throw damaged(`line ${records.length + 2} is not a sound record`);
    records.push(record);
  }
  return { body, records };
}
