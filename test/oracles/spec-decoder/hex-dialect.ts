// "The hex dialect".
import { MARK_LETTERS } from './mark.js';
import type { Terms } from './terms.js';
import type { Token } from './token.js';

export function hexDialect(symbol: string, terms: Terms) {
  const markLead = terms.accepts('~') ? '~' : `${symbol}x`;
  const unitPattern = new RegExp(`^${symbol}(?:([0-9a-f]{2})|u([0-9a-f]{4}))`, 'i');
  const markPattern = new RegExp(`^${markLead}([${MARK_LETTERS}]+)(?![a-z0-9])`, 'i');

  return (rest: string): Token | undefined => {
    const unit = unitPattern.exec(rest);
    if (unit) {
      const hex = unit[1] ?? unit[2];
      const text = String.fromCharCode(Number.parseInt(hex, 16));
      return { branch: `${symbol} and ${hex.length} hex digits`, length: unit[0].length, text };
    }
    const mark = terms.keepsCapitals ? null : markPattern.exec(rest);
    return mark ? { branch: `mark after ${markLead}`, length: mark[0].length, mark: mark[1] } : undefined;
  };
}
