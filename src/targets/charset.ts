import type { Shape } from '../base/validate.js';

/** Spells out a set such as `a-z0-9-`, in its order. A `-` stands for itself when first or last. */
export const expandCharset = (charset: string): string =>
  charset.replace(/(.)-(.)/gs, (_, from: string, to: string) => {
    const start = from.charCodeAt(0);
    const length = to.charCodeAt(0) - start + 1;
    return Array.from({ length }, (_, offset) => String.fromCharCode(start + offset)).join('');
  });

const isCharset = (value: unknown): boolean =>
  typeof value === 'string' &&
  /^[\0-\x7f]+$/.test(value) &&
  (value.match(/.-./gs) ?? []).every((range) => range.charAt(0) <= range.charAt(2));

export const CHARSET: Shape = ['a set of ASCII characters such as "a-z0-9"', isCharset];
