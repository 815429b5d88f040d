// What the benchmarks run on: a given list, or seeded made-up strings.
import { readFileSync } from 'node:fs';
import { generateAddresses, generateTitles } from '../tools/model/generated-addresses.js';
import { createRandom } from '../tools/random.js';

// Not the seed that the model was trained with.
const SEED = 7;

export const readList = (file: string): string[] =>
  readFileSync(file, 'utf8')
    .split(/\r?\n/)
    .filter((line) => line !== '');

/** Through JSON, strings are flat and whole, as when they are read from a file. */
const flattened = (strings: string[]): string[] => JSON.parse(JSON.stringify(strings));

const capitalize = (text: string): string => text.replace(/\b[a-z]/g, (letter) => letter.toUpperCase());

/** One in twenty is written like `John.Smith@example.com`. */
export function addresses(count: number, seed = SEED): string[] {
  const { below } = createRandom(seed);
  return flattened(
    generateAddresses(count, seed).map((address) =>
      below(20) === 0 ? address.replace(/^[^@]*/, capitalize) : address,
    ),
  );
}

/** Half have capitals, a tenth a forbidden symbol, and a tenth text beyond ASCII. */
export function fileNames(count: number): string[] {
  const { below, pick } = createRandom(SEED);
  return flattened(
    generateTitles(count, SEED).map((title) => {
      const cased = pick([title, title, capitalize(title), title.replace(/^./, capitalize)]);
      const symbol = below(10) === 0 ? pick([': 2', '?', ' 1/2', ' "new"']) : '';
      const foreign = below(10) === 0 ? pick([' café', ' stránka', ' отчёт', ' 報告書', ' Übersicht']) : '';
      return cased + symbol + foreign + pick(['.pdf', '.docx', '.txt', '.jpg', '.xlsx', '.tar.gz', '']);
    }),
  );
}
