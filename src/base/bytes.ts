// UTF-8 that loses nothing. `TextEncoder` replaces lone surrogates; here they take three bytes, as in WTF-8.
import { fromUnits, pointAt, pushPoint } from './text.js';

const LEAD_BITS = [0, 0xc0, 0xe0, 0xf0];
const LEAST_POINT = [0, 0x80, 0x800, 0x10000];
const HIGH_SURROGATES = 0xd800 >> 10;
const LOW_SURROGATES = 0xdc00 >> 10;

/** The UTF-8 bytes of any string, lone surrogates included. */
export function toBytes(text: string): number[] {
  const bytes: number[] = [];
  for (let index = 0; index < text.length; index++) {
    const unit = text.charCodeAt(index);
    if (unit < 0x80) {
      bytes.push(unit);
      continue;
    }
    const point = pointAt(text, index);
    const following = point < 0x800 ? 1 : point < 0x10000 ? 2 : 3;
    if (following === 3) index++;
    bytes.push((LEAD_BITS[following] ?? 0) | (point >> (6 * following)));
    for (let shift = 6 * following - 6; shift >= 0; shift -= 6) bytes.push(0x80 | ((point >> shift) & 0x3f));
  }
  return bytes;
}

/** The inverse of `toBytes`; `undefined` for bytes that it never writes. */
export function fromBytes(bytes: ArrayLike<number>): string | undefined {
  const units: number[] = [];
  for (let index = 0; index < bytes.length; ) {
    let point = bytes[index++] ?? 0;
    if (point >= 0x80) {
      if (point < 0xc0 || point >= 0xf8) return undefined;
      const following = point < 0xe0 ? 1 : point < 0xf0 ? 2 : 3;
      point &= 0x3f >> following;
      for (let count = 0; count < following; count++) {
        const byte = bytes[index++] ?? 0;
        if ((byte & 0xc0) !== 0x80) return undefined;
        point = (point << 6) | (byte & 0x3f);
      }
      if (point < (LEAST_POINT[following] ?? 0) || point > 0x10ffff) return undefined;
      // The halves of a pair are never written apart.
      if (point >> 10 === LOW_SURROGATES && (units.at(-1) ?? 0) >> 10 === HIGH_SURROGATES) return undefined;
    }
    pushPoint(units, point);
  }
  return fromUnits(units);
}
