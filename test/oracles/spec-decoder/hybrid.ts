// "hybrid": its joint, heads and capitals.
import { type Fraction, openFraction } from './fraction.js';
import { applyMask, MASK_LETTERS } from './mask.js';
import { readPieces } from './pieces.js';
import { dialectOf, readReadable } from './readable.js';
import { Refusal } from './refusal.js';
import { DIGITS, SMALL_LETTERS, type Terms } from './terms.js';
import { lowered, toCapitals } from './unicode.js';

const FIRST_DIGITS = [...'aeiouvwxyz'];
const LATER_DIGITS = [...SMALL_LETTERS, ...DIGITS];
const HEAD_LETTERS = 'gjqvwxyz';
const HEADED = new RegExp(`^[${HEAD_LETTERS}][0-9][a-z0-9]*(\\.[a-z0-9]+)*$`, 'i');

export function readHybrid(spelling: string, terms: Terms) {
  const { isHex, symbol } = dialectOf(terms);
  const joint = symbol + (isHex ? '30' : terms.keepsCapitals ? '8j' : '0');
  const isLongEnough = spelling.length >= Math.min(16, terms.roomLeft(''));
  if (!terms.acceptsFirst(symbol) && isLongEnough && HEADED.test(spelling))
    return readHeaded(spelling, terms);

  const at = findJoint(spelling, joint, terms);
  if (at === -1) return readReadable(spelling, terms);
  terms.reach(`joint ${joint}`);
  if (at === 0) terms.reach('empty start');
  const start = readReadable(spelling.slice(0, at), terms);
  return readCode(start, spelling.slice(at + joint.length), FIRST_DIGITS, terms);
}

function findJoint(spelling: string, joint: string, terms: Terms) {
  const { tokenAt } = dialectOf(terms);
  for (let at = 0; at < spelling.length; at += tokenAt(spelling.slice(at))?.length ?? 1) {
    if (spelling.startsWith(joint, at) && FIRST_DIGITS.includes(spelling[at + joint.length])) return at;
  }
  return -1;
}

function readHeaded(spelling: string, terms: Terms) {
  const head = 10 * HEAD_LETTERS.indexOf(spelling[0].toLowerCase()) + Number(spelling[1]);
  const rest = spelling.slice(2);
  if (head > 71 && head < 79) throw new Refusal('no such head');
  terms.reach(head === 79 ? 'head 79' : `head with the first digit ${Math.floor(head / 36)}`);
  if (head === 79) return readReadable(rest, terms);

  const firstDigits = LATER_DIGITS.slice(0, 2);
  return readCode(
    '',
    firstDigits[Math.floor(head / 36)] + LATER_DIGITS[head % 36] + rest,
    firstDigits,
    terms,
  );
}

function readCode(start: string, codeAndExtension: string, first: string[], terms: Terms) {
  const [code] = codeAndExtension.split('.');
  const extension = codeAndExtension.slice(code.length);
  if (extension) terms.reach('extension after a code');
  const fraction = openFraction(code, { first, later: LATER_DIGITS });
  return readCapitals(readPieces(lowered(start), fraction, terms) + extension.toLowerCase(), fraction, terms);
}

function readCapitals(text: string, fraction: Fraction, terms: Terms) {
  const choice = fraction.pick([59, 2, 3]);
  terms.reach(`capitals ${choice}`);
  if (choice === 0) return text;
  if (choice === 1) {
    const place = fraction.uniform(text.length + 1);
    return text.slice(0, place) + toCapitals(text.slice(place));
  }
  let mask = MASK_LETTERS[fraction.uniform(16)];
  for (;;) {
    const next = fraction.pick([3, 2, 3]);
    if (next === 0) return applyMask(text, mask, terms, true);
    terms.reach(next === 1 ? 'capitals in the same letter' : 'capitals in a different letter');
    mask += next === 1 ? mask.at(-1) : MASK_LETTERS[fraction.uniform(16)];
  }
}
