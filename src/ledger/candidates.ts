// The names to try when the codec's own is too long or taken: the string's first words, and then a tag.
//
//   johnsmit   johnsmi2 … johnsmi9   johnsm47   johns805   john3362 …
//
// Counting on would cost the thousandth John Smith a thousand tries. So after 9 the tag comes from a hash of the
// string, and grows with each try until it is sure to find room.
import { sha256 } from '@noble/hashes/sha2.js';
import type { Pipeline } from '../encoder/pipeline.js';
import { contentProblemsOf } from '../targets/problems.js';
import { asciiJson } from './records.js';
import { createWords, trimPunctuation } from './words.js';

const LAST_COUNTED = 8;
const LAST_DECIMAL = 14;
// Enough to find a free name until all but a few in a thousand are taken.
const MOST_CANDIDATES = 2000;
const LEAST_ROOM_FOR_JOINT = 12;
const LEAST_ROOM_BESIDE_EXTENSION = 4;
const DIGITS = '0123456789';
/** Stands first where the words cannot. */
const LEAD = 'u';

function createTags(alphabet: string): (number: number, text: string) => string {
  const plain = alphabet.replace(/[^a-z0-9]/g, '');
  const characters = plain.length >= DIGITS.length ? plain : alphabet;
  const encoder = new TextEncoder();
  return (number, text) => {
    if (number <= LAST_COUNTED) return number === 0 ? '' : `${number + 1}`;
    // The decimal tags start with two digits, and the others with six characters.
    const [digits, length] = number <= LAST_DECIMAL ? [DIGITS, number - 7] : [characters, number - 9];
    const hash = sha256(encoder.encode(asciiJson([number, text]))).subarray(0, length);
    return hash.reduce((tag, byte) => tag + digits.charAt(byte % digits.length), '');
  };
}

/** Takes prepared strings. */
export function createCandidates(pipeline: Pipeline): (text: string) => Generator<string> {
  const { context, affixes, settings, isClean, excessOf, stripDomain } = pipeline;
  const wordsOf = createWords(context);
  const tagOf = createTags(context.alphabet);
  const afterDigit = context.alphabet.includes('x') ? 'x' : '';
  const anyLength = { ...settings.rules, minLength: 1 };
  const fits = (body: string): boolean => !excessOf(affixes.add(body));
  const isUsable = (name: string): boolean =>
    isClean(name) || contentProblemsOf(name, anyLength).length === 0;

  function sourceOf(text: string): string {
    if (settings.rules.isFile) return stripDomain(text);
    const at = text.lastIndexOf('@');
    return at > 0 ? text.slice(0, at) : text;
  }

  /** The most of `stem` that fits before `ending`. */
  function cut(stem: string, ending: string): string {
    let [length, tooLong] = [0, Math.min(stem.length, context.room) + 1];
    while (tooLong - length > 1) {
      const middle = (length + tooLong) >> 1;
      if (fits(stem.slice(0, middle) + ending)) length = middle;
      else tooLong = middle;
    }
    while (length > 0 && !context.canCut(stem, length)) length--;
    return trimPunctuation(stem.slice(0, length));
  }

  return function* candidates(text) {
    const source = sourceOf(text);
    const wanted = context.extensionOf(source);
    const extension = fits('0'.repeat(LEAST_ROOM_BESIDE_EXTENSION) + wanted) ? wanted : '';
    // An 8.3 extension has room of its own.
    const room = context.room - (fits('0'.repeat(context.room) + extension) ? 0 : extension.length);
    const joint = room >= LEAST_ROOM_FOR_JOINT && context.alphabet.includes('-') ? '-' : '';

    function compose(stem: string, tag: string): string {
      let ending = (tag && joint) + tag + extension;
      let start = cut(stem, ending);
      // `s1234562` would pass for another person's number.
      if (tag && !joint && /\d$/.test(start)) {
        ending = afterDigit + ending;
        start = cut(stem, ending);
      }
      return affixes.add(start === '' ? tag + extension : start + ending);
    }

    const words = wordsOf(source.slice(0, source.length - extension.length));
    const plain = words.replace(/[^a-z0-9]/gi, '');
    const stems = [words, plain, LEAD + plain].filter((stem) => stem !== '');
    const stem = stems.find((stem) => isUsable(compose(stem, context.alphabet.charAt(0)))) ?? '';

    const start = cut(stem, extension);
    const cutsNumber = /^\d\d/.test(stem.slice(start.length - 1));

    for (let number = words && start && !cutsNumber ? 0 : 1; number < MOST_CANDIDATES; number++) {
      const name = compose(stem, tagOf(number, text).slice(0, room));
      if (isClean(name) && !excessOf(name)) yield name;
    }
  };
}
