// Targets whose rules are at odds with the encoder's usual ways. Each must work, or be refused at once.
import { describe, expect, it } from 'vitest';
import { check, createEncoder, defineCodec, registry } from '../src/index.js';
import { failure } from './support/errors.js';

const CODECS = registry.codecs.map(({ id }) => id);
const same = defineCodec({ id: 'same', create: () => ({ encode: (text) => text, decode: (name) => name }) });

it.each([
  [{ target: 's3-bucket', maxLength: 2 }, 'maxLength'],
  [{ target: { id: 'odd', minLength: 9, maxLength: 8 } }, 'target'],
  [{ target: ['legacy-user', { id: 'long', minLength: 9 }] }, 'target'],
  [{ target: { id: 'tight', minLength: 10, maxLength: 10 }, prefix: 'é' }, 'prefix'],
])('refuses %j, where no name is both long and short enough', (options, option) => {
  expect(failure(() => createEncoder(options))).toMatchObject({ code: 'BAD_OPTIONS', option });
});

it('takes a limit that is just the least length', () => {
  expect(createEncoder({ target: 's3-bucket', maxLength: 3 }).encode('ann')).toBe('ann');
});

describe.each(CODECS)('with %s', (codec) => {
  it('hashes every string where minLength is near the limit', () => {
    const strings = [
      '',
      'a',
      'a'.repeat(39),
      '報告'.repeat(90),
      '\0?'.repeat(5000),
      `-${'é'.repeat(9000)}.txt`,
    ];
    for (const shape of [{ characters: 'a-z0-9-', first: 'a-z' }, { kind: 'file' }]) {
      for (const minLength of [37, 40]) {
        const target = { id: 'long', ...shape, minLength, maxLength: 40 };
        const { encode, decode, tryDecode } = createEncoder({ target, codec, overflow: 'hash' });
        const names = strings.map(encode);
        expect(names.flatMap((name) => check(name, target))).toEqual([]);
        const readings = names.map((name) => tryDecode(name) ?? failure(() => decode(name)).code);
        expect(readings).toEqual(strings.map((text, at) => (readings[at] === text ? text : 'ONE_WAY')));
      }
    }
  });

  it.each([
    ['a-z0-9_', 'start', '__'],
    ['a-z0-9%', 'start', '%%'],
    ['a-z0-9', 'part', 'xx'],
  ])('finds another guard where %s bans the %s %s', (characters, match, text) => {
    const target = { id: 'picky', characters, patterns: [{ match, texts: [text] }] };
    const { encode, decode } = createEncoder({ target, codec });
    const strings = ['', text, `${text}0`, 'xx0', 'aa0'];
    expect(strings.map(encode).map(decode)).toEqual(strings);
    expect(strings.flatMap((each) => check(encode(each), target))).toEqual([]);
  });
});

it('pads a hashed name beside a codec that uses every unguarded one', () => {
  const target = { id: 'long', minLength: 40, maxLength: 60 };
  const { encode, decode } = createEncoder({ target, codec: same, overflow: 'hash' });
  const name = encode('a'.repeat(61));
  expect([check(name, target), failure(() => decode(name)).code]).toEqual([[], 'ONE_WAY']);
});

it('keeps the usual guard wherever that can stand', () => {
  const banning = (text) => ({
    id: 'picky',
    characters: 'a-z0-9_',
    patterns: [{ match: 'start', texts: [text] }],
  });
  expect(createEncoder({ target: banning('__') }).encode('')).toBe('xx0');
  expect(createEncoder({ target: banning('__'), prefix: 'u' }).encode('')).toBe('u__0');
  expect(createEncoder({ target: banning('__0') }).encode('')).toBe('__10a');
});

it.each([...'\u037e\u1fef\u212a\u2126é'])('never gives a reserved or banned name that holds %j', (char) => {
  const text = `a${char}`;
  const banned = ['name', 'stem', 'start', 'end', 'part'].map((match) => ({
    target: { id: 'picky', patterns: [{ match, texts: [text] }] },
  }));
  for (const options of [{ target: 'linux', reserved: [text] }, ...banned]) {
    const { encode, decode } = createEncoder(options);
    expect(encode(text)).not.toContain(text);
    expect(decode(encode(text))).toBe(text);
  }
});

it.each([
  ['stem', 'con', 'con.txt'],
  ['stem', 'con', 'con'],
  ['start', 'con', 'cone'],
  ['end', 'con', 'icon'],
  ['part', 'con', 'icons'],
  ['name', 'con', 'con'],
])('obeys a banned %s %s on a target of ASCII, in either case', (match, banned, text) => {
  const patterns = [{ match, texts: [banned] }];
  const target = { id: 'ascii', characters: 'a-zA-Z0-9._-', ignores: ['case'], patterns };
  for (const each of [text, text.toUpperCase()]) {
    expect(check(each, target)).toHaveLength(1);
    expect(check(createEncoder({ target, case: 'keep' }).encode(each), target)).toEqual([]);
  }
});

it('counts a character that decomposes to four units', () => {
  const target = { id: 'decomposing', maxLength: { decomposed: 12 } };
  const { tryEncode } = createEncoder({ target, codec: 'readable' });
  expect([3, 4].map((count) => tryEncode('\u1f82'.repeat(count)))).toEqual(['\u1f82'.repeat(3), undefined]);
});

it('takes a pattern that is too large for a regular expression', () => {
  const target = { id: 'wordy', patterns: [{ match: 'part', texts: ['a.'.repeat(100_000), 'b'.repeat(3)] }] };
  expect(createEncoder({ target }).encode('bbb')).toBe('%62bb');
});
