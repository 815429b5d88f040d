// Guards make a legal name of any spelling, for any codec. There is no end of them, so one is always free:
//
//   xx-root    guard 0 stands before the spelling
//   xx1-a-a    guard 1 also adds a last character
//   xx2-gbhe   guard 2 writes the spelling's bytes as digits; guard 3 is like guard 0, and so on
//
// A spelling that starts like a guard is itself fixed, so a guarded name is never anyone's first choice.
// That is why reserving a name moves only the string that had it.
import { fromBytes, toBytes } from '../base/bytes.js';
import { badOption } from '../base/errors.js';
import type { CodecContext } from '../plugin/codec.js';
import { keyOf } from '../targets/compare.js';
import { textsOf } from '../targets/rules.js';
import { literal } from '../targets/validator.js';
import { toNumeral } from './numerals.js';
import type { Settings } from './settings.js';

export const GUARD_KINDS = 3;

export interface Guard {
  looksGuarded(spelling: string): boolean;
  wrap(spelling: string, number: number): string;
  /** Gives an unguarded spelling back as it is. */
  unwrap(body: string): string | undefined;
}

function createByteDigits(alphabet: string): {
  write(text: string): string;
  read(digits: string): string | undefined;
} {
  const digits = alphabet.slice(0, 16);
  const places = [1];
  while ((places[0] ?? 0) * digits.length < 256) places.unshift((places[0] ?? 0) * digits.length);
  const writeByte = (byte: number): string =>
    places.map((place) => digits.charAt(Math.floor(byte / place) % digits.length)).join('');
  const readByte = (group: string): number =>
    places.reduce((byte, place, at) => byte + place * Math.max(0, digits.indexOf(group.charAt(at))), 0);
  const groups = new RegExp(`.{${places.length}}`, 'g');
  return {
    write: (text) => toBytes(text).map(writeByte).join(''),
    read: (written) => fromBytes((written.match(groups) ?? []).map(readByte)),
  };
}

/** Whether any name can have a body that starts so. */
function mayStart(start: string, { rules, prefix }: Settings): boolean {
  const key = keyOf(prefix + start, rules);
  return (
    !textsOf(rules, 'start').some((text) => key.startsWith(text)) &&
    !textsOf(rules, 'part').some((text) => key.includes(text))
  );
}

/** Guarded spellings are padded to `minLength`. */
export function createGuard(
  { alphabet, accepts, target }: CodecContext,
  settings: Settings,
  minLength = 0,
): Guard {
  const choose = (preferred: string, test: (char: string) => boolean): string | undefined =>
    [...preferred, ...alphabet].find((char) => alphabet.includes(char) && test(char));
  const lead = choose('%_x', (char) => accepts(char, 'first') && mayStart(char + char, settings));
  const joint = choose('-0', (char) => char.toLowerCase() !== lead?.toLowerCase());
  const closer = choose('', (char) => accepts(char, 'last'));
  if (!lead || !joint || !closer) {
    throw badOption('target', `${target} must allow more ASCII characters.`);
  }
  const decimal = [...'123456789'].filter((digit) => alphabet.includes(digit) && digit !== joint);
  const counter = decimal.join('') || lead;
  const pattern = new RegExp(`^${literal(lead + lead)}([${literal(counter)}]*)${literal(joint)}`, 'i');
  const leadUnit = lead.charCodeAt(0) | 0x20;
  const looksGuarded = (spelling: string): boolean =>
    (spelling.charCodeAt(0) | 0x20) === leadUnit && pattern.test(spelling);
  // With the usual nine digits, a numeral of threes is of the first kind, and adds nothing to the spelling.
  const padding = counter.charAt(2) || counter.charAt(0);
  const bytes = createByteDigits(alphabet);
  // Digit by digit, because padding can make the number too great to hold.
  const kindOf = (numeral: string): number =>
    [...numeral].reduce(
      (kind, digit) => (kind * counter.length + counter.indexOf(digit) + 1) % GUARD_KINDS,
      0,
    );

  return {
    looksGuarded,
    wrap(spelling, number) {
      const missing = minLength - (lead + lead + joint + spelling).length;
      const numeral = padding.repeat(Math.max(0, missing)) + toNumeral(number, counter);
      const kind = kindOf(numeral);
      const content = kind === 0 ? spelling : kind === 1 ? spelling + closer : bytes.write(spelling);
      return lead + lead + numeral + joint + content;
    },
    unwrap(body) {
      if (!looksGuarded(body)) return body;
      const [guard = '', numeral = ''] = pattern.exec(body) ?? [];
      const kind = kindOf(numeral);
      const content = body.slice(guard.length);
      return kind === 0 ? content : kind === 1 ? content.slice(0, -1) : bytes.read(content);
    },
  };
}
