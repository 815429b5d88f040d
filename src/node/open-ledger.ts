import { resolve } from 'node:path';
import { NameError } from '../base/errors.js';
import { printable } from '../base/messages.js';
import type { EncoderOptions } from '../encoder/options.js';
import { assembleLedger, type Ledger, type LedgerEntry, parseEntry } from '../ledger/ledger.js';
import { SETTINGS_KEY } from '../ledger/settings.js';
import { damaged } from '../ledger/store.js';
import { createFolderStore } from './folder-store.js';
import { requirePath } from './io-errors.js';

export interface FolderLedger extends Ledger {
  /** Every stored name with its string, in no useful order. If one is damaged, throws after all the others. */
  entries(): AsyncGenerator<LedgerEntry>;
  /** Reads every entry, and checks that its string still leads to its name. */
  verify(): Promise<{ readonly entries: number; readonly problems: readonly NameError[] }>;
}

/** Opens the ledger in a folder, or makes one there. Without options, it takes those that the ledger has recorded. */
export async function openLedger(folder: string, options?: EncoderOptions): Promise<FolderLedger> {
  requirePath(folder);
  const store = createFolderStore(resolve(folder));
  const { hasSettings, hasEntries, hasOthers } = await store.survey();
  if (!hasSettings && hasEntries) throw damaged(store.locate(SETTINGS_KEY), 'is missing');
  if (!hasSettings && hasOthers) {
    const message = `${printable(folder)} holds other files, and no ledger. Choose a new or empty folder.`;
    throw new NameError('IO_ERROR', message, { file: folder });
  }
  const { ledger, keyOf, find } = await assembleLedger(store, options);

  async function* scan(): AsyncGenerator<{ file: string; entry: LedgerEntry | undefined }> {
    for await (const { file, record } of store.records()) {
      const entry = await parseEntry(record);
      yield { file, entry: entry && store.locate(keyOf(entry.name)) === file ? entry : undefined };
    }
  }

  return Object.freeze({
    ...ledger,
    async *entries() {
      let firstDamaged: string | undefined;
      for await (const { file, entry } of scan()) {
        if (entry) yield entry;
        else firstDamaged ??= file;
      }
      if (firstDamaged) throw damaged(firstDamaged);
    },
    async verify() {
      const problems: NameError[] = [];
      let entries = 0;
      for await (const { file, entry } of scan()) {
        entries++;
        if (!entry) problems.push(damaged(file));
        else if ((await find(entry.text)) !== entry.name) {
          problems.push(damaged(file, 'cannot be reached, because an entry before it is missing'));
        }
      }
      return { entries, problems };
    },
  });
}
