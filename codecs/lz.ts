// lz-string, then radix. It pays on long, repetitive strings only: an address doubles in length.
import lzString from 'lz-string';
import { type CodecContext, defineCodec, type Speller } from '../src/plugin/index.js';
import { createRadix } from './radix.js';

function decompress(bytes: Uint8Array): string | undefined {
  try {
    return lzString.decompressFromUint8Array(bytes) ?? undefined;
  } catch {
    // lz-string throws all sorts of errors at bytes that it did not write.
    return undefined;
  }
}

/** With `trim`, the zero bytes that pad the stream are left off. */
export function createLz(context: CodecContext, { trim }: { trim: boolean }): Speller {
  const { write, read } = createRadix(context);
  return {
    encode(text) {
      const bytes = lzString.compressToUint8Array(text);
      return write(trim ? bytes.subarray(0, bytes.findLastIndex((byte) => byte !== 0) + 1) : bytes);
    },
    decode(name) {
      const bytes = read(name);
      if (!bytes) return undefined;
      if (!trim) return decompress(bytes);
      // The stream is read in pairs of bytes, and its last code may reach into the padding.
      const padded = new Uint8Array(bytes.length + (bytes.length % 2) + 2);
      padded.set(bytes);
      return decompress(padded);
    },
  };
}

export const lz = defineCodec({
  id: 'lz',
  description: 'lz-string, then radix: for long, repetitive strings',
  options: ['alphabet'],
  create: (context) => createLz(context, { trim: false }),
});
