// "The mask of capitals".
import { digitOf } from './numerals.js';
import type { Terms } from './terms.js';
import { isCapital, isSmall, toCapitals } from './unicode.js';

export const MASK_LETTERS = 'bcdfghjklmnpqrst';

export function applyMask(text: string, mask: string, terms: Terms, countsBeyondAscii: boolean) {
  const groups = [...mask.toLowerCase()].map((letter) => digitOf(letter, [...MASK_LETTERS]));
  const bits = groups.flatMap((group) => [...group.toString(2).padStart(4, '0')]);
  const nextBit = () => bits.shift() === '1';
  const form = mask.toLowerCase() === 'l' ? 'all' : nextBit() ? 'styles' : 'initials';
  terms.reach(`mask of ${form}`);

  /** Reads a word's bits, and gives the test of whether the letter at a place in it is a capital. */
  function nextWord(): (place: number) => boolean {
    if (form === 'all') return () => true;
    if (!nextBit()) return () => false;
    if (form === 'initials' || !nextBit()) return (place) => place === 0;
    if (!nextBit()) return () => true;
    terms.reach('mask of single letters');
    return nextBit;
  }

  let result = '';
  let place = 0;
  let isRaised = (_place: number) => false;
  for (const character of text) {
    if ((character < '\x80' || countsBeyondAscii) && (isSmall(character) || isCapital(character))) {
      if (place === 0) isRaised = nextWord();
      result += isRaised(place++) ? toCapitals(character) : character;
    } else {
      place = 0;
      result += character;
    }
  }
  return result;
}
