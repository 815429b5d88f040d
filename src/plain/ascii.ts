// Letters in ASCII, for the targets that take no others.
import { lazyRegExp, pointAt } from '../base/text.js';
import { parseNumbers } from '../unicode/properties.js';
import { SPELLINGS, STEPS } from './ascii.generated.js';

const letterOrDigit = lazyRegExp('[\\p{L}\\p{N}]');
const accents = lazyRegExp('[\\p{M}·ʼʾːˑ]', 'gu');

let table: Map<number, string> | undefined;

function unpack(): Map<number, string> {
  const spellings = SPELLINGS.split(',');
  let point = 0;
  return new Map(
    parseNumbers(STEPS).map((step, index) => {
      point += step;
      return [point, spellings[index] ?? ''];
    }),
  );
}

function lookUp(letter: string): string | undefined {
  table ??= unpack();
  const small = letter.toLowerCase();
  const ascii = small.length === letter.length ? table.get(pointAt(small)) : undefined;
  return small === letter ? ascii : ascii?.replace(/^./, (first) => first.toUpperCase());
}

/**
 * A Latin, Greek or Cyrillic letter, or a variant of a letter or digit: `Ж` gives `Zh`, and `²` gives `2`. A letter
 * that stands for no sound of its own, such as `ь`, gives the empty string. Anything else gives `undefined`.
 */
export function toAscii(char: string): string | undefined {
  if (!letterOrDigit().test(char)) return undefined;
  const ascii =
    lookUp(char) ??
    char
      .normalize('NFKD')
      .replace(accents(), '')
      .replace(/./gu, (part) => lookUp(part) ?? part);
  return /^[a-z0-9]*$/i.test(ascii) ? ascii : undefined;
}
