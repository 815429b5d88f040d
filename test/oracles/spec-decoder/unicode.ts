// "Unicode": the pinned tables, case and composing.
import { COMBINING, IRREGULAR, KNOWN, LOWER_CASE } from '../../../src/unicode/tables.generated.js';

const numbersOf = (table: string) => table.split(',').map((number) => Number.parseInt(number, 36));

function unpackSet(table: string) {
  const members = new Set<string>();
  let point = 0;
  for (const [place, length] of numbersOf(table).entries()) {
    if (place % 2 === 1) for (let i = 0; i < length; i++) members.add(String.fromCodePoint(point + i));
    point += length;
  }
  return members;
}

function unpackPairs(table: string) {
  const pairs = new Map<string, string>();
  const numbers = numbersOf(table);
  let first = 0;
  while (numbers.length > 0) {
    const [distance, count, step, added] = numbers.splice(0, 4);
    first += distance;
    for (let point = first; point < first + count * step; point += step) {
      pairs.set(String.fromCodePoint(point), String.fromCodePoint(point + added));
    }
  }
  return pairs;
}

const combining = unpackSet(COMBINING);
const irregular = unpackSet(IRREGULAR);
const lowerCases = unpackPairs(LOWER_CASE);
const capitals = new Map([['ς', 'Σ']]);
for (const [capital, small] of lowerCases) if (!irregular.has(capital)) capitals.set(small, capital);

const lowerOf = (character: string) => lowerCases.get(character) ?? character;

export const isSmall = (character: string) => capitals.has(character);
export const isCapital = (character: string) => capitals.get(lowerOf(character)) === character;
export const toLower = (text: string) => [...text].map(lowerOf).join('');
export const toCapitals = (text: string) => [...text].map((each) => capitals.get(each) ?? each).join('');

export const normalizeCase = (text: string) =>
  [...text.replaceAll('ς', 'σ')].map((each) => (irregular.has(each) ? each : lowerOf(each))).join('');

/** Gives each `Σ` at a word's end as `ς`, which lower-casing one code point at a time cannot do. */
export const withFinalSigmas = (text: string) =>
  text.replace(/(?<=[\u0386-\u03ce\u1f00-\u1fff])Σ(?![\u0386-\u03ce\u1f00-\u1fff])/g, 'ς');

/** The lowered text of `hybrid`, in which irregular capitals stay. */
export const lowered = (text: string) =>
  [...withFinalSigmas(text)].map((each) => (isCapital(each) ? lowerOf(each) : each)).join('');

const known = unpackSet(KNOWN);

export function compose(text: string) {
  let composed = '';
  let part = '';
  const characters = [...text];
  const shape = characters.map((character) => (combining.has(character) ? 'm' : '.')).join('');
  const stays = shape.replace(/m{32,}/g, (run) => '!'.repeat(run.length));
  for (const [place, character] of characters.entries()) {
    if (stays[place] !== '!' && known.has(character) && !'\u037e\u1fef\u212a'.includes(character)) {
      part += character;
    } else {
      composed += part.normalize('NFC') + character;
      part = '';
    }
  }
  return composed + part.normalize('NFC');
}
