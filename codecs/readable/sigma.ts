// Where case is ignored, σ and ς are one letter. Greek spelling tells them apart by their place in the word,
// so they can stay as typed; only one that stands in the other's place needs an escape.
import type { CodecContext } from '../../src/plugin/index.js';
import type { Dialect, Reading } from './dialect.js';

const SIGMAS = /[\u03c2\u03c3]/g;

export function findMisplacedSigmas(text: string, { endsGreekWord }: CodecContext): number[] {
  if (text.search(SIGMAS) < 0) return [];
  return Array.from(text.matchAll(SIGMAS), ({ index }) => index).filter(
    (index) => (text[index] === 'ς') !== endsGreekWord(text, index),
  );
}

/** Reads `name` so that each σ that ends a word, and is not written as an escape, becomes ς. */
export function readWithFinalSigmas(
  name: string,
  dialect: Dialect,
  { endsGreekWord }: CodecContext,
): Reading | undefined {
  const reading = dialect.read(name);
  if (!reading || !name.includes('σ')) return reading;
  // In this second reading, only the escaped sigmas are still σ.
  const allFinal = dialect.read(name.replaceAll('σ', 'ς'))?.text;
  const restore = (sigma: string, index: number): string =>
    (endsGreekWord(reading.text, index) && allFinal?.[index]) || sigma;
  return { ...reading, text: reading.text.replaceAll('σ', restore) };
}
