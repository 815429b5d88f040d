// The capitals of a whole text are coded after its letters. So the readable start needs no mask, and reads the same
// in whatever case it comes back.
import { type CodecContext, toLower, toUpper } from '../../src/plugin/index.js';
import { type RangeReader, type RangeWriter, scaleOf } from '../compression/range-coder.js';
import { BEYOND_ASCII } from '../shared/ascii.js';
import { ALL_CAPITALS, createMasks, MASK_LETTERS } from '../shared/mask.js';

/** Where the capitals start, if no small letter follows, as in `ann@REALM`; else the mask of `readable`. */
export type Capitals = number | string;

const STYLE = scaleOf([59, 2, 3]);
const [NONE, FROM_A_PLACE, MASKED] = [0, 1, 2];
// What follows a letter of the mask. A long title in one style repeats its letters.
const SEQUEL = scaleOf([3, 2, 3]);
const [END, SAME, ANOTHER] = [0, 1, 2];
const MAY_BE_CAPITAL = /[A-Z\x80-\u{10ffff}]/gu;

const { maskOf, apply } = createMasks(true);

const capitalsFrom = (place: number, lowered: string): string =>
  lowered.slice(0, place) + apply(ALL_CAPITALS, lowered.slice(place));

/** Lowers just the capitals that can be brought back. */
export function lower(text: string, { endsGreekWord }: CodecContext): string {
  if (!BEYOND_ASCII.test(text)) return text.toLowerCase();
  return text.replace(MAY_BE_CAPITAL, (char, index: number) => {
    if (char === 'Σ' && endsGreekWord(text, index)) return 'ς';
    const point = char.codePointAt(0) ?? 0;
    return toUpper(toLower(point)) === point ? String.fromCodePoint(toLower(point)) : char;
  });
}

export function findCapitals(text: string, lowered: string): Capitals {
  if (text === lowered) return '';
  let place = 0;
  while (text[place] === lowered[place]) place++;
  return capitalsFrom(place, lowered) === text ? place : maskOf(text);
}

export function writeCapitals(writer: RangeWriter, capitals: Capitals, textLength: number): void {
  if (typeof capitals === 'number') {
    writer.writeChoice(FROM_A_PLACE, STYLE);
    writer.writeUniform(capitals, textLength + 1);
    return;
  }
  writer.writeChoice(capitals === '' ? NONE : MASKED, STYLE);
  for (let index = 0; index < capitals.length; index++) {
    const [letter, next] = [capitals.charAt(index), capitals.charAt(index + 1)];
    if (letter !== capitals.charAt(index - 1))
      writer.writeUniform(MASK_LETTERS.indexOf(letter), MASK_LETTERS.length);
    writer.writeChoice(next === '' ? END : next === letter ? SAME : ANOTHER, SEQUEL);
  }
}

export function readCapitals(reader: RangeReader, lowered: string): string {
  const style = reader.readChoice(STYLE);
  if (style === NONE) return lowered;
  if (style === FROM_A_PLACE) return capitalsFrom(reader.readUniform(lowered.length + 1), lowered);
  let mask = '';
  for (let sequel = ANOTHER, letter = ''; sequel !== END; sequel = reader.readChoice(SEQUEL)) {
    if (sequel === ANOTHER) letter = MASK_LETTERS.charAt(reader.readUniform(MASK_LETTERS.length));
    mask += letter;
  }
  return apply(mask, lowered);
}
