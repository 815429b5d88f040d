// The laws of a set of plain names, by the oracle that shares no code with the targets.
import fc from 'fast-check';
import { expect } from 'vitest';
import { check, collisionKey, createNameSet } from '../../src/index.js';
import { IS_LEGAL, keyOn } from '../oracles/legal-names.js';

const PIECES = [
  ...'aA12 .-_/:?*~@%#+()ßẞıİéЖжσς王😀\0\n\u0301\u200d\u202e\ud800\u212a',
  ...'ss con COM1 .txt .tar.gz .lock @sys root systemd- xn-- -an (2) @example.com @b.org'.split(' '),
  'long'.repeat(30),
  '长'.repeat(45),
];

/** Short strings of few pieces, so that they keep meeting. */
export const sampleStrings = (count, seed) =>
  fc.sample(
    fc.array(fc.constantFrom(...PIECES), { maxLength: 5 }).map((pieces) => pieces.join('')),
    { numRuns: count, seed },
  );

/** Adds each string twice. */
export function expectLawful(options, strings) {
  const { target, maxLength = Number.POSITIVE_INFINITY, prefix = '', suffix = '', reserved = [] } = options;
  const taken = ['a', 'A.txt', 'untitled'];
  const names = [...strings, ...strings].map(createNameSet(options, { taken }).add);
  // With `unicode: 'keep'`, joiners stay in emoji. The oracle and `check` know nothing of that option.
  const shown = (name) => (options.unicode === 'keep' ? name.replace(/[\u200c\u200d]/g, '') : name);
  const isLegal = (name) =>
    (IS_LEGAL[target]?.(shown(name)) ?? true) &&
    check(name, target).every(({ severity }) => severity === 'hazard' && options.unicode === 'keep') &&
    name.length <= maxLength &&
    name.startsWith(prefix) &&
    name.endsWith(suffix) &&
    !reserved.includes(name);
  expect(names.filter((name) => !isLegal(name))).toEqual([]);
  for (const keyOf of [(name) => keyOn(target, shown(name)), (name) => collisionKey(name, target)]) {
    const keys = new Set(taken.map(keyOf));
    expect(names.filter((name) => keys.size === keys.add(keyOf(name)).size)).toEqual([]);
  }
}
