import { createHash } from 'node:crypto';
import { describe, expect, it } from 'vitest';
import { createEncoder as createCoreEncoder } from '../src/core.js';
import { check, collisionKey, createEncoder, defineCodec, presets, registry } from '../src/index.js';
import { failure } from './support/errors.js';
import { HARD_STRINGS } from './support/hard-strings.js';

const noise = (length) => createHash('shake256', { outputLength: length / 2 }).digest('hex');
const LONG = `the long title ${noise(2400)}.mp4`;

describe.each(registry.codecs.map(({ id }) => id))('with %s', (codec) => {
  it.each(['unix-user', 'ad-user', 'posix', 'portable'])(
    'renames nothing that fits on %s, even what spells a hashed name',
    (target) => {
      const [plain, hashing] = ['fail', 'hash'].map((overflow) => createEncoder({ codec, target, overflow }));
      const hashed = hashing.encode(LONG);
      expect(hashed).toMatch(/^t/);
      expect(check(hashed, target)).toEqual([]);
      expect(failure(() => hashing.decode(hashed)).code).toBe('ONE_WAY');
      expect([hashing.tryDecode(hashed), plain.tryDecode(hashed)]).toEqual([undefined, undefined]);

      const strings = [...HARD_STRINGS, LONG, hashed, hashed.replace(/%30|-0|_8jc|-30|_30/, '0')];
      const fitting = strings.filter(plain.tryEncode);
      expect(fitting.map(hashing.encode)).toEqual(fitting.map(plain.encode));
      expect(new Set(strings.map((text) => collisionKey(hashing.encode(text), target))).size).toBe(
        new Set(strings).size,
      );
    },
  );
});

it('holds 128 bits of the SHA-256 of the whole string, between its start and its extension', () => {
  const [, first, rest] = /^the long title [0-9a-f]+%30([b-t])([0-9a-z]{24})\.mp4$/.exec(
    createEncoder(presets.key).encode(LONG),
  );
  const digest = BigInt(`0x${createHash('sha256').update(LONG).digest('hex')}`);
  expect(first).toBe('bcdfghjklmnpqrst'[Number(digest % 16n)]);
  expect([...rest].reduce((sum, digit) => sum * 36n + BigInt(Number.parseInt(digit, 36)), 0n)).toBe(
    (digest / 16n) % 36n ** 24n,
  );
});

it('names strings beyond the limit on input, and tells apart those that differ only at their end', () => {
  const { encode } = createEncoder(presets.key);
  const names = ['a', 'b', '\ud800', '\ud801'].map((last) => encode('x'.repeat(100_000) + last));
  expect(new Set(names).size).toBe(4);
});

it.each([
  ['a%3A', 'a:'],
  ['👨‍👩‍👧', '👨‍👩‍👧'],
  ['🇩🇪', '🇩🇪'],
  ['👍🏽', '👍🏽'],
  ['น้ำ', 'น้ำ'],
  ['क्षि', 'क्षि'],
])('never cuts inside %s', (spelled, unit) => {
  for (let maxLength = 60; maxLength < 80; maxLength++) {
    const [start] = createEncoder({ ...presets.title, maxLength })
      .encode(unit.repeat(100))
      .split('%30');
    expect(start.replaceAll(spelled, '')).toMatch(/^a?$/);
    expect(start).not.toBe('');
  }
});

it('shortens the hash to 81 bits, and then drops the extension, before it refuses a limit', () => {
  const nameAt = (maxLength) => createEncoder({ ...presets.key, maxLength }).encode(LONG);
  expect(nameAt(33)).toMatch(/^t%30\w{25}\.mp4$/);
  expect(nameAt(24)).toMatch(/^t%30\w{16}\.mp4$/);
  expect(nameAt(20)).toMatch(/^t%30\w{16}$/);
  for (const options of [
    { ...presets.key, maxLength: 19 },
    { target: 'afs-user' },
    { target: 'dos' },
    { prefix: 'a'.repeat(14) },
  ]) {
    expect(failure(() => createEncoder({ ...options, overflow: 'hash' }))).toMatchObject({
      code: 'BAD_OPTIONS',
      option: 'overflow',
    });
  }
});

it('drops an extension that the target bans', () => {
  expect(createEncoder({ target: 'git-branch', overflow: 'hash' }).encode(`${noise(2400)}.lock`)).toMatch(
    /^\w+%30\w{25}$/,
  );
});

it.each([
  ['.hidden', presets.key, '%2Ehidden'],
  ['第1~3話', presets.title, '第1%7E3話'],
  ['con.', presets.title, '%63on.'],
  ['Wait...', { ...presets.title, target: 'git-branch' }, 'Wait%2E%2E.'],
  ['What?', { ...presets.title, codec: 'lookalike' }, 'What？'],
])('spells the start %s as a short name would', (start, options, spelled) => {
  expect(
    createEncoder(options)
      .encode(start + LONG)
      .slice(0, spelled.length + 3),
  ).toBe(`${spelled}the`);
});

it('puts a filler before a start that cannot stand first', () => {
  expect(createEncoder({ overflow: 'hash' }).encode(`7up${LONG}`)).toMatch(/^x7upt-0/);
});

it('finds a free name even beside a codec that uses every plain one', () => {
  const same = defineCodec({
    id: 'same',
    create: () => ({ encode: (text) => text, decode: (name) => name }),
  });
  const { encode, decode } = createEncoder({ target: 'linux', codec: same, overflow: 'hash' });
  const name = encode(LONG);
  expect(name).toMatch(/^%%-\w{25}\.mp4$/);
  expect(encode(name)).not.toBe(name);
  expect(failure(() => decode(name)).code).toBe('ONE_WAY');
});

it('gives no name that starts with a head that auto keeps for a ledger or a later codec', () => {
  for (const [target, head] of [
    ['unix-user', 'z6'],
    ['unix-user', 'z9'],
    ['portable', '^0'],
    ['portable', '^9'],
  ]) {
    const { encode, decode } = createEncoder({ target, overflow: 'hash' });
    const name = encode(head + LONG);
    expect([name.startsWith(head), failure(() => decode(name)).code]).toEqual([false, 'ONE_WAY']);
  }
});

it('is refused by namecodec/core, and left out of a config that does not use it', () => {
  expect(failure(() => createCoreEncoder({ codec: 'percent', overflow: 'hash' })).option).toBe('overflow');
  expect(createEncoder({ overflow: 'fail', unicode: 'distinct' }).config).toEqual({
    target: 'unix-user',
    codec: 'auto',
  });
});
