// `readable` if it fits, else the shorter of `compact` and `lz`. The name's first two characters say which.

import { type CodecContext, defineCodec, NameError, type Speller } from '../src/plugin/index.js';
import { createCompact } from './compact/index.js';
import { createLz } from './lz.js';
import { createReadable } from './readable/index.js';
import { lowerAscii } from './shared/ascii.js';
import { once } from './shared/once.js';

// How a name of `auto` says what it is. All but the readable ones start with one of these heads, two characters
// that ordinary names seldom start with. The first 26 stand in for the first letter of a compact name, so that
// those cost one character.
const LETTERS = 'abcdefghijklmnopqrstuvwxyz';
const DIGITS = '0123456789';

/** Places in the list of heads. All that follow are kept for later codecs. */
const LEDGER = 26;
const LZ = 27;
/** A readable name that itself starts with a head. */
const READABLE = 28;

const pairs = (firsts: string, seconds: string): string[] =>
  [...firsts].flatMap((first) => [...seconds].map((second) => first + second));

function chooseHeads({ accepts, alphabet }: CodecContext): string[] {
  if (alphabet.includes('^') && accepts('^', 'first')) return pairs('^', LETTERS + DIGITS);
  // File names such as `q3` and `x86` are common, so where a digit may come first, it does.
  return [...DIGITS].every((digit) => accepts(digit, 'first')) ? pairs(DIGITS, 'jqy') : pairs('qxz', DIGITS);
}

/**
 * A lower bound, which spares most strings a run of lz-string. That writes each distinct unit once in full: 8 bits,
 * after a code that soon has 4 bits or more. The first few codes are narrower, and leading zero bits take no
 * digits; 40 bits are more than the two can save together.
 */
function leastLzLength(text: string, base: number): number {
  // Counting units by their last seven bits can only give fewer, and is quicker than a set.
  const seen = [0, 0, 0, 0];
  let distinct = 0;
  for (let index = 0; index < text.length; index++) {
    const unit = text.charCodeAt(index);
    const word = (unit >> 5) & 3;
    distinct += (~(seen[word] ?? 0) >> unit) & 1;
    seen[word] = (seen[word] ?? 0) | (1 << unit);
  }
  return (12 * distinct - 40) / Math.log2(base);
}

const endsLike = (text: string, extension: string): boolean =>
  extension !== '' && lowerAscii(text.slice(-extension.length)) === lowerAscii(extension);

function createAuto(context: CodecContext): Speller {
  const { extensionOf, alphabet, accepts, target } = context;
  const readable = createReadable(context);
  if (![...LETTERS].every((letter) => accepts(letter, 'first'))) {
    const message = `auto needs names to start with any letter, which ${target} forbids. Use readable or compact.`;
    throw new NameError('BAD_OPTIONS', message, { option: 'codec' });
  }
  // Most programs name one string that fits, and should start quickly.
  const compact = once(() => createCompact(context));
  const lz = once(() => createLz(context, { trim: true }));
  const { recognize } = readable;
  const heads = chooseHeads(context);
  // Where the target keeps capitals that it ignores, they must not hide a head.
  const foldsCase = !alphabet.includes('Q');
  const losesCase = !context.keeps('A');
  const headStarts = new Uint8Array(0x80);
  for (const head of heads) headStarts[head.charCodeAt(0) | 0x20] = 1;

  function headOf(name: string): number {
    if (headStarts[name.charCodeAt(0) | 0x20] !== 1) return -1;
    return heads.indexOf(foldsCase ? lowerAscii(name.slice(0, 2)) : name.slice(0, 2));
  }

  function compress(stem: string): string {
    const modelled = compact().encode(stem);
    const withHead = heads[LETTERS.indexOf(modelled.charAt(0))] + modelled.slice(1);
    if (leastLzLength(stem, alphabet.length) >= modelled.length) return withHead;
    const packed = lz().encode(stem);
    return typeof packed === 'string' && packed.length + 2 < withHead.length ? heads[LZ] + packed : withHead;
  }

  return {
    encode(text) {
      const name = readable.encode(text);
      return headOf(name) < 0 ? name : heads[READABLE] + name;
    },

    shorten(text) {
      const extension = extensionOf(text);
      const stem = text.slice(0, text.length - extension.length);
      // An extension whose capitals may be lost is compressed along with the stem, and stands last as well.
      const repeats = (losesCase && extension !== extension.toLowerCase()) || endsLike(stem, extension);
      return compress(repeats ? text : stem) + extension;
    },

    decode(name) {
      const head = headOf(name);
      if (head < 0) return readable.decode(name);
      if (head === READABLE) return readable.decode(name.slice(2));
      if (head === LEDGER) {
        throw new NameError('NEEDS_LEDGER', 'This name was given by a ledger. Decode it with that ledger.');
      }
      if (head > READABLE) {
        throw new NameError(
          'NEWER_VERSION',
          'This name was made by a newer version of namecodec. Upgrade to decode it.',
        );
      }
      const [digits = ''] = name.slice(2).split('.', 1);
      const extension = name.slice(2 + digits.length);
      const stem = head === LZ ? lz().decode(digits) : compact().decode(LETTERS.charAt(head) + digits);
      return stem === undefined || endsLike(stem, extension) ? stem : stem + extension;
    },

    recognize: recognize && ((name) => (headOf(name) < 0 ? recognize(name) : undefined)),
    escape: readable.escape,
  };
}

export const auto = defineCodec({
  id: 'auto',
  description: 'readable if it fits, else the shorter of compact and lz',
  trusted: true,
  create: createAuto,
});

/** What the names of a format 1 ledger start with. `auto` gives no name that does. */
export const ledgerHeadOf = (context: CodecContext): string => chooseHeads(context)[LEDGER] ?? '';
