import { expect } from 'vitest';
import { createLedger } from '../../src/index.js';
import { IS_LEGAL, keyOn } from '../oracles/legal-names.js';
import { memoryStore } from '../support/memory-store.js';

/** Every string gets a legal name of its own from a new ledger, and the name decodes. */
export async function expectNamed(options, strings) {
  const { encode, decode } = await createLedger(memoryStore(), options);
  const names = [];
  for (let start = 0; start < strings.length; start += 500) {
    const batch = strings.slice(start, start + 500);
    names.push(...(await Promise.all(batch.map(encode))));
    const listed = names.slice(start).map((name) => (options.target === 'dos' ? name.toUpperCase() : name));
    expect(await Promise.all(listed.map(decode))).toEqual(batch);
  }
  expect(names.filter((name) => !IS_LEGAL[options.target](name))).toEqual([]);
  expect(new Set(names.map((name) => keyOn(options.target, name))).size).toBe(strings.length);
}
