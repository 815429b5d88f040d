// "The fraction": the steps that a row of digits stands for.
import { digitOf } from './numerals.js';
import { Refusal } from './refusal.js';
import { SMALL_LETTERS, type Terms } from './terms.js';

export type Fraction = ReturnType<typeof openFraction>;

/** The digits of `compact`. */
export function digitsOf({ alphabet, acceptsFirst, acceptsLast }: Terms) {
  const moved = alphabet.find((character) => !acceptsLast(character));
  const later = moved ? [moved, ...alphabet.filter((character) => character !== moved)] : alphabet;
  const first = alphabet.filter(acceptsFirst);
  const letters = [...SMALL_LETTERS];
  return { first: letters.every((letter) => first.includes(letter)) ? letters : first, later };
}

export function openFraction(spelling: string, { first, later }: { first: string[]; later: string[] }) {
  const digits = [...spelling].map((character, at) => digitOf(character, at === 0 ? first : later));
  const nextDigit = () => BigInt(digits.shift() ?? 0);

  const R = BigInt(later.length);
  let K = 0n;
  while (R ** (K + 1n) <= 2n ** 48n) K++;
  const P = R ** (K - 1n);
  let range = BigInt(first.length) * P;
  let offset = 0n;
  for (let i = 0n; i < K; i++) offset = offset * R + nextDigit();

  function step(total: number, choiceAt: (value: number) => [choice: number, start: number, weight: number]) {
    const part = range / BigInt(total);
    const value = Number(offset / part);
    if (value >= total) throw new Refusal('the fraction lies beyond the last choice');
    const [choice, start, weight] = choiceAt(value);
    offset -= part * BigInt(start);
    range = part * BigInt(weight);
    while (range < P) {
      range *= R;
      offset = offset * R + nextDigit();
    }
    return choice;
  }

  function pick(weights: readonly number[]) {
    const total = weights.reduce((sum, weight) => sum + weight);
    return step(total, (value) => {
      let choice = 0;
      let start = 0;
      while (start + weights[choice] <= value) start += weights[choice++];
      return [choice, start, weights[choice]];
    });
  }

  return { pick, uniform: (count: number) => step(count, (value) => [value, value, 1]) };
}
