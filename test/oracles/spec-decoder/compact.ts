// "compact": its modes, modelled text and capitals.
import { anyCharacters } from './any-character.js';
import { digitsOf, type Fraction, openFraction } from './fraction.js';
import { domainModel, localModel, SYMBOLS } from './models.js';
import { Refusal } from './refusal.js';
import type { Terms } from './terms.js';

const PRINTABLE_WEIGHTS = [4, ...Array(95).fill(1)];
const AFTER_LOCAL_WEIGHTS = [32, ...Array(9).fill(1), 215];
const REPEAT_WEIGHTS = [64, 80, 64, 20, 8, 6, 4, 3, 2, 2, 1, 1, 1, 1];
const STYLES = ['lower', 'Title', 'UPPER', 'mixed'];
const STYLE_WEIGHTS = {
  '@': [47, 7, 4, 6],
  start: [13, 39, 5, 7],
  lower: [54, 4, 4, 2],
  Title: [15, 43, 4, 2],
  UPPER: [20, 8, 34, 2],
  mixed: [44, 10, 6, 4],
};

export function readCompact(spelling: string, terms: Terms) {
  const fraction = openFraction(spelling, digitsOf(terms));
  const mode = fraction.pick([233, 11, 8, 4]);
  terms.reach(`mode ${mode}`);
  if (mode === 0) return readModelled(fraction, terms);
  if (mode === 1) return readCapitals(readModelled(fraction, terms), fraction, terms);

  const next = mode === 2 ? () => readPrintable(fraction) : anyCharacters(fraction, terms);
  let text = '';
  for (let character = next(); character; character = next()) text = capped(text + character);
  return text;
}

export function capped(text: string) {
  if (text.length > 8200) throw new Refusal('the text is too long');
  return text;
}

function readPrintable(fraction: Fraction) {
  const choice = fraction.pick(PRINTABLE_WEIGHTS);
  return choice === 0 ? '' : String.fromCharCode(0x1f + choice);
}

function readModelled(fraction: Fraction, terms: Terms) {
  const nextCharacter = anyCharacters(fraction, terms);

  function withSection(before: string, model: (history: string) => number[]) {
    let text = before;
    let history = '^';
    for (;;) {
      const symbol = SYMBOLS[fraction.pick(model(history))];
      if (symbol === '$') return text;
      if (symbol === '?') terms.reach('any character in a section');
      const piece =
        symbol === '*' ? readRepeat(text, fraction, terms) : symbol === '?' ? nextCharacter() : symbol;
      if (piece === '') throw new Refusal('the end of the text stands in a section');
      text = capped(text + piece);
      history += symbol;
    }
  }

  const local = withSection('', localModel);
  const choice = fraction.pick(AFTER_LOCAL_WEIGHTS);
  if (choice === 0) return local;
  terms.reach(choice === 10 ? 'domain section' : 'closing unit');
  return choice === 10 ? withSection(`${local}@`, domainModel) : local + String.fromCharCode(choice);
}

export function readRepeat(text: string, fraction: Fraction, terms: Terms) {
  if (text === '') throw new Refusal('there is nothing to repeat');
  const source = text.slice(fraction.uniform(text.length));
  const least = 2 ** fraction.pick(REPEAT_WEIGHTS);
  const length = least + fraction.uniform(least) + 3;
  terms.reach(length > source.length ? 'overlapping repeat' : 'repeat');
  return ''.padEnd(length, source);
}

function readCapitals(text: string, fraction: Fraction, terms: Terms) {
  let style = 'start';
  return text.replace(/[a-zA-Z]+/g, (run, at) => {
    const after = text[at - 1] === '@' ? '@' : style;
    terms.reach(`style after ${after}`);
    style = STYLES[fraction.pick(STYLE_WEIGHTS[after])];
    if (style === 'lower') return run;
    if (style === 'Title') return run[0].toUpperCase() + run.slice(1);
    if (style === 'UPPER') return run.toUpperCase();
    return run.replace(/./g, (letter) => (fraction.pick([2, 1]) === 1 ? letter.toUpperCase() : letter));
  });
}
