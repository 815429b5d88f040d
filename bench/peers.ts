// The other schemes, each made to write a lower-case name.
import { createRequire } from 'node:module';
import { Smaz } from '@remusao/smaz';
import { generate } from '@remusao/smaz-generate';
import baseX from 'base-x';
import lzString from 'lz-string';

interface Unishox {
  unishox2_compress_simple(text: string, length: number, output: Uint8Array): number;
}
const unishox: Unishox = createRequire(import.meta.url)('unishox2.siara.cc');

export const base36 = baseX('0123456789abcdefghijklmnopqrstuvwxyz');

export const trainSmaz = (strings: string[]): Smaz =>
  new Smaz(generate(strings, { maxNgram: 12, debug: () => undefined }));

export const lzName = (text: string): string => base36.encode(lzString.compressToUint8Array(text));

export const hexName = (text: string): string =>
  text.replace(/[^a-z0-9]+/g, (run) => Buffer.from(run).toString('hex').replace(/../g, '-$&'));

export function unishoxName(text: string): string {
  const bytes = new Uint8Array(4 * text.length + 16);
  // Unishox2 prints debugging output, and has no switch for that.
  const { log } = console;
  console.log = () => undefined;
  const length = unishox.unishox2_compress_simple(text, text.length, bytes);
  console.log = log;
  return base36.encode(bytes.subarray(0, length));
}
