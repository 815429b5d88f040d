import fc from 'fast-check';
import { expect, it, vi } from 'vitest';
import { RangeWriter } from '../../codecs/compression/range-coder.js';
import { createEncoder, defineCodec, registry, targets } from '../../src/index.js';
import { generateAddresses } from '../../tools/model/generated-addresses.js';
import { HARD_STRINGS } from '../support/hard-strings.js';

const hybrid = (options) => createEncoder({ codec: 'hybrid', ...options });

function nameOf(text, options) {
  const { encode, decode } = hybrid(options);
  expect(decode(encode(text))).toBe(text);
  return encode(text);
}

it('gives the readable name wherever that fits', () => {
  const strings = [...HARD_STRINGS, 'sam@localhost', 'sam@0a', 'z1234567', '!0abc', '100%30a', 'a_8ja'];
  for (const target of Object.keys(targets)) {
    const [readable, { tryEncode }] = [createEncoder({ target, codec: 'readable' }), hybrid({ target })];
    const fitting = strings.filter(readable.tryEncode);
    expect(fitting.map(tryEncode)).toEqual(fitting.map(readable.encode));
  }
});

it('puts a head before the rare readable name that has the shape of a compressed one', () => {
  expect(nameOf('q123456789012345')).toBe('z9q123456789012345');
  expect(nameOf('q12345678901234')).toBe('q12345678901234');
});

it.each([
  ['at the @', 'alexandra.montgomery@research.example.org', {}, /^alexandra-montgomery-0[a-z0-9]+$/],
  ['without a mask', 'Alexandra.Montgomery@Research.Example.org', {}, /^alexandra-montgomery-0[a-z0-9]+$/],
  ['at the end of a word', 'alexandra.montgomery@gmail.com', { maxLength: 22 }, /^alexandra-0[a-z0-9]+$/],
  ['inside a long word', 'alexandramontgomery@gmail.com', { maxLength: 22 }, /^alexandra[a-z]+-0[a-z0-9]+$/],
  [
    'leaving room for a guard',
    '7.alexandra.montgomery@gmail.com',
    { maxLength: 26 },
    /^xx-7-alexandra-0[a-z0-9]+$/,
  ],
  ['nowhere, in a script that the target lacks', 'иван.петров@пример.рф', {}, /^[a-z]\d[a-z0-9]+$/],
])('cuts %s', (_, text, options, shape) => {
  expect(nameOf(text, options)).toMatch(shape);
});

it.each([
  ['a word that is just half of the longest start', 'michael.vandenberghe@gmail.com', 20, 'michael-0ewopyj'],
  [
    'an id with just three groups of digits',
    'alexandra.montgomery@k7fq2xw9pz.com',
    32,
    'al-0a4nbjzl9uflmse0hguaxcn6edvqj',
  ],
])('keeps its released name for %s', (_, text, maxLength, name) => {
  expect(nameOf(text, { maxLength })).toBe(name);
});

it('does not cut a title at its @', () => {
  const title = `live@${'the hall of the mountain king '.repeat(9)}`;
  expect(nameOf(title, { target: 'linux' }).slice(0, 200)).toBe(title.slice(0, 200));
});

it('cuts nowhere that would let an escape swallow the joint q0', () => {
  const { tryEncode, decode } = hybrid({ target: 'legacy-user' });
  const named = ['q6@a.com', 'q7@a.com', 'aq6@a.com', 'q@a.com', 'q0@a.com', 'qq@a.com'].filter(tryEncode);
  expect(named).toEqual(['q@a.com', 'qq@a.com']);
  expect(named.map(tryEncode).map(decode)).toEqual(named);
});

it('cuts nowhere after a capital sigma, whose small form depends on what follows', () => {
  for (let maxLength = 30; maxLength < 60; maxLength++) {
    expect(nameOf('ΑΣ'.repeat(30), { target: 'linux', maxLength })).toMatch(/^(?:ΑΣ)*Α%30/);
  }
});

