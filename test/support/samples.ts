import fc from 'fast-check';
import { HARD_STRINGS } from './hard-strings.js';

const PIECES = [
  ...'aAbBsSkKiI019.-_ @~%^:?*"<|\\/\0\n',
  ...'éÉßẞıİſ\u212aσςΣяЯǅ\u0301\u200c\u202e\ufeffあ가😀',
  '\ud800',
  'nul',
  'CON',
  '.txt',
  '.TXT',
  'Report',
];

/** The hard strings, then made-up ones, each beside its twins in other case and normal form. */
export function confusableStrings(count, longest = 5) {
  const made = fc.sample(fc.array(fc.constantFrom(...PIECES), { maxLength: longest }), {
    seed: 1,
    numRuns: count,
  });
  const twins = made
    .map((pieces) => pieces.join(''))
    .flatMap((text) => [text, text.toUpperCase(), text.toLowerCase(), text.normalize('NFD')]);
  return [...new Set([...HARD_STRINGS, ...twins])].slice(0, count);
}

/** Every string of up to `longest` characters. */
export const allStrings = (characters, longest) =>
  longest === 0
    ? ['']
    : ['', ...allStrings(characters, longest - 1).flatMap((rest) => characters.map((char) => char + rest))];
