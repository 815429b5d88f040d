// Saves what is left of a ledger whose state is lost or out of date, or that lacks a table. The danger here is an old
// table that a killed writer has left, or that somebody has put back: it may hold strings that were erased since.
import { createReadStream } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { finished } from 'node:stream/promises';
import { NameError } from '../../../base/errors.js';
import { printable } from '../../../base/messages.js';
import type { EncoderConfig } from '../../../encoder/options.js';
import { exportLines } from '../../../ledger/export.js';
import { parseObject } from '../../../ledger/records.js';
import type { Entry, Page } from '../../../ledger/store.js';
import { ioError } from '../../io-errors.js';
import { damagedFile } from '../errors.js';
import { SETTINGS_FILE, TABLES_FOLDER } from '../layout.js';
import { lastCommitted, tablesAfter } from '../rollback.js';
import { scanState } from '../scan.js';
import { listFiles, type NumberedFile, parseState, type State } from '../state.js';
import { checksumOf, type Table } from '../table.js';
import { describeLoss } from './rebuild.js';

/** The entries of one table. */
interface Layer {
  readonly number: number;
  readonly entries: readonly Entry[];
  /** If not, it may be the half that a killed writer has left. */
  readonly isFinished: boolean;
}

function finding(folder: string, complaint: string): NameError {
  return new NameError('LEDGER_DAMAGED', `In ${printable(folder)}, ${complaint}.`, { file: folder });
}

const isReadable = (path: string): Promise<boolean> =>
  finished(createReadStream(path).resume()).then(
    () => true,
    () => false,
  );

/** The newest state that can be read, in its own file or in a receipt. */
async function findBestState(folder: string, files: readonly NumberedFile[]): Promise<State | undefined> {
  const states: State[] = [];
  for (const { file, number } of files.filter(({ kind }) => kind === 'state' || kind === 'receipt')) {
    const state = await parseState(number, await readFile(join(folder, file), 'latin1').catch(() => ''));
    if (state) states.push(state);
  }
  // A file's number may lie, but a state's history holds its predecessors, and its last table has its own number.
  const newest = states.filter(
    ({ history: [id = ''] }) => !states.some(({ history }) => history.includes(id, 1)),
  );
  return newest.sort((one, other) => tablesAfter(one, files).length - tablesAfter(other, files).length)[0];
}

/** What a state would say of a table, as far as its last line tells. Without an index, it gets no checksum. */
async function describeTable(folder: string, file: string): Promise<Table> {
  const bytes = await readFile(join(folder, file));
  const indexAt = bytes.lastIndexOf('\n', -2) + 1;
  const index = bytes.subarray(indexAt);
  const items = parseObject(`{"items":${index}}`)?.items;
  const isIndex = Array.isArray(items) && items.every(Array.isArray);
  return { file, rows: Number.NaN, indexAt, checksum: isIndex ? checksumOf(index) : '' };
}

/** Takes layers from oldest to newest. A table takes in all from some older one on, which shows by the keys they share. */
function findSuperseded(layers: readonly Layer[]): Set<Layer> {
  return new Set(
    layers.flatMap(({ number, entries, isFinished }) => {
      const keys = new Set(isFinished ? entries.map(({ key }) => key) : []);
      const older = layers.filter((layer) => layer.number < number);
      const first = older.findIndex((layer) => layer.entries.some(({ key }) => keys.has(key)));
      return first < 0 ? [] : older.slice(first);
    }),
  );
}

