// `hybrid` codes its text as a row of pieces: a word by the models, a run of hex digits, a letter of
// another alphabet, and so on. Each piece starts with its kind, whose odds depend on the piece before.
import type { Model } from '../compression/model.js';
import { type Scale, scaleOf } from '../compression/range-coder.js';
import { models } from '../compression/steps.js';
import { OTHER, symbolOf } from '../compression/symbols.js';

export const END = 0;
export const WORD = 1;
export const AT = 2;
export const SYMBOL = 3;
/** A letter of the alphabet that was last chosen. */
export const LETTER = 4;
/** The choice of an alphabet, and a letter of it. */
export const ALPHABET = 5;
export const ANY = 6;
/** U+0000, which `domains` adds to every string that is no address. */
export const NUL = 7;
/** U+0001 to U+0009, which stand for listed domains. */
export const TAG = 8;
/** Text that has stood before. */
export const REPEAT = 9;
/** The first of the kinds of run. */
export const RUN = 10;

// biome-ignore format: a table
const ODDS = {
  //               end word    @  sym  let alph  any  nul  tag  rep  dec  hex alnum
  start:  scaleOf([  1, 464,   1,   2,   6,   4,   4,   1,   1,   1,   4,  20,   3]),
  cut:    scaleOf([  1,  88, 372,  12,   4,   6,   8,   2,   4,   3,   3,   8,   1]),
  local:  scaleOf([ 28,   1, 388,  52,   1,   1,   8,  12,   4,   2,   6,   8,   1]),
  domain: scaleOf([496,   1,   1,   4,   1,   1,   2,   1,   1,   1,   1,   1,   1]),
  at:     scaleOf([  1, 496,   1,   1,   4,   2,   1,   1,   1,   1,   1,   1,   1]),
  symbol: scaleOf([ 12, 128,   2,  40,  96,   8,  20,   3,   1,  12, 112,  64,  14]),
  letter: scaleOf([ 12,   4,   8,  60, 396,   6,  10,   4,   1,   8,   1,   1,   1]),
  any:    scaleOf([ 16, 112,  12,  40,  48,  16, 248,   4,   2,  11,   1,   1,   1]),
  run:    scaleOf([176,  20,  48,  56,   1,   1,   4, 192,   8,   1,   1,   3,   1]),
  tag:    scaleOf([448,   4,   1,   1,   1,   1,   1,   1,  50,   1,   1,   1,   1]),
};

const { local, at, symbol, letter, any, tag } = ODDS;
const ODDS_AFTER = [undefined, local, at, symbol, letter, letter, any, tag, tag, any];

export const firstOdds = (cut: number): Scale => (cut === 0 ? ODDS.start : ODDS.cut);

export function oddsAfter(kind: number, inDomain: boolean): Scale {
  if (kind === WORD && inDomain) return ODDS.domain;
  return ODDS_AFTER[kind] ?? ODDS.run;
}

/** The printable ASCII characters but letters, digits and `@`. Those that part words and ids come first. */
export const SYMBOLS = ' .|-/:_,!"#$%&\'()*+;<=>?[\\]^`{}~';
export const SYMBOL_ODDS = scaleOf(
  Array.from(SYMBOLS, (_, place) => [24, 12, 12, 8, 8, 6, 4, 4][place] ?? 1),
);

/** Small letters, as first code point and number. Other scripts are coded by their blocks of 128. */
export const ALPHABETS: readonly (readonly [start: number, size: number])[] = [
  [0x430, 48], // Cyrillic
  [0x3ac, 35], // Greek
  [0x561, 39], // Armenian
  [0x5d0, 27], // Hebrew
  [0x621, 42], // Arabic
  [0x901, 77], // Devanagari
  [0xe01, 76], // Thai
  [0x10d0, 33], // Georgian
  [0x3041, 86], // Hiragana
  [0x30a1, 92], // Katakana
];

export const isModelled = (unit: number): boolean => symbolOf(unit) !== OTHER;

export const modelFor = (inDomain: boolean): Model => (inDomain ? models().domain : models().local);

/** The model's state after the word that the text before `cut` ends in. */
export function stateAt(model: Model, text: string, cut: number): number {
  let index = cut;
  while (index > 0 && isModelled(text.charCodeAt(index - 1))) index--;
  let state = model.start;
  for (; index < cut; index++) state = model.after(state, symbolOf(text.charCodeAt(index)));
  return state;
}
