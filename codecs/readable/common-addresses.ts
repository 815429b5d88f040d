// A fast path of the hyphen style, for the text that most addresses are: small letters and digits, and separators
// that each have a letter behind them. There a separator has one spelling whatever surrounds it, so one pass over
// a table writes or reads it. Both functions give `undefined` for all else, which the general code then takes.
import { type CodecContext, fromUnits } from '../../src/plugin/index.js';
import { asciiTable, isDigit, isSmallLetter } from '../shared/ascii.js';

export interface CommonAddresses {
  /** Writes `text`, then the mask of capitals unless that is empty. */
  write(text: string, mask: string): string | undefined;
  /** The text for which `write` gives exactly this name, without a mask. */
  read(name: string): string | undefined;
}

const HYPHEN = 0x2d;
const DOT = 0x2e;
// After a hyphen, these stand for `@`, `-`, `_` and `+`. A `.` is the hyphen alone.
const CODES: Readonly<Record<string, string>> = { '@': '-', '-': '1', _: '2', '+': '3' };
const STAYS = asciiTable((char) => /[a-z0-9]/.test(char));

/** Whether a lone hyphen can stand before `index`. A letter and a digit there might be a code. */
const mayFollowDot = (text: string, index: number): boolean =>
  index + 1 === text.length || !isDigit(text.charCodeAt(index + 1));

const startsWithLetter = (text: string, index: number): boolean =>
  index < text.length && isSmallLetter(text.charCodeAt(index));

export function createCommonAddresses({ accepts }: CodecContext): CommonAddresses {
  const codeOf = new Uint8Array(0x80);
  const separatorOf = new Uint8Array(0x80);
  for (const [separator, code] of Object.entries(CODES)) {
    if (separator !== '-' && accepts(separator)) continue;
    codeOf[separator.charCodeAt(0)] = code.charCodeAt(0);
    separatorOf[code.charCodeAt(0)] = separator.charCodeAt(0);
  }

  return {
    write(text, mask) {
      const units = new Array<number>(text.length + 1);
      let length = 0;
      for (let index = 0; index < text.length; index++) {
        const unit = text.charCodeAt(index);
        if (unit < 0x80 && STAYS[unit] === 1) {
          units[length++] = unit;
          continue;
        }
        if (unit >= 0x80 || !startsWithLetter(text, index + 1)) return undefined;
        units[length++] = HYPHEN;
        const code = codeOf[unit] ?? 0;
        if (code !== 0) units[length++] = code;
        else if (unit !== DOT || !mayFollowDot(text, index + 1)) return undefined;
      }
      if (length < units.length) units.pop();
      return mask === '' ? fromUnits(units) : `${fromUnits(units)}-0${mask}`;
    },

    read(name) {
      const units = new Array<number>(name.length);
      let length = 0;
      for (let index = 0; index < name.length; index++) {
        const unit = name.charCodeAt(index);
        if (unit < 0x80 && STAYS[unit] === 1) {
          units[length++] = unit;
        } else if (unit !== HYPHEN) {
          return undefined;
        } else if (startsWithLetter(name, index + 1)) {
          if (!mayFollowDot(name, index + 1)) return undefined;
          units[length++] = DOT;
        } else {
          const separator = startsWithLetter(name, index + 2) && separatorOf[name.charCodeAt(++index)];
          if (!separator) return undefined;
          units[length++] = separator;
        }
      }
      while (length < units.length) units.pop();
      return fromUnits(units);
    },
  };
}
