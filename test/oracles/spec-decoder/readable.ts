// "readable": from a dialect's tokens to the text.
import { codedDialect, styleOf } from './coded-dialect.js';
import { hexDialect } from './hex-dialect.js';
import { applyMask } from './mask.js';
import type { Terms } from './terms.js';

const GREEK = /[\u0386-\u03ce\u1f00-\u1fff]/;

export function dialectOf(terms: Terms) {
  const symbol = ['%', '='].find(terms.accepts);
  if (symbol) return { isHex: true, symbol, tokenAt: hexDialect(symbol, terms) };
  return { isHex: false, symbol: styleOf(terms).symbol, tokenAt: codedDialect(terms) };
}

export function readReadable(spelling: string, terms: Terms) {
  const { tokenAt } = dialectOf(terms);
  const units: string[] = [];
  const plainSigmas: number[] = [];
  let mask = '';

  for (let at = 0; at < spelling.length; ) {
    const token = tokenAt(spelling.slice(at));
    if (token) {
      terms.reach(token.branch);
      units.push(...(token.text ?? '').split(''));
      mask = token.mask ?? mask;
    } else {
      if (spelling[at] === 'σ') plainSigmas.push(units.length);
      units.push(spelling[at]);
    }
    at += token?.length ?? 1;
  }

  const foldsBeyondAscii = terms.ignoresCase && terms.acceptsBeyondAscii;
  if (foldsBeyondAscii) {
    for (const at of plainSigmas) {
      if (GREEK.test(units[at - 1] ?? '') && !GREEK.test(units[at + 1] ?? '')) {
        terms.reach('final sigma');
        units[at] = 'ς';
      }
    }
  }
  return mask ? applyMask(units.join(''), mask, terms, foldsBeyondAscii) : units.join('');
}
