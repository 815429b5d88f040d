// The part of a string that a candidate starts with. The ledger remembers the string, so unlike a codec this may
// drop whatever a name cannot hold, where an escape would only be noise: `Zoë O'Neil` gives `zoe-oneil`.
import type { CodecContext } from '../plugin/codec.js';
import { lowerCase } from '../unicode/casing.js';

/** Stands for a dropped character while the words are built. No name can hold it. */
const GAP = '\0';
const VANISHING = /['’]|[\u0300-\u036f]/;
const PUNCTUATION_OR_JOINER = /[\0-/:-@[-`{-\x7f]|\u200c|\u200d/;
/** The common Latin, Cyrillic and Greek letters that are not another letter with an accent, each with its ASCII. */
const IN_ASCII = new Map(
  [
    'ßss æae œoe øo đd ðd þth łl ıi',
    'аa бb вv гg ґg дd еe єe жzh зz иi іi кk лl мm нn оo пp рr сs тt уu фf хkh цts чch шsh щshch ъ ыy ь эe юyu яya',
    'αa βv γg δd εe ζz ηi θth ιi κk λl μm νn ξx οo πp ρr σs ςs τt υy φf χch ψps ωo',
  ].flatMap((line) => line.split(' ').map((pair) => [pair.charAt(0), pair.slice(1)])),
);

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
    const base = char.normalize('NFD').charAt(0);
    const letters = IN_ASCII.get(lowerCase(base)) ?? base;
    return /^[a-z]*$/i.test(letters) && [...letters].every((letter) => keeps(letter)) ? letters : GAP;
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
