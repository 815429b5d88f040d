// "auto": the head says which codec wrote the rest.
import { readCompact } from './compact.js';
import { decompress } from './lz.js';
import { readRadix } from './numerals.js';
import { readReadable } from './readable.js';
import { Refusal } from './refusal.js';
import { DIGITS, SMALL_LETTERS, type Terms } from './terms.js';

const pairs = (firsts: string, seconds: string) =>
  [...firsts].flatMap((first) => [...seconds].map((second) => first + second));

function headsOf({ alphabet, acceptsFirst }: Terms) {
  if (alphabet.includes('^') && acceptsFirst('^')) return pairs('^', SMALL_LETTERS + DIGITS);
  return [...DIGITS].every(acceptsFirst) ? pairs(DIGITS, 'jqy') : pairs('qxz', DIGITS);
}

export function readAuto(spelling: string, terms: Terms) {
  const heads = headsOf(terms);
  const start = spelling.slice(0, 2);
  const head = heads.indexOf(terms.alphabet.includes('Q') ? start : start.toLowerCase());
  if (head === -1) return readReadable(spelling, terms);
  if (head === 26 || head > 28) throw new Refusal('the name is of a ledger or a later codec');
  terms.reach(`heads from ${heads[0]}`);
  terms.reach(head < 26 ? 'compact head' : `head ${head}`);

  const rest = spelling.slice(2);
  if (head === 28) return readReadable(rest, terms);

  const [packed] = rest.split('.');
  const extension = rest.slice(packed.length);
  const text =
    head === 27
      ? decompress(readRadix(packed, terms.alphabet))
      : readCompact(SMALL_LETTERS[head] + packed, terms);
  const holdsExtension = lowerAscii(text).endsWith(lowerAscii(extension));
  if (extension) terms.reach(holdsExtension ? 'extension compressed too' : 'extension added');
  return holdsExtension ? text : text + extension;
}

const lowerAscii = (text: string) => text.replace(/[A-Z]/g, (letter) => letter.toLowerCase());
