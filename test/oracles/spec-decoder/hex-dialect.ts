// "The hex dialect".
import { MASK_LETTERS } from './mask.js';
import type { Terms } from './terms.js';
import type { Token } from './token.js';

export function hexDialect(symbol: string, terms: Terms) {
  const maskLead = terms.accepts('~') ? '~' : `${symbol}x`;
  const unitPattern = new RegExp(`^${symbol}(?:([0-9a-f]{2})|u([0-9a-f]{4}))`, 'i');
  const maskPattern = new RegExp(`^${maskLead}([${MASK_LETTERS}]+)(?![a-z0-9])`, 'i');

  return (rest: string): Token | undefined => {
    const unit = unitPattern.exec(rest);
    if (unit) {
      const hex = unit[1] ?? unit[2];
      const text = String.fromCharCode(Number.parseInt(hex, 16));
      return { branch: `${symbol} and ${hex.length} hex digits`, length: unit[0].length, text };
    }
    const mask = terms.keepsCapitals ? null : maskPattern.exec(rest);
    return mask ? { branch: `mask after ${maskLead}`, length: mask[0].length, mask: mask[1] } : undefined;
  };
}
