// Bijective numerals: every string of digits is one number, and 0 is the empty string.

export function toNumeral(number: number, digits: string): string {
  let numeral = '';
  for (let rest = number; rest > 0; rest = Math.floor((rest - 1) / digits.length)) {
    numeral = digits.charAt((rest - 1) % digits.length) + numeral;
  }
  return numeral;
}

export const fromNumeral = (numeral: string, digits: string): number =>
  [...numeral].reduce((number, digit) => number * digits.length + digits.indexOf(digit) + 1, 0);