it('keeps nearly all of a title that is one byte too long, its extension, and no shell character', () => {
  const words = 'The Long Way Round Through Northern Valleys And Over Quiet Hills'.split(' ');
  const title = `${Array.from({ length: 60 }, (_, at) => words[(at * at + (at >> 2)) % words.length])
    .join(' ')
    .slice(0, 252)}.mp4`;
  const name = nameOf(title, { target: 'portable' });
  expect(name).toMatch(/^[A-Za-z ]+%30[a-z0-9]+\.mp4$/);
  expect(name.slice(0, 200)).toBe(title.slice(0, 200));
  expect(hybrid({ target: 'portable' }).decode(name.toUpperCase())).toBe(title);
});

it('leaves room for as many fixes as the start needs', () => {
  expect(nameOf('a~1 '.repeat(70), { target: 'portable' })).toMatch(/^(?:a%7E1 ){20}/);
});

it('fits the ids that sign-in services hand out', () => {
  const digits = (alphabet, length) =>
    fc.string({ unit: fc.constantFrom(...alphabet), minLength: length, maxLength: length });
  const hex = (length) => digits('0123456789abcdef', length);
  const uuid = fc.tuple(...[8, 4, 4, 4, 12].map(hex)).map((groups) => groups.join('-'));
  const ids = fc.oneof(
    uuid,
    uuid.map((id) => id.toUpperCase()),
    hex(24).map((id) => `auth0|${id}`),
    hex(24).map((id) => `auth0|${id.toUpperCase()}`),
    digits('0123456789', 21).map((id) => `google-oauth2|${id}`),
  );
  const rare = ['0', 'f', 'F', 'A1'].map((unit) =>
    unit.repeat(32).replace(/(.{8})(.{4})(.{4})(.{4})(.{12}).*/, '$1-$2-$3-$4-$5'),
  );
  const strings = [...fc.sample(ids, { seed: 1, numRuns: 1500 }), ...rare, 'иван.петров@пример.рф'];
  for (const { encode, decode } of [hybrid(), hybrid({ domains: ['example.com'] })]) {
    expect(strings.map(encode).map(decode)).toEqual(strings);
  }
});

it.each(['unix-user', 'ad-user', 'afs-user'])(
  'fits as many made-up addresses as auto on %s, and shows more',
  (target) => {
    const addresses = generateAddresses(2000, 7);
    const [ours, autos] = ['hybrid', 'auto'].map((codec) =>
      addresses.map(createEncoder({ codec, target }).tryEncode),
    );
    const fitting = (names) => names.filter(Boolean).length;
    const showing = (names) => names.filter((name, at) => name?.startsWith(addresses[at].slice(0, 2))).length;
    expect(fitting(ours)).toBeGreaterThanOrEqual(fitting(autos) - 10);
    expect(showing(ours)).toBeGreaterThan(showing(autos) + 100);
  },
);

it('takes a few steps of the coder for each character, however many cuts there are', (context) => {
  const text = generateAddresses(48, 3).join(' ');
  const steps = vi.spyOn(RangeWriter.prototype, 'write');
  context.onTestFinished(() => steps.mockRestore());
  expect(text.length).toBeGreaterThan(1024);
  expect(hybrid({ target: 's3' }).encode(text)).toContain('%30');
  expect(steps.mock.calls.length).toBeLessThan(3 * text.length);
});

it('gives way to a plug-in that had its id first', () => {
  const own = defineCodec({
    id: 'hybrid',
    create: () => ({ encode: (text) => `${text}x`, decode: (name) => name.slice(0, -1) }),
  });
  expect(createEncoder({ codec: own }).encode('a')).toBe('ax');
  expect(createEncoder({ codec: 'hybrid', registry: registry.with(own) }).encode('a')).toBe('ax');
  expect(() => registry.with(own, own)).toThrow('Two codecs');
});
