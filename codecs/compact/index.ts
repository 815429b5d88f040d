// A model primed on addresses, arithmetic-coded straight into the target's alphabet.

import { type CodecContext, defineCodec, fromUnits } from '../../src/plugin/index.js';
import { createBases, RangeReader, RangeWriter, scaleOf } from '../compression/range-coder.js';
import { lowerAscii, valuesOf } from '../shared/ascii.js';
import { readCapitals, writeCapitals } from './capitals.js';
import { readModelled, writeModelled } from './modelled.js';
import { isPrintable, readAnyText, readPrintable, writeAnyText, writePrintable } from './unmodelled.js';

const MODE = scaleOf([233, 11, 8, 4]);
const MODELLED = 0;
const WITH_CAPITALS = 1;
const PRINTABLE = 2;
const ANY_TEXT = 3;
const CAPITAL = /[A-Z]/;

export interface CompactSpeller {
  encode(text: string): string;
  decode(name: string): string | undefined;
  recognize(name: string): string | undefined;
}

function chooseDigits({ alphabet, accepts }: CodecContext): { first: string; rest: string } {
  const mayLead = [...alphabet].filter((char) => accepts(char, 'first'));
  const letters = mayLead.filter((char) => char >= 'a' && char <= 'z');
  // A fraction never ends in zero, so zero is the place for a character that may not stand last.
  const zero = [...alphabet].find((char) => !accepts(char, 'last')) ?? alphabet.charAt(0);
  return {
    first: (letters.length === 26 ? letters : mayLead).join(''),
    rest: zero + alphabet.replace(zero, ''),
  };
}

export function createCompact(context: CodecContext): CompactSpeller {
  const { first, rest } = chooseDigits(context);
  const [firstValues, restValues] = [valuesOf(first), valuesOf(rest)];
  const bitsPerDigit = 32 - Math.clz32(rest.length - 1);
  const bases = createBases(first.length, rest.length);

  // The unmodelled codings take over six bits a character, so they are tried only where the model does too.
  const isLong = (digits: number, text: string): boolean => digits * bitsPerDigit > 6 * text.length;

  function readerOf(name: string): RangeReader | undefined {
    const digits = new Array<number>(name.length);
    for (let index = 0; index < name.length; index++) {
      const digit = (index === 0 ? firstValues : restValues)[name.charCodeAt(index)] ?? -1;
      if (digit < 0) return undefined;
      digits[index] = digit;
    }
    return new RangeReader(bases, digits);
  }

  function digitsIn(mode: number, text: string): number[] {
    const writer = new RangeWriter(bases);
    writer.writeChoice(mode, MODE);
    if (mode === MODELLED) writeModelled(writer, text);
    else if (mode === PRINTABLE) writePrintable(writer, text);
    else if (mode === ANY_TEXT) writeAnyText(writer, text);
    else {
      writeModelled(writer, lowerAscii(text));
      writeCapitals(writer, text);
    }
    return writer.finish();
  }

  function read(reader: RangeReader): string | undefined {
    const mode = reader.readChoice(MODE);
    if (mode === PRINTABLE) return readPrintable(reader);
    if (mode === ANY_TEXT) return readAnyText(reader);
    const text = readModelled(reader, false);
    return text && mode === WITH_CAPITALS ? readCapitals(reader, text) : text;
  }

  return {
    encode(text) {
      let digits = digitsIn(CAPITAL.test(text) ? WITH_CAPITALS : MODELLED, text);
      if (isLong(digits.length, text)) {
        const unmodelled = digitsIn(isPrintable(text) ? PRINTABLE : ANY_TEXT, text);
        if (unmodelled.length < digits.length) digits = unmodelled;
      }
      for (let index = 0; index < digits.length; index++) {
        digits[index] = (index === 0 ? first : rest).charCodeAt(digits[index] ?? 0);
      }
      return fromUnits(digits);
    },

    decode(name) {
      const reader = readerOf(name);
      const text = reader && read(reader);
      return reader?.failed ? undefined : text;
    },

    // Most names leave the writer no choice but of their last digits.
    recognize(name) {
      const reader = readerOf(name);
      if (reader?.readChoice(MODE) !== MODELLED) return undefined;
      const text = readModelled(reader, true);
      return text !== undefined && reader.isShortest() && !isLong(name.length, text) ? text : undefined;
    },
  };
}

export const compact = defineCodec({
  id: 'compact',
  description: 'A model primed on addresses, arithmetic-coded: the shortest, and opaque',
  trusted: true,
  create: createCompact,
});
