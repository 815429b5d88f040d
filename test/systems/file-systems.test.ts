// The hard strings as files, on Linux's own drivers.
import { beforeAll, describe, expect, it } from 'vitest';
import { presets } from '../../src/index.js';
import { HARD_STRINGS } from '../support/hard-strings.js';
import { AT_THE_LIMIT, UNICODE_STRINGS } from '../support/unicode-strings.js';
import { fileEncodings } from './encodings.js';
import { expectRoundTrip, expectWholeSet, fateOf } from './files.js';
import { useGuest } from './guest.js';
import { expectLongNames } from './long-names.js';
import { mountVolume } from './volumes.js';

const FEW = [...new Set([...HARD_STRINGS, ...AT_THE_LIMIT])];
const MANY = [...new Set([...HARD_STRINGS, ...UNICODE_STRINGS])];
const guest = useGuest();

// `unencoded` are names of which the last meets `fate`. That shows that the test can fail.
describe.each([
  { kind: 'casefold', target: 'portable', strings: MANY, unencoded: ['\u00df', 'SS'], fate: 'merged' },
  { kind: 'ntfs3', target: 'windows', strings: MANY, unencoded: ['\u044f', '\u042f'], fate: 'merged' },
  { kind: 'exfat', target: 'windows', unencoded: ['a.'], fate: 'altered' },
  { kind: 'vfat', target: 'windows', unencoded: ['why?'], fate: 'EINVAL' },
  { kind: 'ecryptfs', target: 'ecryptfs', unencoded: ['a'.repeat(144)], fate: 'ENAMETOOLONG' },
  { kind: 'NFS 3', target: 'nfs', unencoded: ['a'.repeat(256)], fate: 'ENAMETOOLONG' },
  { kind: 'NFS 4.2', target: 'nfs', unencoded: ['a'.repeat(256)], fate: 'ENAMETOOLONG' },
  { kind: 'OpenAFS', target: 'afs', unencoded: ['x@sys'], fate: 'EINVAL' },
])('$kind', ({ kind, target, strings = FEW, unencoded, fate }) => {
  const system = { guest };
  beforeAll(async () => {
    system.volume = await mountVolume(guest, kind);
  });

  it('loses an unencoded name', async () => {
    expect(await fateOf(system, unencoded)).toBe(fate);
  });

  it.each(fileEncodings(target))('gives back every string under $id', (encoding) =>
    expectRoundTrip(system, encoding, strings),
  );

  it.each([
    { id: 'no other option', options: {} },
    { id: 'the preset title', options: presets.title },
  ])('takes a whole set of plain names, with $id', ({ options }) =>
    expectWholeSet(system, { ...options, target }, strings),
  );

  it('makes files of a long URL and long titles', () => expectLongNames(system, target));
});
