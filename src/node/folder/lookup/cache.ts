// The blocks that were read last, in one buffer that is written round and round. Kept as objects, they would outlive
// the young generation and then die, and the heap would grow to several times their size.
import type { Block } from '../table.js';

/** Enough for 200,000 entries. The system gives memory only to the part that is used. */
const CACHE_BYTES = 24 << 20;

export interface Cache {
  /** The bytes hold good only until the next `set`. */
  get(block: Block): Buffer | undefined;
  set(block: Block, bytes: Buffer): void;
}

export function createCache(): Cache {
  /** Where each block starts, counting the bytes of all rounds. */
  const positions = new WeakMap<Block, number>();
  let ring: Buffer | undefined;
  let end = 0;
  return {
    get(block) {
      const position = positions.get(block);
      if (position === undefined || end - position > CACHE_BYTES) return undefined;
      const start = position % CACHE_BYTES;
      return ring?.subarray(start, start + block.length);
    },
    set(block, bytes) {
      if (bytes.length > CACHE_BYTES) return;
      const room = CACHE_BYTES - (end % CACHE_BYTES);
      if (bytes.length > room) end += room;
      ring ??= Buffer.allocUnsafeSlow(CACHE_BYTES);
      positions.set(block, end);
      end += bytes.copy(ring, end % CACHE_BYTES);
    },
  };
}
