// Entries as rows of tables. An entry has one row that sorts by its name and one that sorts by its string, so that
// it can be found both ways.

import { asciiJson } from '../../ledger/records.js';
import type { Entry } from '../../ledger/store.js';

export type NameRow = ['name', key: string, name: string, text: string | null];
export type TextRow = ['text', text: string, name: string];

export const nameRow = ({ key, name, text }: Entry): string =>
  asciiJson(['name', key, name, text] satisfies NameRow);
export const textRow = (text: string, name: string): string =>
  asciiJson(['text', text, name] satisfies TextRow);

export const rowsOf = (entry: Entry): string[] =>
  entry.text === null ? [nameRow(entry)] : [nameRow(entry), textRow(entry.text, entry.name)];

export const entryOf = ([, key, name, text]: NameRow): Entry => ({ name, key, text });

/** What the row of a key or a string starts with, and no other row does. */
export const prefixOf = (kind: 'name' | 'text', wanted: string): string => `["${kind}",${asciiJson(wanted)},`;
