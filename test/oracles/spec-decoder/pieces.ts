// "Pieces": the lowered stem of a hybrid name, from the cut on.
import { anyCharacters } from './any-character.js';
import { capped, readRepeat } from './compact.js';
import type { Fraction } from './fraction.js';
import { domainModel, localModel, SYMBOLS } from './models.js';
import { Refusal } from './refusal.js';
import { DIGITS, SMALL_LETTERS, type Terms } from './terms.js';

const KINDS = 'end word at symbol letter alphabet any nul tag repeat decimal hex alphanumeric'.split(' ');
const KIND_WEIGHTS = {
  'cut 0': [1, 464, 1, 2, 6, 4, 4, 1, 1, 1, 4, 20, 3],
  'later cut': [1, 88, 372, 12, 4, 6, 8, 2, 4, 3, 3, 8, 1],
  word: [28, 1, 388, 52, 1, 1, 8, 12, 4, 2, 6, 8, 1],
  'domain word': [496, 1, 1, 4, 1, 1, 2, 1, 1, 1, 1, 1, 1],
  at: [1, 496, 1, 1, 4, 2, 1, 1, 1, 1, 1, 1, 1],
  symbol: [12, 128, 2, 40, 96, 8, 20, 3, 1, 12, 112, 64, 14],
  'letter, alphabet': [12, 4, 8, 60, 396, 6, 10, 4, 1, 8, 1, 1, 1],
  'any, repeat': [16, 112, 12, 40, 48, 16, 248, 4, 2, 11, 1, 1, 1],
  'decimal, hex, alphanumeric': [176, 20, 48, 56, 1, 1, 4, 192, 8, 1, 1, 3, 1],
  'nul, tag': [448, 4, 1, 1, 1, 1, 1, 1, 50, 1, 1, 1, 1],
};
const PUNCTUATION = ' .|-/:_,!"#$%&\'()*+;<=>?[\\]^`{}~';
const PUNCTUATION_WEIGHTS = [24, 12, 12, 8, 8, 6, 4, 4, ...Array(24).fill(1)];
const ALPHABET_STARTS = [0x430, 0x3ac, 0x561, 0x5d0, 0x621, 0x901, 0xe01, 0x10d0, 0x3041, 0x30a1];
const ALPHABET_SIZES = [48, 35, 39, 27, 42, 77, 76, 33, 86, 92];
const AT_UUID_HYPHEN = /(?<![0-9a-f])[0-9a-f]{8}$|-[0-9a-f]{4}$/;

/** Gives the whole lowered stem. */
export function readPieces(start: string, fraction: Fraction, terms: Terms) {
  const anyCharacter = anyCharacters(fraction, terms);
  let text = start;
  let alphabet = 0;

  function add(part: string) {
    text = capped(text + part);
  }

  function addWord() {
    const model = text.includes('@') ? domainModel : localModel;
    let history = `^${text === start ? /[a-z0-9._+ -]*$/.exec(start)?.[0] : ''}`;
    if (history !== '^') terms.reach('word that goes on from the start');
    for (;;) {
      const symbol = SYMBOLS[fraction.pick(model(history))];
      if (symbol === '$') return;
      if (symbol === '?') throw new Refusal('a word holds only modelled characters');
      if (symbol === '*') terms.reach('repeat in a word');
      add(symbol === '*' ? readRepeat(text, fraction, terms) : symbol);
      history += symbol;
    }
  }

  function addLetter() {
    terms.reach(`letter of alphabet ${alphabet}`);
    add(String.fromCharCode(ALPHABET_STARTS[alphabet] + fraction.uniform(ALPHABET_SIZES[alphabet])));
  }

  function addRun(characters: string, endWeight: number, weightOf: (character: string) => number) {
    for (;;) {
      const choice = fraction.pick([endWeight, ...[...characters].map(weightOf)]);
      if (choice === 0) return;
      if (characters[choice - 1] === '-') terms.reach('hyphen in a hex run');
      add(characters[choice - 1]);
    }
  }

  const hexWeight = (character: string) => (character !== '-' ? 16 : AT_UUID_HYPHEN.test(text) ? 384 : 1);
  const addPiece = {
    word: addWord,
    at: () => add('@'),
    symbol: () => add(PUNCTUATION[fraction.pick(PUNCTUATION_WEIGHTS)]),
    letter: addLetter,
    alphabet() {
      alphabet = fraction.uniform(10);
      addLetter();
    },
    any: () => add(anyCharacter()),
    nul: () => add('\0'),
    tag: () => add(String.fromCharCode(1 + fraction.uniform(9))),
    repeat: () => add(readRepeat(text, fraction, terms)),
    decimal: () => addRun(DIGITS, 1, () => 2),
    hex: () => addRun(`${DIGITS}abcdef-`, 8, hexWeight),
    alphanumeric: () => addRun(DIGITS + SMALL_LETTERS, 2, () => 1),
  };

  for (let row = start === '' ? 'cut 0' : 'later cut'; ; ) {
    const kind = KINDS[fraction.pick(KIND_WEIGHTS[row])];
    terms.reach(`piece after ${row}`);
    terms.reach(`${kind} piece`);
    if (kind === 'end') return text;
    const before = text;
    addPiece[kind]();
    if (text === before) throw new Refusal('a piece adds nothing');
    row = rowAfter(kind, text);
  }
}

function rowAfter(kind: string, text: string) {
  if (kind === 'word' && text.includes('@')) return 'domain word';
  return Object.keys(KIND_WEIGHTS).find((row) => row.split(', ').includes(kind));
}
