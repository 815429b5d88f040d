import { isAscii, pointAt, widthOf } from '../base/text.js';
import { COMBINING, has, KNOWN } from './properties.js';

// NFC makes `;`, a backtick and `K` of these, so whoever typed one would get another person's name.
const BECOME_ASCII = [0x37e, 0x1fef, 0x212a];
// No language needs more marks in a row, and putting them in order takes quadratic time.
const MOST_MARKS = 31;

/** Where the run of marks that starts at `index` ends, and whether it is too long to compose. */
function marksFrom(text: string, index: number): { end: number; isTooLong: boolean } {
  let [end, count] = [index, 0];
  for (; has(pointAt(text, end), COMBINING); count++) end += widthOf(pointAt(text, end));
  return { end, isTooLong: count > MOST_MARKS };
}

/**
 * NFC as Unicode 12.1 has it, except that nothing beyond ASCII becomes ASCII. Unicode promises that the normal
 * form of known characters never changes, so the runtime is trusted with those, and with no others.
 */
export function compose(text: string): string {
  if (isAscii(text)) return text;
  let composed = '';
  let copied = 0;
  for (let index = 0, end = 0; index < text.length; index = end) {
    const point = pointAt(text, index);
    end = index + widthOf(point);
    if (point < 0x80) continue;
    let stays = !has(point, KNOWN) || BECOME_ASCII.includes(point);
    if (has(point, COMBINING)) ({ end, isTooLong: stays } = marksFrom(text, index));
    if (!stays) continue;
    composed += text.slice(copied, index).normalize('NFC') + text.slice(index, end);
    copied = end;
  }
  return composed + text.slice(copied).normalize('NFC');
}
