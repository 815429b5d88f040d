import { toBytes } from '../base/bytes.js';
import { isAscii, toNormalForm } from '../base/text.js';
import { type LengthUnit, type Limit, UNITS } from './target.js';

export type Limits = readonly { readonly unit: LengthUnit; readonly limit: number }[];

export interface Excess {
  readonly needed: number;
  readonly limit: number;
  readonly unit: string;
}

export const UNIT_NAMES: Record<LengthUnit, string> = {
  bytes: 'bytes',
  utf16: 'UTF-16 units',
  decomposed: 'UTF-16 units once decomposed',
};

/** The lowest of the limits in each unit. */
export function tightest(limits: readonly (Limit | undefined)[]): Limits {
  const byUnit = limits.map((limit) => (typeof limit === 'number' ? { bytes: limit } : limit));
  return UNITS.map((unit) => ({
    unit,
    limit: Math.min(...byUnit.map((limit) => limit?.[unit] ?? Number.POSITIVE_INFINITY)),
  })).filter(({ limit }) => Number.isFinite(limit));
}

export const lowestOf = (limits: Limits): number => Math.min(...limits.map(({ limit }) => limit));

export function measure(text: string, unit: LengthUnit): number {
  if (unit === 'utf16' || isAscii(text)) return text.length;
  return unit === 'bytes' ? toBytes(text).length : toNormalForm(text, 'NFD').length;
}

/** The first limit that `text` passes. */
export function findExcess(text: string, limits: Limits): Excess | undefined {
  for (const { unit, limit } of limits) {
    const needed = measure(text, unit);
    if (needed > limit) return { needed, limit, unit: isAscii(text) ? 'characters' : UNIT_NAMES[unit] };
  }
  return undefined;
}

export const describeExcess = ({ needed, limit, unit }: Excess): string =>
  `takes ${needed} ${unit}, and the limit is ${limit}`;
