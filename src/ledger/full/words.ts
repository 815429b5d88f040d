// The part of a string that a candidate starts with. The ledger remembers the string, so unlike a codec this may
// drop whatever a name cannot hold, where an escape would only be noise: `Zoë O'Neil` gives `zoe-oneil`.
import type { CodecContext } from '../../plugin/codec.js';
import { lowerCase } from '../../unicode/casing.js';

/** Stands for a dropped character while the words are built. No name can hold it. */
const GAP = '\0';
const VANISHING = /['’]|[\u0300-\u036f]/;
const PUNCTUATION_OR_JOINER = /[\0-/:-@[-`{-\x7f]|\u200c|\u200d/;
/** The common Latin letters that are not an ASCII letter with an accent. */
const IN_ASCII: Readonly<Record<string, string>> = {
  ß: 'ss',
  æ: 'ae',
  œ: 'oe',
  ø: 'o',
  đ: 'd',
  ð: 'd',
  þ: 'th',
  ł: 'l',
  ı: 'i',
};

export function trimPunctuation(text: string): string {
  let [start, end] = [0, text.length];
  while (start < end && PUNCTUATION_OR_JOINER.test(text.charAt(start))) start++;
  while (start < end && PUNCTUATION_OR_JOINER.test(text.charAt(end - 1))) end--;
  return text.slice(start, end);
}

export function createWords({
  keeps,
  accepts,
  findUnsafe,
  alphabet,
}: CodecContext): (text: string) => string {
  const keepsAscii = Array.from({ length: 0x80 }, (_, unit) => keeps(String.fromCharCode(unit)));
  const keepsCapitals = keeps('A');
  const joint = alphabet.includes('-') ? '-' : '';

  function substitute(char: string): string {
    if (VANISHING.test(char)) return '';
    const letters = IN_ASCII[lowerCase(char)] ?? char.normalize('NFD').charAt(0);
    return /^[a-z]+$/i.test(letters) && [...letters].every((letter) => keeps(letter)) ? letters : GAP;
  }

  return (source) => {
    const text = keepsCapitals ? source : lowerCase(source);
    const unsafe = findUnsafe(text);
    let words = '';
    let index = 0;
    for (const char of text) {
      const stays = keepsAscii[char.charCodeAt(0)] ?? (accepts(char) && !unsafe.has(index));
      words += stays ? char : substitute(char);
      index += char.length;
    }
    return trimPunctuation(words.replace(/[\0 ._-]+/g, (run) => (run.includes(GAP) ? joint : run)));
  };
}
