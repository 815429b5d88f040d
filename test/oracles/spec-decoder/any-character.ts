// "Any character".
import type { Fraction } from './fraction.js';
import type { Terms } from './terms.js';

/** Gives the reader of one text's characters, which gives '' at the end. */
export function anyCharacters(fraction: Fraction, terms: Terms) {
  const block = { name: 'the block', weight: 2, first: 0x80, last: 0xff };
  const ranges = [
    { name: 'the end', weight: 1, first: 0, last: 0 },
    { name: 'ASCII', weight: 4, first: 0, last: 0x7f },
    block,
    { name: 'two bytes', weight: 1, first: 0x80, last: 0x7ff },
    { name: 'kana', weight: 1, first: 0x3000, last: 0x30ff },
    { name: 'Han', weight: 1, first: 0x4e00, last: 0x9fff },
    { name: 'Hangul', weight: 1, first: 0xac00, last: 0xd7a3 },
    { name: 'three bytes', weight: 1, first: 0x800, last: 0xffff },
    { name: 'four bytes', weight: 1, first: 0x10000, last: 0x10ffff },
  ];

  return () => {
    const range = ranges[fraction.pick(ranges.map(({ weight }) => weight))];
    terms.reach(`range of ${range.name}`);
    if (range === ranges[0]) return '';
    const point = range.first + fraction.uniform(range.last - range.first + 1);
    range.weight += 4;
    if (point > 0x7f) {
      block.first = point - (point % 128);
      block.last = block.first + 127;
    }
    return String.fromCodePoint(point);
  };
}
