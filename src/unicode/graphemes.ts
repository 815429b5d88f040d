// Where text can be cut without splitting what a reader sees as one character. `Intl.Segmenter` knows better, but
// its answers change with the runtime, and names must not.
import { pointAt } from '../base/text.js';
import { COMBINING, has, SHAPING } from './properties.js';

// The vowel AM of Thai and Lao, half-width voicing marks, skin tones, and the tags that spell a region's flag.
const CLINGS = /^(?:[\u0e33\u0eb3\uff9e\uff9f\u{e0020}-\u{e007f}]|[\u{1f3fb}-\u{1f3ff}])/u;
// The zero-width joiner, and the viramas that join two Indic consonants.
const JOINS_NEXT = [0x200d, 0x94d, 0x9cd, 0xacd, 0xb4d, 0xc4d, 0xd4d];

const isRegionalIndicator = (point: number): boolean => point >= 0x1f1e6 && point <= 0x1f1ff;

/** Flags are pairs of regional indicators, so only counting tells where one ends. */
function isInsideFlag(text: string, index: number): boolean {
  let start = index;
  while (isRegionalIndicator(pointAt(text, start - 2))) start -= 2;
  return (index - start) % 4 !== 0;
}

export function canCut(text: string, index: number): boolean {
  const [before, point] = [pointAt(text, index - 1), pointAt(text, index)];
  if (before < 0x80 && point < 0x80) return true;
  if (before > 0xffff || JOINS_NEXT.includes(before)) return false;
  if (isRegionalIndicator(point)) return !isInsideFlag(text, index);
  return !has(point, COMBINING | SHAPING) && !CLINGS.test(text.slice(index, index + 2));
}
