// An escape character and two hex digits for each UTF-8 byte that cannot stay, as in URLs (RFC 3986, 2.1).

import {
  type Codec,
  type CodecContext,
  fromBytes,
  fromUnits,
  NameError,
  toBytes,
} from '../src/plugin/index.js';
import { asciiTable } from './shared/ascii.js';

const DEFAULT_ESCAPES = '%=_-q';

function chooseHexDigits({ accepts, target }: CodecContext): string {
  const digits = ['0123456789ABCDEF', '0123456789abcdef'].find((hex) =>
    [...hex].every((char) => accepts(char)),
  );
  if (digits) return digits;
  throw new NameError(
    'BAD_OPTIONS',
    `percent needs hex digits, which ${target} lacks. Use radix or compact.`,
    {
      option: 'codec',
    },
  );
}

function chooseEscape({ options, alphabet, keeps, target }: CodecContext): string {
  const symbol = options.escape ?? [...DEFAULT_ESCAPES].find(keeps) ?? alphabet.slice(-1);
  // The alphabet lacks the capitals that `case: 'keep'` lets through. Such an escape could come back as a small letter.
  if (keeps(symbol) && (alphabet.includes(symbol) || symbol === symbol.toLowerCase())) return symbol;
  throw new NameError(
    'BAD_OPTIONS',
    `${target} does not keep the escape ${JSON.stringify(symbol)}. Choose another.`,
    {
      option: 'escape',
    },
  );
}

function hexValue(unit: number): number {
  if (unit >= 0x30 && unit <= 0x39) return unit - 0x30;
  const small = unit | 0x20;
  return small >= 0x61 && small <= 0x66 ? small - 0x57 : Number.NaN;
}

// Without `defineCodec`, which `namecodec/core` has no room for. A registry checks its codecs anyway.
export const percent: Codec = {
  id: 'percent',
  description: 'Hex escapes, as in URLs',
  options: ['escape'],
  trusted: true,
  create(context) {
    const hex = chooseHexDigits(context);
    const symbol = chooseEscape(context);
    const escapes = Array.from(
      { length: 256 },
      (_, byte) => symbol + hex.charAt(byte >> 4) + hex.charAt(byte & 15),
    );
    // With `case: 'keep'`, the capital of an escape letter could come back as the escape.
    const mayBecomeSymbol = (char: string): boolean =>
      char.toLowerCase() === symbol && !context.alphabet.includes(char);
    const stays = asciiTable((char) => char !== symbol && context.keeps(char) && !mayBecomeSymbol(char));

    function escapeAll(text: string): string {
      let escaped = '';
      for (const byte of toBytes(text)) escaped += escapes[byte];
      return escaped;
    }

    function encodeAny(text: string): string {
      let name = '';
      let copied = 0;
      for (let index = 0; index < text.length; index++) {
        const unit = text.charCodeAt(index);
        if (unit < 0x80 && stays[unit] === 1) continue;
        let end = index + 1;
        while (unit >= 0x80 && text.charCodeAt(end) >= 0x80) end++;
        name += text.slice(copied, index) + (unit < 0x80 ? escapes[unit] : escapeAll(text.slice(index, end)));
        copied = end;
        index = end - 1;
      }
      return copied === 0 ? text : name + text.slice(copied);
    }

    /** A fast path for ASCII with one escape at most. Slices that are joined cost the runtime a copy later. */
    function encodeAddress(text: string): string {
      const units = new Array<number>(text.length + 2);
      let length = 0;
      for (let index = 0; index < text.length; index++) {
        const unit = text.charCodeAt(index);
        if (unit < 0x80 && stays[unit] === 1) units[length++] = unit;
        else if (unit >= 0x80 || length > index) return encodeAny(text);
        else {
          units[length++] = symbol.charCodeAt(0);
          units[length++] = hex.charCodeAt(unit >> 4);
          units[length++] = hex.charCodeAt(unit & 15);
        }
      }
      return length === text.length ? text : fromUnits(units);
    }

    const encode = context.keeps('@') ? encodeAny : encodeAddress;

    function decode(name: string): string | undefined {
      let text = '';
      let copied = 0;
      for (let index = name.indexOf(symbol); index >= 0; index = name.indexOf(symbol, copied)) {
        text += name.slice(copied, index);
        const bytes: number[] = [];
        for (copied = index; name.charAt(copied) === symbol; copied += 3) {
          const byte = hexValue(name.charCodeAt(copied + 1)) * 16 + hexValue(name.charCodeAt(copied + 2));
          if (Number.isNaN(byte)) return undefined;
          bytes.push(byte);
        }
        const run = fromBytes(bytes);
        if (run === undefined) return undefined;
        text += run;
      }
      return copied === 0 ? name : text + name.slice(copied);
    }

    const recognize = (name: string): string | undefined =>
      name.includes(symbol) || encodeAny(name) !== name ? undefined : name;

    return { encode, decode, recognize, escape: escapeAll };
  },
};
