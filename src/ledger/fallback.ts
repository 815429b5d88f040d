// The names that a ledger without `plain` falls back on, where the codec's is too long or taken. They are the
// forerunners of plain names, and know fewer letters. Sites expect the same of every release, so they stay as they are.
import type { Pipeline } from '../encoder/pipeline.js';
import { afterDigit, type Candidates, createCandidates, cutsNumber, LEAD } from '../plain/candidates.js';
import { GAP, joinWords, trim } from '../plain/words.js';
import { lowerCase } from '../unicode/casing.js';

const VANISHING = /['\u2019]|[\u0300-\u036f]/;
/** The common Latin, Cyrillic and Greek letters that are not another letter with an accent, each with its ASCII. */
const IN_ASCII = new Map(
  [
    'ßss æae œoe øo đd ðd þth łl ıi',
    'аa бb вv гg ґg дd еe єe жzh зz иi іi кk лl мm нn оo пp рr сs тt уu фf хkh цts чch шsh щshch ъ ыy ь эe юyu яya',
    'αa βv γg δd εe ζz ηi θth ιi κk λl μm νn ξx οo πp ρr σs ςs τt υy φf χch ψps ωo',
  ].flatMap((line) => line.split(' ').map((pair) => [pair.charAt(0), pair.slice(1)])),
);

/** Takes prepared strings. */
export function createFallback(pipeline: Pipeline): (text: string) => Candidates {
  const { keeps, accepts, findUnsafe, canCut, extensionOf, alphabet } = pipeline.context;
  const keepsAscii = Array.from({ length: 0x80 }, (_, unit) => keeps(String.fromCharCode(unit)));
  const keepsCapitals = keeps('A');
  const joint = alphabet.includes('-') ? '-' : '';

  function substitute(char: string): string {
    if (VANISHING.test(char)) return '';
    const base = char.normalize('NFD').charAt(0);
    // `İ` and the Kelvin sign have no small form here, and so show their capitals only now.
    const letters = IN_ASCII.get(lowerCase(base)) ?? (keepsCapitals ? base : lowerCase(base));
    return /^[a-z]*$/i.test(letters) && [...letters].every((letter) => keeps(letter)) ? letters : GAP;
  }

  function wordsOf(source: string): string {
    const text = keepsCapitals ? source : lowerCase(source);
    const unsafe = findUnsafe(text);
    let spelled = '';
    let index = 0;
    for (const char of text) {
      const stays = keepsAscii[char.charCodeAt(0)] ?? (accepts(char) && !unsafe.has(index));
      spelled += stays ? char : substitute(char);
      index += char.length;
    }
    return trim(joinWords(spelled, joint));
  }

  const candidatesOf = createCandidates(pipeline, {
    stemsOf(source) {
      const words = wordsOf(source);
      const letters = words.replace(/[^a-z0-9]/gi, '');
      return [words, letters, LEAD + letters];
    },
    cut(stem, most) {
      let length = most;
      while (length > 0 && !canCut(stem, length)) length--;
      return trim(stem.slice(0, length));
    },
    bracketsOf: (start, isRoomy) => [(isRoomy && joint) || afterDigit(start, alphabet)],
    standsAlone: (start, stem, source) =>
      start !== '' && !cutsNumber(start, stem) && (stem !== LEAD || wordsOf(source) !== ''),
  });

  function sourceOf(text: string): string {
    if (pipeline.settings.rules.isFile) return pipeline.stripDomain(text);
    const at = text.lastIndexOf('@');
    return at > 0 ? text.slice(0, at) : text;
  }

  return (text) => {
    const source = sourceOf(text);
    return candidatesOf(source, extensionOf(source));
  };
}
