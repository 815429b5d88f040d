// A folder of format 1, behind the same face as a full ledger.
import { NameError, type Outcome } from '../../../base/errors.js';
import { printable } from '../../../base/messages.js';
import type { EncoderOptions } from '../../../encoder/options.js';
import { likeOf, requireArray, toWish } from '../../../ledger/batches.js';
import { damaged, needsUpgrade } from '../../../ledger/errors.js';
import { assembleLedger } from '../../../ledger/format-1/ledger.js';
import type { EncodeOptions, SiteLedger } from '../../../ledger/site-ledger.js';
import { readSettings } from '../layout.js';
import { createFormat1Store, scanEntries } from './store.js';

/** How long an open ledger may take to notice an upgrade. Most names need no disk, and should stay that fast. */
export const NOTICE_MS = 20;

/** Gives a function that throws once the ledger has been upgraded. */
function watchForUpgrade(root: string): (mustLook: boolean) => Promise<void> {
  let lastSeen = Number.NEGATIVE_INFINITY;
  return async (mustLook) => {
    const now = performance.now();
    if (!mustLook && now - lastSeen < NOTICE_MS) return;
    // Whatever else is wrong with the settings is for the next opening to report.
    if ((await readSettings(root).catch(() => undefined))?.format === 2) {
      const message = `The ledger ${printable(root)} has been upgraded since it was opened. Open it again.`;
      throw new NameError('LEDGER_MISMATCH', message, { file: root });
    }
    lastSeen = now;
  };
}

async function eachOf<Item>(
  items: readonly Item[],
  convert: (item: Item) => Promise<string>,
): Promise<Outcome<string>[]> {
  requireArray(items);
  const outcomes: Outcome<string>[] = [];
  for (const item of items) {
    try {
      outcomes.push(await convert(item));
    } catch (error) {
      if (!(error instanceof NameError) || error.code === 'LEDGER_MISMATCH') throw error;
      outcomes.push(error);
    }
  }
  return outcomes;
}

export async function openFormat1(root: string, options: EncoderOptions | undefined): Promise<SiteLedger> {
  const { ledger, keyOf, find } = await assembleLedger(createFormat1Store(root), options);
  const requireFormat1 = watchForUpgrade(root);

  const watched =
    (convert: (item: string) => Promise<string>) =>
    async (item: string): Promise<string> => {
      await requireFormat1(false);
      return convert(item).catch(async (error) => {
        if (error?.code === 'IO_ERROR' || error?.code === 'NOT_IN_LEDGER') await requireFormat1(true);
        throw error;
      });
    };
  const [encode, decode] = [watched(ledger.encode), watched(ledger.decode)];

  const refuse = (): Promise<never> => Promise.reject(needsUpgrade(root));

  return Object.freeze<SiteLedger>({
    format: 1,
    config: ledger.config,
    async encode(text: string, options?: EncodeOptions) {
      return likeOf(options) ? refuse() : encode(text);
    },
    decode,
    async encodeAll(items) {
      requireArray(items);
      const wishes = Array.from(items, toWish);
      return wishes.some(({ like }) => like) ? refuse() : eachOf(wishes, ({ text }) => encode(text));
    },
    decodeAll: (names) => eachOf(names, decode),
    async *entries() {
      await requireFormat1(true);
      let firstDamaged: string | undefined;
      for await (const { file, entry } of scanEntries(root, keyOf)) {
        if (entry) yield entry;
        else firstDamaged ??= file;
      }
      if (firstDamaged) throw damaged(firstDamaged);
    },
    async verify() {
      await requireFormat1(true);
      const problems: NameError[] = [];
      let entries = 0;
      for await (const { file, entry } of scanEntries(root, keyOf)) {
        entries++;
        if (!entry) problems.push(damaged(file));
        else if ((await find(entry.text)) !== entry.name) {
          problems.push(damaged(file, 'cannot be reached, because an entry before it is missing'));
        }
      }
      return { entries, problems };
    },
    find: refuse,
    pin: refuse,
    pinAll: refuse,
    rename: refuse,
    move: refuse,
    forget: refuse,
    configure: refuse,
    async *export() {
      yield refuse();
    },
  });
}
