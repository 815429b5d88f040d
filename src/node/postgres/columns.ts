// Strings as PostgreSQL's `text`, which can hold neither NUL nor a lone surrogate. Those are written as `\u0000`.
// All else stays as it is, so that an administrator can query the columns.
import { createHash } from 'node:crypto';
import { escapeUnit } from '../../base/text.js';

// With the `u` flag, the surrogate range matches lone surrogates only.
const NEEDS_ESCAPE = /[\0\ud800-\udfff]|\\(?=u[0-9a-f]{4})/gu;
const ESCAPE = /\\u([0-9a-f]{4})/g;
/** At four bytes each and with a hash, these stay under the 2,704 bytes that an index can hold. */
const LONGEST_KEY = 600;

export const sha256 = (text: string): string => createHash('sha256').update(text).digest('hex');

export const toColumn = (text: string): string => text.replace(NEEDS_ESCAPE, escapeUnit);

export const fromColumn = (column: string): string =>
  column.replace(ESCAPE, (_, hex) => String.fromCharCode(Number.parseInt(hex, 16)));

export function toKeyColumn(key: string): string {
  const column = toColumn(key);
  const points = column.length > LONGEST_KEY ? [...column] : [];
  return points.length > LONGEST_KEY ? points.slice(0, LONGEST_KEY).join('') + sha256(column) : column;
}
