// The ledger's logic, on a store in memory.
import { expect, it } from 'vitest';
import { createEncoder, createLedger } from '../../src/index.js';
import { IS_LEGAL } from '../oracles/legal-names.js';
import { failure } from '../support/errors.js';
import { HARD_STRINGS } from '../support/hard-strings.js';
import { memoryStore } from '../support/memory-store.js';
import { expectNamed } from './expect-named.js';

const LEGACY = { target: 'legacy-user', domains: ['example.com'] };
const LONG = 'alexandra.montgomery@research.example.org';

it('stores only what auto cannot fit', async () => {
  const store = memoryStore();
  const { encode, decode } = await createLedger(store, LEGACY);
  expect(await encode('sam@example.com')).toBe('sam');
  expect([await encode(LONG), await encode(LONG)]).toEqual(['z6alex7a', 'z6alex7a']);
  expect([...store.records.keys()]).toEqual(['/settings', 'z6alex7a']);
  expect([await decode('sam'), await decode('z6alex7a')]).toEqual(['sam@example.com', LONG]);
  await expect(decode('z6alex7b')).rejects.toMatchObject({ code: 'NOT_IN_LEDGER' });
  expect(failure(() => createEncoder(LEGACY).decode('z6alex7a'))).toMatchObject({
    code: 'NEEDS_LEDGER',
    message: expect.stringContaining('ledger'),
  });
});

it('keeps the start and the extension', async () => {
  const { encode } = await createLedger(memoryStore(), { target: 'portable', maxLength: 24 });
  expect(await encode('Minutes of the general meeting, 9 February (draft 7).docx')).toMatch(
    /^\^0minutes of th-\w{3}\.docx$/,
  );
});

it.each(Object.keys(IS_LEGAL))('names every hard string on %s', async (target) => {
  const noise = Array.from({ length: 600 }, (_, index) =>
    String.fromCharCode(0x4e00 + ((index * index) % 9973)),
  ).join('');
  await expectNamed({ target }, [...HARD_STRINGS, ...HARD_STRINGS.slice(-8).map((text) => text + noise)]);
});

it('takes the next candidate until the name space is full, and changes no name', async () => {
  const { encode } = await createLedger(memoryStore(), { maxLength: 3 });
  const strings = Array.from({ length: 36 }, (_, index) => `${LONG}${index}`);
  const names = await Promise.all(strings.map(encode));
  expect(new Set(names).size).toBe(36);
  await expect(encode(LONG)).rejects.toMatchObject({ code: 'LEDGER_FULL' });
  expect(await Promise.all(strings.map(encode))).toEqual(names);
});

it('opens with the options that it recorded, and no others', async () => {
  const store = memoryStore();
  const { config } = await createLedger(store, LEGACY);
  expect((await createLedger(store)).config).toEqual(config);
  await expect(createLedger(store, { ...LEGACY, prefix: 'u' })).rejects.toMatchObject({
    code: 'LEDGER_MISMATCH',
    option: 'prefix',
    message: expect.stringContaining('"prefix" is not set in the ledger, but "u" here'),
  });
});

it('refuses a later format, another codec and a bad store', async () => {
  await expect(createLedger(memoryStore(new Map([['/settings', '{"format":2}']])))).rejects.toMatchObject({
    code: 'NEWER_VERSION',
  });
  await expect(createLedger(memoryStore(), { codec: 'percent' })).rejects.toMatchObject({
    code: 'BAD_OPTIONS',
  });
  await expect(createLedger({})).rejects.toMatchObject({ code: 'BAD_INPUT' });
  await expect(
    createLedger({ ...memoryStore(), claim: () => Promise.reject(new Error('down')) }),
  ).rejects.toMatchObject({ code: 'IO_ERROR' });
});
