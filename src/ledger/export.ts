// A whole ledger as JSON lines. The last line vouches for the others, because a ledger made from a backup that was
// cut short or altered would give names to the wrong people.
import { sha256 } from '@noble/hashes/sha2.js';
import { salvage } from './audit.js';
import { asciiJson } from './records.js';
import { type Entry, FULL_FORMAT, type Page } from './store.js';

export const headerLine = (config: object | null): string => asciiJson({ format: FULL_FORMAT, config });
export const entryLine = ({ name, text }: Entry): string => asciiJson({ name, text });

/** The checksum of a set of lines. It does not depend on their order, which differs between stores. */
export function createChecksum(): { add(line: string): string; result(): string } {
  const encoder = new TextEncoder();
  let sum = 0n;
  return {
    add(line) {
      sum ^= new DataView(sha256(encoder.encode(line)).buffer).getBigUint64(0);
      return line;
    },
    result: () => sum.toString(16).padStart(16, '0'),
  };
}

export async function* exportLines(store: {
  scan(): AsyncIterable<Page<object | null>>;
}): AsyncGenerator<string> {
  const checksum = createChecksum();
  let count: number | undefined;
  for await (const { config, entries } of salvage(store.scan())) {
    if (count === undefined) yield checksum.add(headerLine(config));
    count = (count ?? 0) + entries.length;
    for (const entry of entries) yield checksum.add(entryLine(entry));
  }
  yield asciiJson({ entries: count, checksum: checksum.result() });
}
