// The numerals that several sections share, all with the highest digit first.
import { Refusal } from './refusal.js';

export function digitOf(character: string, digits: readonly string[]) {
  if (!digits.includes(character)) throw new Refusal(`${character} is no digit here`);
  return digits.indexOf(character);
}

export const readNumber = (numeral: string, digits: readonly string[]) =>
  [...numeral].reduce((sum, each) => sum * BigInt(digits.length) + BigInt(digitOf(each, digits)), 0n);

export const readBijective = (numeral: string, digits: readonly string[]) =>
  [...numeral].reduce((sum, each) => sum * BigInt(digits.length) + BigInt(digitOf(each, digits) + 1), 0n);

/** "radix": gives bytes. */
export function readRadix(spelling: string, digits: readonly string[]) {
  const bytes: number[] = [];
  for (let rest = readNumber(spelling, digits); rest > 0n; rest /= 256n) bytes.unshift(Number(rest % 256n));
  for (let i = 0; spelling[i] === digits[0]; i++) bytes.unshift(0);
  return bytes;
}
