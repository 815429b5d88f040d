// How plain names look. An account's is words and joints, and a file's stays as near to its title as it can.
import { lazyRegExp, pointAt } from '../base/text.js';
import { trimEnd } from '../targets/compare.js';
import { has, IGNORABLE } from '../unicode/properties.js';
import { afterDigit, type Basis, cutsNumber, LEAD, type Style } from './candidates.js';
import { closeGaps, isPunctuation, joinWords, trim } from './words.js';

// What would dangle at an end of a file's name, and where a name is cut.
const LOOSE = ' .-\u200c\u200d';
const LOOSE_AFTER_CUT = `${LOOSE},;&+@_([{`;
const outsideWords = lazyRegExp('[^\\p{L}\\p{M}\\p{N}]', 'gu');
const severalWordsOrNumber = lazyRegExp('[^\\p{L}\\p{N}]|\\d$');

export interface PlainStyle extends Style {
  /** Whether the names are those of files, not of accounts. */
  readonly isForFiles: boolean;
  /** Stands in for a string without words. */
  readonly nameless: string;
  /** The words of a spelled string, if it has any. */
  wordsOf(spelled: string): string;
}

export function createPlainStyle({ context, settings: { rules } }: Basis): PlainStyle {
  const { accepts, alphabet, canCut } = context;
  const isForFiles = rules.isFile && !rules.isAccount;
  const isForTitles = isForFiles && [...' ()'].every((char) => accepts(char));
  const joint = [...'-_'].find((char) => alphabet.includes(char)) ?? '';
  const inCase = (word: string): string => (accepts('a') ? word : word.toUpperCase());
  const [lead, nameless] = [inCase(LEAD), inCase(isForFiles ? 'untitled' : 'user')];

  const isLooseAtStart = (char: string): boolean =>
    LOOSE.includes(char) || has(pointAt(char), IGNORABLE) || (isPunctuation(char) && !accepts(char, 'first'));

  function wordsOf(spelled: string): string {
    const joined = isForTitles ? closeGaps(spelled, joint) : joinWords(spelled, joint);
    if (!isForFiles) return trim(joined);
    return trim(joined, isLooseAtStart, (char) => LOOSE.includes(char));
  }

  function cut(stem: string, most: number): string {
    if (most === stem.length) return stem;
    let length = most;
    while (length > 0 && !canCut(stem, length)) length--;
    return trimEnd(stem.slice(0, length), LOOSE_AFTER_CUT);
  }

  return {
    isForFiles,
    nameless,
    wordsOf,
    cut,

    *stemsOf(spelled, hasStart) {
      const words = wordsOf(spelled);
      // No start fits of a long emoji in little room, or of a letter under thousands of marks.
      if (hasStart(words)) yield words;
      // For the dots of `con.notes.txt`, the start of `systemd-network`, and a first digit.
      const letters = words.replace(outsideWords(), '');
      yield* [trim(words.replace(/\.+/g, joint)), letters].filter(hasStart);
      yield* [words, letters].filter(hasStart).map((stem) => lead + stem);
      yield nameless;
    },

    bracketsOf(start, isRoomy) {
      if (isForTitles && isRoomy) return [' (', ')'];
      // `mholt2`, but `mira-holt-2` and `u1234-2`.
      const needsJoint = isForFiles ? isRoomy || /\d$/.test(start) : severalWordsOrNumber().test(start);
      return [(needsJoint && joint) || afterDigit(start, alphabet)];
    },

    // A bare `user` would look like an account of the site's own.
    standsAlone: (start, stem, spelled) =>
      start !== '' &&
      (isForFiles || (!cutsNumber(start, stem) && (stem !== nameless || wordsOf(spelled) !== ''))),
  };
}
