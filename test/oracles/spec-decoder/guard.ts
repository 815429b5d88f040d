// "Fixing", by a guard. Fixing by escapes needs no reader of its own.
import { readBijective, readNumber } from './numerals.js';
import type { Terms } from './terms.js';

export function guardParts(terms: Terms) {
  const { alphabet } = terms;
  const firstOf = (wishes: string, fits: (character: string) => boolean) =>
    [...wishes, ...alphabet].filter((character) => alphabet.includes(character)).find(fits) ?? '';
  const lead = firstOf('%_x', terms.acceptsFirst);
  const joint = firstOf('-0', (character) => character.toLowerCase() !== lead.toLowerCase());
  const counter = alphabet.filter((character) => /[1-9]/.test(character) && character !== joint);
  if (counter.length === 0) counter.push(lead);
  return { lead, joint, counter };
}

export function unguard(spelling: string, terms: Terms) {
  const { lead, joint, counter } = guardParts(terms);
  const folded = terms.ignoresCase ? spelling.toLowerCase() : spelling;
  if (!folded.startsWith(lead + lead)) return spelling;
  let end = 2;
  while (counter.includes(folded[end])) end++;
  if (folded[end] !== joint) return spelling;

  // Padding needs no step of its own: it counts toward the number.
  const kind = Number(readBijective(folded.slice(2, end), counter) % 3n);
  const content = spelling.slice(end + 1);
  terms.reach(`guard ${kind}`);
  if (kind === 0) return content;
  if (kind === 1) return content.slice(0, -1);
  return readBytes(content, terms.alphabet.slice(0, 16));
}

function readBytes(content: string, digits: string[]) {
  const width = (255).toString(digits.length).length;
  const bytes: number[] = [];
  for (let at = 0; at < content.length; at += width) {
    bytes.push(Number(readNumber(content.slice(at, at + width), digits)));
  }
  // No codec here leaves a lone surrogate in a spelling, so plain UTF-8 will do.
  return Buffer.from(bytes).toString();
}
