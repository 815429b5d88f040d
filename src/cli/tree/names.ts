// A file's name is any bytes. Here it is a string, in which a byte that is not UTF-8 stands as a lone surrogate
// from U+DC80 to U+DCFF, as in Python's "surrogateescape".
import { isUtf8 } from 'node:buffer';
import { collisionKey } from '../../targets/check.js';

const STRAY_BYTE = /([\udc80-\udcff])/u;
const STRAY_BYTES = new RegExp(STRAY_BYTE, 'gu');
const STRAY_OFFSET = 0xdc00;
const SEQUENCE = /[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}|[\x80-\xff]/g;

export const isText = (name: string): boolean => !STRAY_BYTE.test(name);

export function nameOf(bytes: Buffer): string {
  if (isUtf8(bytes)) return bytes.toString();
  return bytes.toString('latin1').replace(SEQUENCE, (sequence) => {
    const part = Buffer.from(sequence, 'latin1');
    return isUtf8(part)
      ? part.toString()
      : String.fromCharCode(...[...part].map((byte) => STRAY_OFFSET + byte));
  });
}

const byteOf = (stray: string): number => stray.charCodeAt(0) - STRAY_OFFSET;

export const bytesOf = (name: string): Buffer =>
  Buffer.concat(
    name.split(STRAY_BYTE).map((part, at) => (at % 2 ? Buffer.of(byteOf(part)) : Buffer.from(part))),
  );

/** Reads the bytes that are not UTF-8 as Latin-1: the likeliest guess, and one that drops no letter. */
export const guessText = (name: string): string =>
  name.replace(STRAY_BYTES, (stray) => String.fromCharCode(byteOf(stray)));

/** Equal for names that some file system takes for one, and so may turn into each other. */
export const looseKeyOf = (name: string): string => collisionKey(name, 'portable');
