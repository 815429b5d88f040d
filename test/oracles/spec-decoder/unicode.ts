// "Unicode": the pinned case tables.
import { IRREGULAR, LOWER_CASE } from '../../../src/unicode/tables.generated.js';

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

const irregular = unpackSet(IRREGULAR);
const lowerCases = unpackPairs(LOWER_CASE);
const capitals = new Map([['ς', 'Σ']]);
for (const [capital, small] of lowerCases) if (!irregular.has(capital)) capitals.set(small, capital);

const lowerOf = (character: string) => lowerCases.get(character) ?? character;

export const isSmall = (character: string) => capitals.has(character);
export const isCapital = (character: string) => capitals.get(lowerOf(character)) === character;
export const toLower = (text: string) => [...text].map(lowerOf).join('');
export const toCapitals = (text: string) => [...text].map((each) => capitals.get(each) ?? each).join('');

export const settleCase = (text: string) =>
  [...text.replaceAll('ς', 'σ')].map((each) => (irregular.has(each) ? each : lowerOf(each))).join('');
