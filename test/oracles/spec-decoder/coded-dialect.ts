// "The coded dialect".

import { Refusal } from './refusal.js';
import type { Terms } from './terms.js';
import type { Token } from './token.js';

const BEFORE_LETTER = {
  hyphen: { 1: '-', 2: '_', 3: '+', 4: "'", 5: ' ' },
  dotted: { 5: ' ' },
  bare: { 1: '.', 2: '@', 3: '-', 4: '_', 5: ' ' },
};
const BEFORE_DIGIT = { hyphen: { x: '-', u: '_', q: '+' }, dotted: {}, bare: {} };
const LISTED = '\x01\x02\x03\x04\x05\x06\x07\x08\x09 !"#$%&\'()*+,-./:;<=>?@[\\]^_`{|}~';
const FIRST_LEADS = [0, 42, 54, 56];

export function styleOf(terms: Terms) {
  const style = terms.accepts('.') ? 'dotted' : terms.accepts('-') ? 'hyphen' : 'bare';
  const symbol = style === 'hyphen' ? '-' : (['_', '-'].find(terms.accepts) ?? 'q');
  return { style, symbol };
}

export function codedDialect(terms: Terms) {
  const { style, symbol } = styleOf(terms);

  return (spelling: string): Token | undefined => {
    const rest = spelling.replace(/[A-Z]/g, (letter) => letter.toLowerCase());
    if (rest[0] !== symbol) return undefined;
    const after = rest.slice(1);

    if (style === 'hyphen' && after[0] === '-') {
      const digits = /^-(\d+)(?=$|-0[a-z])/.exec(after)?.[1];
      if (!digits) return { branch: 'at sign', length: 2, text: '@' };
      const text = String.fromCharCode(...[...digits].map(Number));
      return { branch: 'closing digits', length: 2 + digits.length, text };
    }
    if (/^[6-9][g-z]/.test(after)) return longCode(after);

    const mask = terms.keepsCapitals ? undefined : /^0([a-z]+)/.exec(after)?.[1];
    if (mask) return { branch: `${style} mask`, length: 2 + mask.length, mask };

    if (/^.[a-z0-9]/.test(after)) {
      const [kind, codes] = /\d/.test(after[1]) ? ['digit', BEFORE_DIGIT] : ['letter', BEFORE_LETTER];
      const text = codes[style][after[0]];
      if (text) return { branch: `${style} code before a ${kind}`, length: 2, text };
    }
    return style === 'hyphen' ? { branch: 'dot', length: 1, text: '.' } : undefined;
  };
}

function longCode(code: string): Token {
  const lead = 20 * (Number(code[0]) - 6) + code.charCodeAt(1) - 'g'.charCodeAt(0);
  const count = FIRST_LEADS.findLastIndex((first) => first <= lead);
  const digits = code.slice(2, 2 + count);
  const point = (lead - FIRST_LEADS[count]) * 36 ** count + Number.parseInt(`0${digits}`, 36);
  if (digits.length < count || point > 0x10ffff) throw new Refusal('no such long code');
  const text = count === 0 ? LISTED[lead] : String.fromCodePoint(point);
  return { branch: `long code of ${count} digits`, length: 3 + count, text };
}
