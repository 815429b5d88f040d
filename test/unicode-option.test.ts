import emojiIn15 from '@unicode/unicode-15.0.0/Sequence_Property/RGI_Emoji/index.mjs';
import { expect, it } from 'vitest';
import { createEncoder as createCoreEncoder } from '../src/core.js';
import { collisionKey, createEncoder, isValid, presets } from '../src/index.js';
import { failure } from './support/errors.js';

const title = createEncoder(presets.title);

it.each([
  'README.md',
  'Straße.pdf',
  'sağlık İzmir.json',
  'می\u200cخواهم.txt',
  '❤️ song.mp3',
  '👨‍👩‍👧.jpg',
  '🥲.png',
  'ΟΔΟΣ οδός',
])('the preset title leaves %s as typed', (text) => {
  expect([title.encode(text), title.decode(text), title.decode(text.normalize('NFD'))]).toEqual([
    text,
    text,
    text,
  ]);
  expect(isValid(text, 'portable')).toBe(true);
});

it('it leaves every emoji of Unicode 15.0 as typed, but for the keycap of the forbidden *', () => {
  expect(emojiIn15.filter((emoji) => title.encode(emoji) !== emoji)).toEqual(['*️⃣']);
});

it.each([
  ['a\u202eb', 'a%u202Eb'],
  ['a\u200fb\u2066', 'a%u200Fb%u2066'],
  ['a\x07\x85', 'a%07%85'],
  ['a\u200b\xad', 'a%u200B%AD'],
  ['\u200d', '%u200D'],
  ['a\u{e0041}', 'a%uDB40%uDC41'],
  ['\u{1fadf}', '%uD83E%uDEDF'],
  ['\u212a', '%u212A'],
  ['n\u200cul', '%6E\u200cul'],
  ['why%\u200d3F', 'why%%u200D3F'],
])('it escapes %j', (text, name) => {
  expect([title.encode(text), title.decode(name)]).toEqual([name, text]);
});

it('keep lets strings share a file only where the target would merge the strings themselves', () => {
  for (const options of [presets.title, { target: 'portable', unicode: 'keep' }]) {
    const { encode } = createEncoder(options);
    const share = (one, other) =>
      collisionKey(encode(one), 'portable') === collisionKey(encode(other), 'portable');
    expect(share('straße', 'strasse')).toBe(true);
    expect([share('%\u200d3F', '?'), share('%\ufb00a', '\xffa'), share('%\u200d%-', '')]).toEqual([
      false,
      false,
      false,
    ]);
  }
});

it.each(['compose', 'keep'])('%s gives one name to both normal forms, and decodes it composed', (unicode) => {
  const { encode, decode } = createEncoder({ target: 'portable', unicode });
  expect(encode('한글 café.txt'.normalize('NFD'))).toBe('한글 café.txt');
  expect(decode('한글 café.txt')).toBe('한글 café.txt');
  expect(failure(() => decode('cafe%u0301')).code).toBe('NOT_CANONICAL');
  expect(failure(() => createCoreEncoder({ codec: 'percent', unicode })).option).toBe('unicode');
});

it('composes domains too, and counts the limit on input after composing', () => {
  const { encode } = createEncoder({ ...presets.username, domains: ['Bu\u0308cher.example'] });
  expect([encode('Ann@bücher.example'), encode('ann@BU\u0308CHER.example')]).toEqual(['ann', 'ann']);
  expect(
    createEncoder({ target: 's3', unicode: 'compose' }).tryEncode('\u1f82'.normalize('NFD').repeat(8192)),
  ).toBeDefined();
  const roomy = createEncoder({ target: 's3', unicode: 'compose' });
  expect(roomy.encode('e\u0301'.repeat(8192))).toBe(roomy.encode('é'.repeat(8192)));
  expect(failure(() => roomy.encode('\u0958'.repeat(4097))).code).toBe('INPUT_TOO_LONG');
});

it('never composes a stranger into an ASCII address', () => {
  const { encode, decode } = createEncoder(presets.username);
  expect(decode(encode('\u212aate@example.com'))).toBe('\u212aate@example.com');
  expect(decode(encode('J\u030c'))).toBe('\u01f0');
});

it('does not compose or reorder what is newer than its tables, whatever the runtime knows', () => {
  const { encode, decode } = createEncoder({ target: 'linux', unicode: 'compose' });
  for (const text of ['\u{11935}\u{11930}', 'a\u0315\u1ac1']) {
    expect(text.normalize('NFC')).not.toBe(text);
    expect(decode(encode(text))).toBe(text);
  }
});

it('the presets are frozen plain options', () => {
  expect(Object.values(presets).map((preset) => createEncoder(preset).config)).toEqual([
    { target: 'unix-user', codec: 'hybrid', case: 'lower', unicode: 'compose' },
    { target: 'portable', codec: 'readable', case: 'keep', unicode: 'keep', overflow: 'hash' },
    { target: 'portable', codec: 'readable', overflow: 'hash' },
  ]);
  expect([presets, ...Object.values(presets)].every(Object.isFrozen)).toBe(true);
});

it.each([
  ['ann\x01\u200d@example.com', 'ann@example.org'],
  ['a\0\u200d.txt@example.com', 'a.txt'],
  ['a\0.ß@example.com', 'a.ss'],
])('keep does not let %j pass for a string of another domain', (one, other) => {
  const { encode } = createEncoder({ ...presets.title, domains: ['example.com', 'example.org'] });
  expect(collisionKey(encode(one), 'portable')).not.toBe(collisionKey(encode(other), 'portable'));
});

it('leaves a run of over 31 marks as it is', () => {
  const { encode, decode } = createEncoder({ target: 's3', unicode: 'compose' });
  const marked = (count) => `a${'\u0301'.repeat(count - 1)}\u0316`;
  expect([31, 32].map((count) => decode(encode(marked(count))))).toEqual([
    marked(31).normalize('NFC'),
    marked(32),
  ]);
});
