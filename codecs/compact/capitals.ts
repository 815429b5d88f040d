// Codes the ASCII capitals of a text apart from its letters, so that the model knows one case only.
import { type RangeReader, type RangeWriter, type Scale, scaleOf } from '../compression/range-coder.js';

const LOWER = 0;
const TITLE = 1;
const UPPER = 2;
const MIXED = 3;

// The odds of each style, by the style of the word before; but a word at the start or after `@` has its own.
const AFTER_STYLE = [
  scaleOf([54, 4, 4, 2]),
  scaleOf([15, 43, 4, 2]),
  scaleOf([20, 8, 34, 2]),
  scaleOf([44, 10, 6, 4]),
];
const AT_START = scaleOf([13, 39, 5, 7]);
const AFTER_AT = scaleOf([47, 7, 4, 6]);
const LETTER = scaleOf([2, 1]);

function styleOf(word: string): number {
  if (word === word.toLowerCase()) return LOWER;
  if (word.slice(1) === word.slice(1).toLowerCase()) return TITLE;
  return word === word.toUpperCase() ? UPPER : MIXED;
}

/** Replaces each word, given the odds of its style. `restyle` also tells the style that it found. */
function mapWords(
  text: string,
  restyle: (word: string, odds: Scale) => [word: string, style: number],
): string {
  let odds = AT_START;
  return text.replace(/[A-Za-z]+/g, (word, index: number) => {
    const [restyled, style] = restyle(word, text[index - 1] === '@' ? AFTER_AT : odds);
    odds = AFTER_STYLE[style] ?? odds;
    return restyled;
  });
}

export function writeCapitals(writer: RangeWriter, text: string): void {
  mapWords(text, (word, odds) => {
    const style = styleOf(word);
    writer.writeChoice(style, odds);
    if (style === MIXED) for (const letter of word) writer.writeChoice(Number(letter < 'a'), LETTER);
    return [word, style];
  });
}

export const readCapitals = (reader: RangeReader, lowered: string): string =>
  mapWords(lowered, (word, odds) => {
    const style = reader.readChoice(odds);
    const isCapital = (place: number): boolean =>
      style === MIXED ? reader.readChoice(LETTER) === 1 : style === UPPER || (style === TITLE && place === 0);
    return [
      Array.from(word, (letter, place) => (isCapital(place) ? letter.toUpperCase() : letter)).join(''),
      style,
    ];
  });
