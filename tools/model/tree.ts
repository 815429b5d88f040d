// Trains one context tree: counts n-grams, keeps the shared and useful ones, and smooths them as
// Kneser and Ney do, by passing a part of each count on to the shorter context.
import type { PackedTree } from '../../codecs/compression/model.js';
import { BACK_OFF, SYMBOLS, WEIGHT_LETTERS, weightAt } from '../../codecs/compression/symbols.js';

/** No n-gram is kept that fewer samples share, so that nobody's address can be read out of the model. */
const LEAST_SUPPORT = 5;

export interface Sample {
  /** Symbols, from `^` to `$`. */
  readonly symbols: string;
  readonly weight: number;
  readonly isReal: boolean;
}

export interface Tuning {
  readonly longestContext: number;
  /** The bits that an n-gram must save on the samples to be kept. */
  readonly leastGain: number;
  /** Of a count n, `passScale * n ** passPower` goes to the shorter context. */
  readonly passScale: number;
  readonly passPower: number;
  /** Added to what every context leaves to its shorter one. */
  readonly doubt: number;
}

interface Gram {
  count: number;
  /** How many made-up and how many real samples hold it. */
  readonly support: [number, number];
  lastSample: number;
}

/** Counts by growing length, and only n-grams whose beginning is itself shared. */
function countGrams(samples: readonly Sample[], longest: number): Map<string, Gram> {
  const shared = new Map<string, Gram>();
  for (let length = 1; length <= longest; length++) {
    const grams = new Map<string, Gram>();
    samples.forEach(({ symbols, weight, isReal }, sample) => {
      for (let start = 0; start + length <= symbols.length; start++) {
        if (length > 1 && !shared.has(symbols.slice(start, start + length - 1))) continue;
        const text = symbols.slice(start, start + length);
        const gram = grams.get(text) ?? { count: 0, support: [0, 0], lastSample: -1 };
        gram.count += weight;
        if (gram.lastSample !== sample) gram.support[isReal ? 1 : 0]++;
        gram.lastSample = sample;
        grams.set(text, gram);
      }
    });
    for (const [text, gram] of grams) if (Math.max(...gram.support) >= LEAST_SUPPORT) shared.set(text, gram);
  }
  return shared;
}

/** Keeps the n-grams that predict much better than the longest kept suffix does, and the paths to them. */
function select(grams: Map<string, Gram>, tuning: Tuning): Set<string> {
  const countOf = (text: string): number => grams.get(text)?.count ?? 0;
  const kept = new Set([...grams.keys()].filter((text) => text.length === 1));
  const all = [...kept].reduce((sum, text) => sum + countOf(text), 0);
  const chance = (text: string): number =>
    countOf(text) / (text.length > 1 ? countOf(text.slice(0, -1)) + 1 : all);
  for (const [text, { count }] of grams) {
    if (text.length === 1) continue;
    let suffix = text.slice(1);
    while (!kept.has(suffix)) suffix = suffix.slice(1);
    const [here, there] = [chance(text), chance(suffix)];
    const others = Math.max(0, countOf(text.slice(0, -1)) - count);
    const gain = count * Math.log2(here / there) + others * Math.log2((1 - here) / (1 - there));
    // Short contexts are few, and serve all that backs off to them.
    if (text.length > 2 && (here <= there || gain < tuning.leastGain)) continue;
    for (let length = text.length; length > 1; length--) kept.add(text.slice(0, length));
  }
  return kept;
}

type Counts = Map<string, number>;
const add = (counts: Counts, key: string, amount: number): Counts =>
  counts.set(key, (counts.get(key) ?? 0) + amount);

/** Gives each kept n-gram its weight beside its context's back-off. */
function weigh(samples: readonly Sample[], kept: Set<string>, tuning: Tuning): Counts {
  const contexts = new Set([...kept].map((text) => text.slice(0, -1)));
  function withStoredContext(text: string): string {
    let suffix = text;
    while (!contexts.has(suffix.slice(0, -1))) suffix = suffix.slice(1);
    return suffix;
  }
  const byLength = Array.from({ length: tuning.longestContext + 2 }, (): Counts => new Map());
  const pass = (text: string, amount: number): unknown =>
    add(byLength[text.length] ?? new Map(), text, amount);
  for (const { symbols, weight } of samples) {
    for (let end = 2; end <= symbols.length; end++) {
      pass(withStoredContext(symbols.slice(Math.max(0, end - tuning.longestContext - 1), end)), weight);
    }
  }
  const own: Counts = new Map();
  const backOff: Counts = new Map();
  for (const counts of byLength.toReversed()) {
    for (const [text, count] of counts) {
      const passed = kept.has(text)
        ? Math.min(0.9 * count, tuning.passScale * count ** tuning.passPower)
        : count;
      own.set(text, count - passed);
      add(backOff, text.slice(0, -1), passed);
      if (text.length > 1) pass(withStoredContext(text.slice(1)), passed);
    }
  }
  const weightOf = (text: string): number =>
    (BACK_OFF * (own.get(text) ?? 0)) / ((backOff.get(text.slice(0, -1)) ?? 0) + tuning.doubt);
  return new Map([...kept].map((text) => [text, weightOf(text)]));
}

function weightLetter(weight: number): string {
  let level = 0;
  while (level + 1 < WEIGHT_LETTERS.length && weight * weight > weightAt(level) * weightAt(level + 1))
    level++;
  return WEIGHT_LETTERS.charAt(level);
}

export function trainTree(samples: readonly Sample[], tuning: Tuning): PackedTree {
  const kept = select(countGrams(samples, tuning.longestContext + 1), tuning);
  const weightOf = weigh(samples, kept, tuning);
  const contexts = new Set([...kept].map((text) => text.slice(0, -1)));
  let symbols = '';
  let weights = '';
  const queue = [''];
  for (const context of queue) {
    for (const symbol of `^${SYMBOLS}`) {
      const text = context + symbol;
      if (!kept.has(text)) continue;
      const letter = weightLetter(weightOf.get(text) ?? 0);
      symbols += symbol;
      weights += contexts.has(text) ? letter.toUpperCase() : letter;
      if (contexts.has(text)) queue.push(text);
    }
    symbols += ',';
  }
  return { symbols, weights };
}
