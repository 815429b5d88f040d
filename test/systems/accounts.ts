// What is asked of every system that keeps accounts.
import { expect } from 'vitest';
import { createEncoder } from '../../src/index.js';
import { generateAddresses } from '../../tools/model/generated-addresses.js';
import { HARD_STRINGS } from '../support/hard-strings.js';
import { accountOptions } from './encodings.js';

const DOMAIN = 'example.com';

/**
 * The names that a site would make on `target`. The strings are the hard ones, `count` addresses, and the
 * names that the system already `held`, as local parts at the first domain: as they are, and with dots for
 * hyphens, since most account targets write a dot as a hyphen.
 */
export function accountNames(target, { held, count }) {
  const localParts = held.flatMap((name) => [
    name,
    name.toLowerCase(),
    name.toLowerCase().replaceAll('-', '.'),
  ]);
  const strings = [
    ...HARD_STRINGS,
    ...generateAddresses(count, 5),
    ...localParts.map((part) => `${part}@${DOMAIN}`),
  ];
  const names = accountOptions(target).flatMap((options) => {
    const { tryEncode } = createEncoder({ ...options, domains: [DOMAIN] });
    return strings.flatMap((text) => tryEncode(text) ?? []);
  });
  const distinct = [...new Set(names)];
  expect(distinct.length).toBeGreaterThan(strings.length / 2);
  return distinct;
}

/** Expects that the system now lists just what it `held` and the new `names`, each once and to the letter. */
export const expectAdded = (listed, { held, names }) =>
  expect(listed.toSorted()).toEqual([...held, ...names].toSorted());
