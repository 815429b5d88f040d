import { isAscii, pointAt, widthOf } from '../base/text.js';
import { has, KNOWN } from './properties.js';

// NFC makes `;`, a backtick and `K` of these, so whoever typed one would get another person's name.
const BECOME_ASCII = [0x37e, 0x1fef, 0x212a];

/**
 * NFC as Unicode 12.1 has it, except that nothing beyond ASCII becomes ASCII. Unicode promises that the normal
 * form of known characters never changes, so the runtime is trusted with those, and with no others.
 */
export function compose(text: string): string {
  if (isAscii(text) || text.normalize('NFC') === text) return text;
  let composed = '';
  let copied = 0;
  for (let index = 0; index < text.length; ) {
    const point = pointAt(text, index);
    const end = index + widthOf(point);
    if (!has(point, KNOWN) || BECOME_ASCII.includes(point)) {
      composed += text.slice(copied, index).normalize('NFC') + text.slice(index, end);
      copied = end;
    }
    index = end;
  }
  return composed + text.slice(copied).normalize('NFC');
}
