// Short ways to write the patterns of the built-in targets.
import type { Pattern } from './target.js';

export const illegal = (match: Pattern['match'], texts: readonly string[], reason: string): Pattern => ({
  match,
  texts,
  reason,
});

export const hazard = (...pattern: Parameters<typeof illegal>): Pattern => ({
  ...illegal(...pattern),
  severity: 'hazard',
});
