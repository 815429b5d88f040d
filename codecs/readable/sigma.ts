// Where case is ignored, σ and ς are one letter. Greek spelling tells them apart by their place in the word,
// so they can stay as typed; only one that stands in the other's place needs an escape.
import type { Dialect, Reading } from './dialect.js';

const GREEK = '\\u0386-\\u03ce\\u1f00-\\u1fff';
const WORD_END = `(?<=[${GREEK}])σ(?![${GREEK}])`;
const MISPLACED = new RegExp(`${WORD_END}|(?<![${GREEK}])ς|ς(?=[${GREEK}])`, 'g');
const SIGMAS = /[\u03c2\u03c3]/;
const AT_WORD_END = new RegExp(WORD_END, 'g');

export const findMisplacedSigmas = (text: string): number[] =>
  SIGMAS.test(text) ? Array.from(text.matchAll(MISPLACED), ({ index }) => index) : [];

/** Reads `name` so that each σ that ends a word, and is not written as an escape, becomes ς. */
export function readWithFinalSigmas(name: string, dialect: Dialect): Reading | undefined {
  const reading = dialect.read(name);
  if (!reading || !name.includes('σ')) return reading;
  const allFinal = dialect.read(name.replaceAll('σ', 'ς'))?.text;
  return {
    ...reading,
    text: reading.text.replace(AT_WORD_END, (sigma, index: number) => allFinal?.[index] ?? sigma),
  };
}
