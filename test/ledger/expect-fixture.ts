import { readFileSync } from 'node:fs';
import { expect } from 'vitest';
import { fromRoot } from '../support/scratch.js';
import { collect } from './places.js';

export const FIXTURE_LINES = readFileSync(fromRoot('test/fixtures/ledger-format-2.jsonl'), 'utf8')
  .trimEnd()
  .split('\n');

/** The fixtures of format 2 are one ledger: as a folder, as SQL and as an export. It must open whole, and go on. */
export async function expectFixture(ledger) {
  const [{ config }, ...entries] = FIXTURE_LINES.slice(0, -1).map((line) => JSON.parse(line));
  const owned = entries.filter(({ text }) => text !== null);
  expect(ledger.config).toEqual(config);
  expect(await ledger.encodeAll(owned.map(({ text }) => text))).toEqual(owned.map(({ name }) => name));
  expect(await ledger.decodeAll(owned.map(({ name }) => name))).toEqual(owned.map(({ text }) => text));
  expect((await collect(ledger.export())).sort()).toEqual(FIXTURE_LINES.toSorted());
  // `johnsmit` is retired, and `johnsmi2` taken.
  expect(await ledger.encode('john.smith@example.com')).toBe('johnsmi3');
  expect(await ledger.verify()).toEqual({ entries: entries.length + 1, problems: [] });
}
