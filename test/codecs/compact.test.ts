import fc from 'fast-check';
import { describe, expect, it, vi } from 'vitest';
import { writeModelled } from '../../codecs/compact/modelled.js';
import { createBases, RangeWriter } from '../../codecs/compression/range-coder.js';
import { createEncoder } from '../../src/index.js';
import { generateAddresses } from '../../tools/model/generated-addresses.js';
import { failure } from '../support/errors.js';

const sample = (arbitrary, numRuns) => fc.sample(arbitrary, { seed: 1, numRuns });
const stringsOf = (characters, length, count) =>
  sample(
    fc.noBias(fc.string({ unit: fc.constantFrom(...characters), minLength: length, maxLength: length })),
    count,
  );
const range = (from, to) =>
  Array.from({ length: to - from + 1 }, (_, offset) => String.fromCodePoint(from + offset));
const mean = (numbers) => numbers.reduce((sum, number) => sum + number) / numbers.length;

const addresses = generateAddresses(1000, 99);
const roomy = { id: 'roomy', characters: 'a-z0-9-', first: 'a-z', last: 'a-z0-9', maxLength: 12_000 };

describe('compact', () => {
  const { encode, decode, tryDecode } = createEncoder({ codec: 'compact', target: roomy });
  const bitsOf = (text) => Math.log2(26) + (encode(text).length - 1) * Math.log2(37);

  it('takes under 13 characters for an address', () => {
    expect(mean(addresses.map((address) => encode(address).length))).toBeLessThan(13);
  });

  it('refuses the modelled spelling of a string that is shorter without the model', () => {
    const modelled = (text) => {
      const writer = new RangeWriter(createBases(26, 37));
      writer.write(0, 233, 256);
      writeModelled(writer, text);
      const digits = (place) => `${place === 0 ? '' : '-'}abcdefghijklmnopqrstuvwxyz0123456789`;
      return writer
        .finish()
        .map((digit, place) => digits(place)[digit])
        .join('');
    };
    expect(decode(modelled('ann'))).toBe('ann');
    expect(failure(() => decode(modelled('q+ _z+7x_ j+ q_9 +z'))).code).toBe('NOT_CANONICAL');
  });

  it('takes the longest input even with the tag that domains add', () => {
    const tagged = createEncoder({ codec: 'compact', target: roomy, domains: ['example.com'] });
    expect(tagged.decode(tagged.encode('a'.repeat(8192)))).toBe('a'.repeat(8192));
  });

  it('finds the same repeats once its shared table has started over', async () => {
    vi.resetModules();
    const { Repeats } = await import('../../codecs/compression/repeats.js');
    const lengths = () => {
      const repeats = new Repeats('abcdefgh-abcdefgh');
      return [0, 9].map((index) => repeats.lengthAt(index, 0, 17));
    };
    expect(lengths()).toEqual([0, 8]);
    const megabyte = 'a'.repeat(2 ** 20);
    for (let count = 0; count < 512; count++) new Repeats(megabyte);
    expect(lengths()).toEqual([0, 8]);
  });

  it.each([20, 60, 200])('takes at most 7.5 bits a character for %i of random ASCII', (length) => {
    expect(mean(stringsOf(range(0x20, 0x7e), length, 100).map(bitsOf)) / length).toBeLessThanOrEqual(7.5);
  });

  it.each([
    ['Cyrillic', range(0x410, 0x44f)],
    ['kana', range(0x3041, 0x30f6)],
    ['kana and kanji', [...range(0x3041, 0x3096), ...range(0x5b00, 0x5b55)]],
  ])('takes at most seven tenths of the UTF-8 bits for %s', (_, characters) => {
    for (const text of stringsOf(characters, 21, 50))
      expect(bitsOf(text) / (8 * Buffer.byteLength(text))).toBeLessThanOrEqual(0.7);
  });

  it('pays little for a domain that repeats the local part', () => {
    expect(encode('kwyjibo@kwyjibo.example').length).toBeLessThanOrEqual(
      encode('kwyjibo@a.example').length + 3,
    );
  });

  it('carries the longest input', () => {
    for (const text of ['a'.repeat(8192), ...stringsOf('abcdefgh @.', 8192, 1)])
      expect(decode(encode(text))).toBe(text);
  });

  it('accepts only the one spelling, also of names that differ in their last digits', () => {
    const digits = [...'-az09m'];
    const names = addresses
      .slice(0, 300)
      .map(encode)
      .flatMap((name) => digits.flatMap((digit) => [name + digit, name.slice(0, -1) + digit]));
    const junk = [
      ...stringsOf('abcdefghijklmnopqrstuvwxyz0123456789', 6, 2000),
      ...digits.map((digit) => `a${digit.repeat(5000)}a`),
    ];
    const accepted = [...names, ...junk].filter((name) => tryDecode(name) !== undefined);
    expect(accepted.filter((name) => encode(decode(name)) !== name)).toEqual([]);
    expect(accepted.length).toBeGreaterThan(100);
  });
});

describe('auto', () => {
  const [auto, readable] = ['auto', 'readable'].map((codec) => createEncoder({ codec, target: 'ad-user' }));

  it('is the default', () => {
    expect(createEncoder().config).toEqual({ target: 'unix-user', codec: 'auto' });
  });

  it('gives the readable name where that fits, and else pays one character for its head', () => {
    const compact = createEncoder({ codec: 'compact', target: roomy });
    const named = addresses.filter((address) => auto.tryEncode(address) && /^[a-pr-wy]/.test(address));
    const [plain, packed] = [true, false].map((fits) =>
      named.filter((address) => Boolean(readable.tryEncode(address)) === fits),
    );
    expect(plain.map(auto.encode)).toEqual(plain.map(readable.encode));
    for (const address of packed)
      expect(auto.encode(address).length).toBeLessThanOrEqual(compact.encode(address).length + 1);
    expect(Math.min(plain.length, packed.length)).toBeGreaterThan(100);
  });

  it('puts a head before a readable name that starts like one', () => {
    expect(auto.encode('z1234567')).toBe('z8z1234567');
  });

  it('takes lz where that is shorter', () => {
    const { encode, decode } = createEncoder({ target: 'dns-label' });
    const text = 'aA'.repeat(300);
    expect(encode(text)).toMatch(/^z7/);
    expect(decode(encode(text))).toBe(text);
  });

  it.each([
    ['portable', `${'Quarterly report, '.repeat(30)}.tar.gz`, '.tar.gz'],
    ['posix-14', 'john.smith.notes.txt', '.txt'],
    ['dos', 'christopher.txt', '.txt'],
  ])('keeps the extension last when it compresses on %s', (target, text, extension) => {
    const { encode, decode } = createEncoder({ target });
    expect(encode(text).length).toBeLessThan(text.length);
    expect(encode(text).slice(-extension.length)).toBe(extension);
    expect(decode(encode(text))).toBe(text);
  });

  it('knows the names that are kept for the ledger and for later codecs', () => {
    expect(['z6abc', 'z9abc'].map((name) => failure(() => auto.decode(name)).code)).toEqual([
      'NEEDS_LEDGER',
      'NEWER_VERSION',
    ]);
    expect(failure(() => auto.decode('z9abc')).message).toContain('made by a newer version');
  });
});
