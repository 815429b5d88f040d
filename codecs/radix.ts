// The bytes as one big number, written in the target's alphabet or a given one.
import baseX from 'base-x';
import {
  type CodecContext,
  defineCodec,
  fromBytes,
  NameError,
  type Spelling,
  toBytes,
} from '../src/plugin/index.js';

export interface Radix {
  write(bytes: ArrayLike<number>): Spelling;
  read(digits: string): Uint8Array | undefined;
}

// No string within the input limit gives more bytes, in UTF-8 or from lz-string.
const MOST_BYTES = 4 * 8192;

function chooseAlphabet({ options, alphabet: safe, target }: CodecContext): string {
  const alphabet = options.alphabet ?? safe;
  const unsafe = [...alphabet].filter((char) => !safe.includes(char)).join('');
  const refuse = (message: string) => new NameError('BAD_OPTIONS', message, { option: 'alphabet' });
  if (unsafe) throw refuse(`${JSON.stringify(unsafe)} cannot be digits on ${target}. Choose from ${safe}`);
  if (alphabet.length < 2 || new Set(alphabet).size < alphabet.length) {
    throw refuse('The alphabet needs two characters or more, and none twice.');
  }
  return alphabet;
}

export function createRadix(context: CodecContext): Radix {
  const alphabet = chooseAlphabet(context);
  const converter = baseX(alphabet);
  // Conversion takes quadratic time, so both ways refuse first what cannot be right. In thousandths of a
  // digit for each byte, rounded down: a name that might fit is never refused.
  const rate = Math.floor(8000 / Math.log2(alphabet.length)) - 1;
  return {
    write(bytes) {
      const array = Uint8Array.from(bytes);
      const zeros = array.findIndex((byte) => byte !== 0);
      const needed =
        zeros < 0 ? array.length : zeros + Math.floor(((array.length - zeros - 1) * rate) / 1000);
      return needed > 2 * context.room ? { needed } : converter.encode(array);
    },
    read: (digits) => (digits.length * 1000 > MOST_BYTES * rate ? undefined : converter.decodeUnsafe(digits)),
  };
}

export const radix = defineCodec({
  id: 'radix',
  description: "The bytes in the target's whole alphabet, or a given one",
  options: ['alphabet'],
  trusted: true,
  create(context) {
    const { write, read } = createRadix(context);
    return {
      encode: (text) => write(toBytes(text)),
      decode(name) {
        const bytes = read(name);
        return bytes && fromBytes(bytes);
      },
    };
  },
});
