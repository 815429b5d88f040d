// Escapes for targets with a symbol to spare: `%3A` up to U+00FF, and `%u200C` for any other UTF-16 unit.
// The symbol is itself escaped only where it would be misread, so `100% done` stays as it is.

import type { CodecContext } from '../../src/plugin/index.js';
import { asciiTable } from '../shared/ascii.js';
import { AFTER_JOINT, MASK_LETTERS } from '../shared/mask.js';
import type { Dialect } from './dialect.js';

const FULL_WIDTH = /[\uff01-\uff5e]/g;
const FULL_WIDTH_OFFSET = 0xfee0;

export interface HexOptions {
  readonly symbol: string;
  readonly masksCapitals: boolean;
  /** Writes forbidden symbols as their full-width twins. */
  readonly lookalikes: boolean;
}

export function createHexDialect({ accepts, keeps }: CodecContext, options: HexOptions): Dialect {
  const { symbol, masksCapitals, lookalikes } = options;
  const maskLead = accepts('~') ? '~' : `${symbol}x`;
  const inTargetCase = [...'ABCDEF'].every((char) => accepts(char))
    ? (hex: string) => hex.toUpperCase()
    : (hex: string) => hex;

  const escapeSource = `${symbol}([0-9a-f]{2})|${symbol}u([0-9a-f]{4})`;
  const maskSource = `${maskLead}([${MASK_LETTERS}]+)(?![a-z0-9])`;
  const misleading = new RegExp(masksCapitals ? `${escapeSource}|${maskSource}` : escapeSource, 'iy');
  const tokens = new RegExp(
    lookalikes ? `${misleading.source}|${FULL_WIDTH.source}` : misleading.source,
    'gi',
  );

  const stays = asciiTable((char) => accepts(char));
  const mayMislead = asciiTable((char) => char === symbol || char === maskLead);
  const literals = [...stays.keys()].filter((unit) => stays[unit] === 1 && mayMislead[unit] !== 1);
  const notLiteral = new RegExp(`[^${literals.map((unit) => `\\x${unit.toString(16)}`).join('')}]`);
  const twinOf = (char: string): string => String.fromCharCode(char.charCodeAt(0) + FULL_WIDTH_OFFSET);
  const hasTwin = asciiTable(
    (char) => lookalikes && /[!-/:-@[-`{-~]/.test(char) && !accepts(char) && keeps(twinOf(char)),
  );
  const isTwin = (unit: number): boolean =>
    unit > FULL_WIDTH_OFFSET && hasTwin[unit - FULL_WIDTH_OFFSET] === 1;

  const findTwins = (text: string): number[] =>
    Array.from(text.matchAll(FULL_WIDTH), ({ index }) => index).filter((index) =>
      isTwin(text.charCodeAt(index)),
    );

  function escapeUnits(char: string): string {
    let escaped = '';
    for (let index = 0; index < char.length; index++) {
      const unit = char.charCodeAt(index);
      const hex = inTargetCase(unit.toString(16));
      escaped += unit < 0x100 ? symbol + hex.padStart(2, '0') : `${symbol}u${hex.padStart(4, '0')}`;
    }
    return escaped;
  }

  function misleadsAt(text: string, index: number): boolean {
    misleading.lastIndex = index;
    return misleading.test(text);
  }

  // A digit needs no escape.
  const joint = escapeUnits('0');
  const jointToken = new RegExp(`${joint}[${AFTER_JOINT}]`);

  return {
    joint,
    findJoint: (name) => name.search(jointToken),
    escape: escapeUnits,
    findMisread: lookalikes ? findTwins : undefined,

    write(text, mask, unsafe) {
      if (!unsafe && !notLiteral.test(text)) return mask === '' ? text : text + maskLead + mask;
      let body = '';
      let copied = 0;
      for (let index = 0; index < text.length; index++) {
        const unit = text.charCodeAt(index);
        const mayStay =
          unit < 0x80
            ? stays[unit] === 1 && !(mayMislead[unit] === 1 && misleadsAt(text, index))
            : !unsafe?.has(index);
        if (mayStay) continue;
        const char = String.fromCodePoint(text.codePointAt(index) ?? 0);
        body += text.slice(copied, index) + (hasTwin[unit] === 1 ? twinOf(char) : escapeUnits(char));
        copied = index + char.length;
        index = copied - 1;
      }
      return body + text.slice(copied) + (mask && maskLead + mask);
    },

    read(name) {
      let text = '';
      let mask = '';
      let copied = 0;
      for (let found = tokens.exec(name); found; found = tokens.exec(name)) {
        const [token, byte, unit, letters] = found;
        text += name.slice(copied, found.index);
        copied = tokens.lastIndex;
        const hex = byte ?? unit;
        if (hex) text += String.fromCharCode(Number.parseInt(hex, 16));
        else if (letters) mask = letters;
        else
          text += isTwin(token.charCodeAt(0))
            ? String.fromCharCode(token.charCodeAt(0) - FULL_WIDTH_OFFSET)
            : token;
      }
      return { text: text + name.slice(copied), mask };
    },
  };
}
