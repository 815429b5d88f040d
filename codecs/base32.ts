// RFC 4648, section 6, over UTF-8; but in lower case and without padding.

import { defineCodec, fromBytes, fromUnits, NameError, toBytes } from '../src/plugin/index.js';
import { valuesOf } from './shared/ascii.js';

const ALPHABET = 'abcdefghijklmnopqrstuvwxyz234567';
const UNITS = Uint8Array.from(ALPHABET, (char) => char.charCodeAt(0));
const VALUES = valuesOf(ALPHABET);

function encode(text: string): string {
  const bytes = toBytes(text);
  const units = new Array<number>(Math.ceil((bytes.length * 8) / 5));
  let length = 0;
  let pending = 0;
  let bits = 0;
  for (const byte of bytes) {
    pending = ((pending & 0xff) << 8) | byte;
    for (bits += 8; bits >= 5; bits -= 5) units[length++] = UNITS[(pending >> (bits - 5)) & 31] ?? 0;
  }
  if (bits > 0) units[length] = UNITS[(pending << (5 - bits)) & 31] ?? 0;
  return fromUnits(units);
}

/** Accepts only what `encode` writes. */
function decode(name: string): string | undefined {
  const bytes = new Array<number>(Math.floor((name.length * 5) / 8));
  let length = 0;
  let pending = 0;
  let bits = 0;
  let allBits = 0;
  for (let index = 0; index < name.length; index++) {
    const value = VALUES[name.charCodeAt(index)] ?? -1;
    if (value < 0) return undefined;
    pending = ((pending & 0xff) << 5) | value;
    bits += 5;
    if (bits >= 8) {
      bits -= 8;
      const byte = (pending >> bits) & 0xff;
      bytes[length++] = byte;
      allBits |= byte;
    }
  }
  const endsClean = bits < 5 && (pending & ((1 << bits) - 1)) === 0;
  if (!endsClean) return undefined;
  return allBits < 0x80 ? fromUnits(bytes) : fromBytes(bytes);
}

export const base32 = defineCodec({
  id: 'base32',
  description: 'RFC 4648 base 32: uniform and opaque',
  trusted: true,
  create({ keeps, target }) {
    if ([...ALPHABET].every(keeps)) return { encode, decode, recognize: decode };
    throw new NameError(
      'BAD_OPTIONS',
      `base32 needs a-z and 2-7, which ${target} lacks. Use radix or compact.`,
      {
        option: 'codec',
      },
    );
  },
});
