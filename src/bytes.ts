// UTF-8 that loses nothing. `TextEncoder` replaces lone surrogates; here they take three bytes, as in WTF-8.
import { pointAt } from './unicode/properties.js';

const LEAD_BITS = [0, 0xc0, 0xe0, 0xf0];
const LEAST_POINT = [0, 0x80, 0x800, 0x10000];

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

/** The inverse of `toBytes`; `undefined` for bytes that are not UTF-8. */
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
    }
    if (point > 0xffff) units.push(0xd7c0 + (point >> 10), 0xdc00 + (point & 0x3ff));
    else units.push(point);
  }
  return fromUnits(units);
}

const MOST_ARGUMENTS = 8192;

/** The string of these UTF-16 units. Much faster than adding them one by one. */
export function fromUnits(units: number[]): string {
  if (units.length <= MOST_ARGUMENTS) return String.fromCharCode.apply(null, units);
  return fromUnits(units.slice(0, MOST_ARGUMENTS)) + fromUnits(units.slice(MOST_ARGUMENTS));
}