/** The newest word on each name wins. Gives the entries, and how many of them it has retired for safety. */
function flatten(layers: readonly Layer[]): { entries: Entry[]; retired: number } {
  const superseded = findSuperseded(layers);
  const byKey = new Map<string, { entry: Entry; layer: Layer }>();
  const texts = new Set<string | null>();
  let retired = 0;
  const inOrder = layers.toReversed().sort((one, other) => Number(other.isFinished) - Number(one.isFinished));
  for (const layer of inOrder) {
    for (const entry of layer.entries) {
      const held = byKey.get(entry.key);
      // Of two tables with one number, either may have won. And even half a table shows that a string was erased.
      const mayOverrule = layer.isFinished ? layer.number === held?.layer.number : entry.text === null;
      if (held && (!mayOverrule || [entry.text, null].includes(held.entry.text))) continue;
      const isDoubtful = held || superseded.has(layer) || texts.has(entry.text);
      if (isDoubtful && entry.text !== null) retired++;
      byKey.set(entry.key, { entry: isDoubtful ? { ...entry, text: null } : entry, layer });
      texts.add(entry.text);
    }
  }
  return { entries: Array.from(byKey.values(), ({ entry }) => entry), retired };
}

/** Reads tables that no state vouches for as a whole. It holds all their entries in memory. */
async function mergeTables(
  folder: string,
  tables: readonly Table[],
  config: EncoderConfig | null,
  committed: number,
) {
  const [layers, problems]: [Layer[], NameError[]] = [[], []];
  for (const table of tables) {
    const pages: Page<unknown>[] = [];
    for await (const page of scanState(folder, { config, tables: [table] })) pages.push(page);
    problems.push(...pages.flatMap((page) => page.problems));
    const number = Number.parseInt(table.file, 10);
    const isFinished = number <= committed || table.checksum !== '';
    layers.push({ number, entries: pages.flatMap(({ entries }) => entries), isFinished });
  }
  const { entries, retired } = flatten(layers);
  const doubt =
    'no state lists the newest tables. If one of them is lost too, names may be missing anywhere, retired ones too, and erased or moved strings may be back: repeat those changes';
  problems.push(finding(folder, doubt));
  if (retired > 0)
    problems.push(
      finding(
        folder,
        `${retired} names are given as retired, since their strings may have been erased or moved`,
      ),
    );
  return { entries, problems };
}

/** `cause` is why the ledger cannot be read as usual. `lastConfig` stands in if no state is left. */
export async function* scanRemains<Config extends EncoderConfig | null>(
  folder: string,
  cause: NameError,
  lastConfig: Config,
): AsyncGenerator<Page<Config | EncoderConfig>> {
  const files = await listFiles(folder);
  const state = await findBestState(folder, files);
  const config: Config | EncoderConfig = state ? state.config : lastConfig;
  const listed = state?.tables ?? [];
  const tables: Table[] = [];
  for (const table of listed) if (await isReadable(join(folder, table.file))) tables.push(table);
  const later = tablesAfter({ tables: listed }, files).sort((one, other) => one.number - other.number);

  const missing = listed
    .filter((table) => !tables.includes(table))
    .map(({ file, rows }) => {
      const loss =
        later.length > 0
          ? 'A later table may have taken it in'
          : `${describeLoss(rows)}. Names, retired ones too, may be missing anywhere`;
      return damagedFile(join(folder, file), `is missing or cannot be read. ${loss}`);
    });
  const problems = missing.some(({ file }) => file === cause.file || cause.code === 'IO_ERROR')
    ? missing
    : [cause, ...missing];
  if (!config)
    problems.push(
      finding(folder, 'no state can be read, so the options are lost. Take the first line from a backup'),
    );
  yield { config, entries: [], problems };

  if (later.length === 0) return yield* scanState(folder, { config, tables });
  for (const { file } of later) tables.push(await describeTable(folder, file));
  yield { config, ...(await mergeTables(folder, tables, config, lastCommitted(files))) };
}

/** Exports a folder that `openLedger` has refused with `cause`. Throws that at once if it holds no table. */
export async function* exportRemains(root: string, cause: NameError): AsyncGenerator<string> {
  const folder = join(root, TABLES_FOLDER);
  const files = await listFiles(folder).catch(() => []);
  if (!files.some(({ kind }) => kind === 'table')) throw cause;
  const damage = cause.code === 'NO_LEDGER' ? damagedFile(join(root, SETTINGS_FILE), 'is missing') : cause;
  try {
    yield* exportLines({ scan: () => scanRemains(folder, damage, null) });
  } catch (error) {
    throw ioError('read', folder, error);
  }
}
