// A store costs much for each call and little for each entry, so all work reaches it in batches.
import { NameError, type Outcome } from '../base/errors.js';
import { printable, quote } from '../base/messages.js';
import { ANYTHING, isRecord, requireFields } from '../base/validate.js';
import type { EncodeOptions, Wish } from './site-ledger.js';

/** Large enough to hide the cost of a commit, and small enough not to keep other writers waiting. */
const BATCH_SIZE = 2000;

export const isString = (value: unknown): value is string => typeof value === 'string';

/** An item that is neither is left for its lookup to refuse. */
export const toWish = (item: string | Wish): Wish =>
  isRecord(item) && 'text' in item ? (item as Wish) : { text: item as string };

/** Anything but an object is ignored, since `texts.map(ledger.encode)` passes an index here. */
export function likeOf(options: EncodeOptions | undefined): string | undefined {
  if (!isRecord(options as unknown)) return undefined;
  requireFields('option', options, { like: ANYTHING });
  return options?.like;
}

export type Sequence<Item> = Iterable<Item> | AsyncIterable<Item>;

const notAList = (value: unknown): NameError =>
  new NameError('BAD_INPUT', `Pass a list, not ${quote(value)}.`);

export function requireArray(value: unknown): void {
  if (!Array.isArray(value)) throw notAList(value);
}

/** A string can be iterated too, but is never what the caller meant. */
export function requireSequence(value: unknown): void {
  if (typeof value !== 'object' || !value || !(Symbol.iterator in value || Symbol.asyncIterator in value)) {
    throw notAList(value);
  }
}

/** A failure of the caller's stream becomes a `NameError`, so that no store takes it for its own and tries again. */
export async function* inBatches<Item>(items: Sequence<Item>): AsyncGenerator<Item[]> {
  let batch: Item[] = [];
  try {
    for await (const item of items) {
      batch.push(item);
      if (batch.length < BATCH_SIZE) continue;
      yield batch;
      batch = [];
    }
  } catch (cause) {
    if (cause instanceof NameError) throw cause;
    const reason = printable(cause instanceof Error ? cause.message : String(cause));
    throw new NameError('IO_ERROR', `Cannot read the input: ${reason}`, { cause });
  }
  if (batch.length > 0) yield batch;
}

export async function mapBatches<Item, Result>(
  items: readonly Item[],
  convert: (batch: readonly Item[]) => Promise<Result[]>,
): Promise<Result[]> {
  requireArray(items);
  const results: Result[] = [];
  for (let start = 0; start < items.length; start += BATCH_SIZE) {
    // `Array.from` makes a hole an `undefined`, which gets its error like any other bad item.
    results.push(...(await convert(Array.from(items.slice(start, start + BATCH_SIZE)))));
  }
  return results;
}

/** Makes a call for one item out of a call for many. Calls that are made together, as by `Promise.all`, share a batch. */
export function shareBatches<Item, Value>(
  convertAll: (items: readonly Item[]) => Promise<Outcome<Value>[]>,
): (item: Item) => Promise<Value> {
  let open: { items: Item[]; outcomes: Promise<Outcome<Value>[]> } | undefined;

  async function convertSoon(items: readonly Item[]): Promise<Outcome<Value>[]> {
    await Promise.resolve();
    open = undefined;
    return mapBatches(items, convertAll);
  }

  return async (item) => {
    if (!open) {
      const items: Item[] = [];
      open = { items, outcomes: convertSoon(items) };
    }
    const index = open.items.push(item) - 1;
    const outcome = (await open.outcomes)[index];
    if (outcome instanceof NameError) throw outcome;
    return outcome as Value;
  };
}
