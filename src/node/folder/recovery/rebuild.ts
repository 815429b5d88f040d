// Saves the entries whose name rows lie in the damaged parts of a table. Most rows there are intact, and an entry has
// both its rows in one table, so the one can vouch for the other or stand in for it.
import { createReadStream } from 'node:fs';
import { createInterface } from 'node:readline';
import { quote } from '../../../base/messages.js';
import type { EncoderConfig } from '../../../encoder/options.js';
import { asciiJson } from '../../../ledger/records.js';
import type { Entry, Page } from '../../../ledger/store.js';
import { rulesOf } from '../../../targets/check.js';
import { collisionKeyOf } from '../../../targets/compare.js';
import { damagedFile } from '../errors.js';
import { bisect } from '../merge.js';
import { entryOf, type NameRow, nameRow, prefixOf, type TextRow, textRow } from '../rows.js';
import { type Gap, scanTable, type Table } from '../table.js';

const STRING = String.raw`"[^"\\]*(?:\\.[^"\\]*)*"`;
const ROW = new RegExp(
  String.raw`\["(?:name",${STRING},${STRING},(?:${STRING}|null)|text",${STRING},${STRING})\]`,
  'g',
);

/** An entry is sure if it has two rows that agree, or one that has a checksum. */
const SURE = 2;

interface Claim {
  readonly entry: Entry;
  weight: number;
}

function parseRow(line: string): NameRow | TextRow | undefined {
  try {
    const row = JSON.parse(line);
    return asciiJson(row) === line ? row : undefined;
  } catch {
    return undefined;
  }
}

/** All that looks like a row, even if the line feed before it is lost. */
async function* findRows(path: string): AsyncGenerator<string> {
  for await (const line of createInterface(createReadStream(path, 'latin1'))) yield* line.match(ROW) ?? [];
}

/** Gives the entries that the rows claim for the gaps, and how many rows the entries outside them have. */
async function collectClaims(path: string, table: Table, config: EncoderConfig | null) {
  const gaps: Gap[] = [];
  const isInGap = (row: string): boolean =>
    (gaps[bisect(gaps, ({ upTo }) => upTo >= row)]?.after ?? row) < row;
  const rules = config && rulesOf(config.target);
  const storedKeys = new Map<string, string>();
  const keyOf = (name: string): string =>
    rules ? collisionKeyOf(name, rules) : (storedKeys.get(name) ?? name);
  const toEntry = (row: NameRow | TextRow): Entry =>
    row[0] === 'name' ? entryOf(row) : { name: row[2], key: keyOf(row[2]), text: row[1] };

  const claims = new Map<string, Claim>();
  function claim(entry: Entry, weight: number): void {
    const row = nameRow(entry);
    if (isInGap(row)) claims.set(row, { entry, weight: weight + (claims.get(row)?.weight ?? 0) });
  }

  let soundRows = 0;
  // The name rows come first, so their gaps are known when the rows of the strings come.
  for await (const lines of scanTable(path, table, (gap) => gaps.push(gap))) {
    for (const row of lines.map((line): NameRow | TextRow => JSON.parse(line))) {
      if (row[0] === 'text') claim(toEntry(row), SURE);
      else soundRows += row[3] === null ? 1 : 2;
    }
  }
  for await (const line of findRows(path)) {
    const row = isInGap(line) && parseRow(line);
    if (!row) continue;
    const entry = toEntry(row);
    if (!rules) storedKeys.set(entry.name, entry.key);
    // A row is altered if its key is not its name's, or if a sound block should hold its twin.
    if (entry.key !== keyOf(entry.name)) continue;
    if (entry.text === null) claim(entry, SURE);
    else if (isInGap(textRow(entry.text, entry.name))) claim(entry, 1);
  }
  return { claims: [...claims.values()], gaps, soundRows };
}

/** Where in the order of names these gaps lie. */
function describeGaps(gaps: readonly Gap[]): string {
  const lastName = prefixOf('text', '');
  const keyIn = (row: string): string => quote(JSON.parse(row)[1]);
  const ofNames = gaps.filter(({ after }) => after < lastName);
  const [after = '', upTo = lastName] = [ofNames[0]?.after, ofNames.at(-1)?.upTo];
  const bounds = [after && `after ${keyIn(after)}`, upTo < lastName && `up to ${keyIn(upTo)}`];
  return bounds.filter(Boolean).join(' and ') || 'anywhere';
}

/** `table.rows` may be `NaN`, and `config` null, where the state is lost. */
export async function rebuildEntries(
  path: string,
  table: Table,
  config: EncoderConfig | null,
): Promise<Omit<Page, 'config'>> {
  const { claims, gaps, soundRows } = await collectClaims(path, table, config);
  const byKey = new Map<string, Claim>();
  const texts = new Set<string | null>();
  const disputes: string[] = [];
  // Among claims of one weight, those of name rows come first. Their keys have vouched for their names.
  for (const { entry, weight } of claims.sort((one, other) => other.weight - one.weight)) {
    const rival = byKey.get(entry.key);
    if (entry.text !== null && texts.has(entry.text)) continue;
    texts.add(entry.text);
    if (!rival) byKey.set(entry.key, { entry, weight });
    else if (rival.weight < SURE) {
      disputes.push(
        `The name ${quote(entry.name)} is given as retired: it belongs to ${quote(rival.entry.text)} or ${quote(entry.text)}`,
      );
      byKey.set(entry.key, { entry: { ...entry, text: null }, weight: SURE });
    }
  }

  const entries = Array.from(byKey.values(), ({ entry }) => entry);
  const savedRows = entries.reduce((sum, { text }) => sum + (text === null ? 1 : 2), disputes.length);
  const lostRows = table.rows - soundRows - savedRows;
  const unsure = [...byKey.values()].filter(({ weight }) => weight < SURE).length;
  const findings = [
    'is damaged',
    lostRows > 0 && describeLoss(lostRows),
    lostRows === 0
      ? 'No entry is lost'
      : `Names, above all retired ones, may be missing ${describeGaps(gaps)}`,
    unsure > 0 && `Nothing vouches for ${unsure} of the entries saved, so compare them with a backup`,
    ...disputes,
  ];
  return { entries, problems: [damagedFile(path, findings.filter(Boolean).join('. '))] };
}

export const describeLoss = (rows: number): string =>
  `Rows lost: ${rows}, where an entry has two and a retired name one`;
