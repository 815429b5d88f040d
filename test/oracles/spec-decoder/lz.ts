// "lz": from the bytes to the text.
import { Refusal } from './refusal.js';

export function decompress(bytes: readonly number[]) {
  const bits = bytes.map((byte) => byte.toString(2).padStart(8, '0')).join('');
  let at = 0;
  function readBits(count: number) {
    // `auto` drops trailing zero bytes, so the end code may lie partly past the last byte.
    if (at >= bits.length) throw new Refusal('the stream has no end code');
    let number = 0;
    for (let place = 0; place < count; place++) if (bits[at++] === '1') number += 2 ** place;
    return number;
  }

  const entries = ['', '', ''];
  let text = '';
  let previous = '';
  for (;;) {
    let code = readBits(entries.length.toString(2).length);
    if (code === 2) return text;
    if (code < 2) code = entries.push(String.fromCharCode(readBits(code === 0 ? 8 : 16))) - 1;
    const current = code === entries.length && previous ? previous + previous[0] : entries[code];
    if (current === undefined) throw new Refusal('no such entry');
    if (previous) entries.push(previous + current[0]);
    text += current;
    previous = current;
  }
}
