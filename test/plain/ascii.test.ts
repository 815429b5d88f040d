import cyrillic from '@unicode/unicode-15.0.0/Script/Cyrillic/code-points.mjs';
import greek from '@unicode/unicode-15.0.0/Script/Greek/code-points.mjs';
import latin from '@unicode/unicode-15.0.0/Script/Latin/code-points.mjs';
import anyAscii from 'any-ascii';
import { expect, it } from 'vitest';
import { toAscii } from '../../src/plain/ascii.js';

it('spells every Latin, Greek and Cyrillic letter as any-ascii does, less its punctuation', () => {
  const letters = [...latin, ...greek, ...cyrillic]
    .map((point) => String.fromCodePoint(point))
    .filter((char) => /\p{L}/u.test(char));
  expect(letters.length).toBeGreaterThan(2200);
  const expected = (letter) => anyAscii(letter).replace(/\W/g, '').toLowerCase();
  // The ohm sign is a capital omega here, and not the word.
  expect(letters.filter((letter) => toAscii(letter)?.toLowerCase() !== expected(letter))).toEqual(['\u2126']);
});

it('keeps capitals, and writes no words for symbols or other scripts', () => {
  expect([...'ЖØİẞＡ７²𝐛'].map(toAscii)).toEqual(['Zh', 'O', 'I', 'Ss', 'A', '7', '2', 'b']);
  expect([...'😀™€½王한م'].map(toAscii)).toEqual(Array(7).fill(undefined));
});
