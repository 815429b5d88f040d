// A Bloom filter of the keys and strings in one block. Most lookups are for what a table does not hold, and in a
// large ledger the filters of all blocks fit in memory where their rows do not.

/** A block has about 150 rows, so one lookup in a hundred reads it in vain. */
const BITS_PER_PROBE = 11;
const FILTER_BYTES = (1 << BITS_PER_PROBE) / 8;
const PROBES = 3;
/** Where a row's key or string starts, after `["name","` or `["text","`. */
const WANTED_AT = 9;
const [QUOTE, BACKSLASH] = [0x22, 0x5c];

/** The FNV-1a hash of a row's kind and of its key or string. The row, or its prefix, is in `text` at `start`. */
export function hashRow(text: string, start = 0): number {
  let hash = text.charCodeAt(start + 2);
  for (let at = start + WANTED_AT; ; at++) {
    const code = text.charCodeAt(at);
    if (code === QUOTE || at >= text.length) return hash;
    if (code === BACKSLASH) at++;
    hash = Math.imul(hash ^ code, 0x01000193);
  }
}

const bitOf = (hash: number, probe: number): number =>
  Math.imul(hash ^ (hash >>> 15) ^ probe, 0x9e3779b1 + probe * 0x3c6ef372) >>> (32 - BITS_PER_PROBE);

export interface Filters {
  learn(block: number, bytes: Buffer): void;
  /** Always true of a block that it has not learnt. */
  mayHold(block: number, hash: number): boolean;
}

/** The filters of a table's blocks. */
export function createFilters(blocks: number): Filters {
  const bits = new Uint8Array(blocks * FILTER_BYTES);
  const isLearnt = new Uint8Array(blocks);
  return {
    learn(block, bytes) {
      if (isLearnt[block]) return;
      const rows = bytes.toString('latin1');
      for (let start = 0; start < rows.length; start = rows.indexOf('\n', start) + 1) {
        const hash = hashRow(rows, start);
        for (let probe = 0; probe < PROBES; probe++) {
          const bit = bitOf(hash, probe);
          (bits[block * FILTER_BYTES + (bit >> 3)] as number) |= 1 << (bit & 7);
        }
      }
      isLearnt[block] = 1;
    },
    mayHold(block, hash) {
      for (let probe = 0; isLearnt[block] && probe < PROBES; probe++) {
        const bit = bitOf(hash, probe);
        if (!((bits[block * FILTER_BYTES + (bit >> 3)] as number) & (1 << (bit & 7)))) return false;
      }
      return true;
    },
  };
}
