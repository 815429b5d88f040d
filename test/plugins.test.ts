import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { createEncoder, defineCodec, fromBytes, registry, targets, toBytes } from '../src/index.js';
import { checkLaws } from '../src/testing.js';
import { failure } from './support/errors.js';
import { fromRoot } from './support/scratch.js';

const HEX = {
  encode: (text) => Buffer.from(toBytes(text)).toString('hex'),
  decode: (name) => fromBytes(Buffer.from(name, 'hex')),
};
const codecOf = (speller, fields = {}) => defineCodec({ id: 'outside', create: () => speller, ...fields });
const hex = codecOf(HEX);

describe('a registry', () => {
  it('is immutable, and refuses a repeated id', () => {
    const larger = registry.with(hex);
    expect(createEncoder({ codec: 'outside', registry: larger, target: 'posix' }).encode('hi')).toBe('6869');
    expect(failure(() => registry.get('outside')).code).toBe('BAD_OPTIONS');
    expect(failure(() => larger.with(hex)).message).toContain('Two codecs');
    expect(() => registry.codecs.push(hex)).toThrow(TypeError);
  });

  it('lets no codec pass for a built-in one', () => {
    expect(failure(() => createEncoder({ codec: codecOf(HEX, { id: 'auto' }) })).option).toBe('codec');
  });
});

describe('the encoder', () => {
  it("fixes an outside codec's bad starts, and holds it to one spelling", () => {
    const { encode, tryDecode } = createEncoder({ codec: hex });
    expect(encode('hi')).toBe('xx-6869');
    expect(['xx-6869', 'xx-6869z', 'xx3-6869'].map(tryDecode)).toEqual(['hi', undefined, undefined]);
  });

  it('makes even the identity lawful', () => {
    const reports = checkLaws(codecOf({ encode: (text) => text, decode: (name) => name }), { runs: 40 });
    expect(reports.filter(({ named }) => named > 0)).toHaveLength(Object.keys(targets).length);
  });

  it.each([
    ['loses text', { encode: (text) => text.toLowerCase(), decode: (name) => name }],
    ['throws', { ...HEX, encode: () => JSON.parse('') }],
    ['gives no string', { ...HEX, encode: () => null }],
  ])('gives no name from a codec that %s', (_, speller) => {
    const { encode, tryEncode } = createEncoder({ codec: codecOf(speller) });
    expect([encode, tryEncode].map((action) => failure(() => action('Sam')).code)).toEqual([
      'CODEC_FAULT',
      'CODEC_FAULT',
    ]);
  });

  it.each([
    ['is folded into others', 'windows', '\u0131'],
    ['is compared as another', 'macos', '\u2d00'],
  ])('lets no codec write a letter that %s', (_, target, letter) => {
    const { encode, decode } = createEncoder({ target, codec: codecOf({ encode: String, decode: String }) });
    expect(encode(letter)).toMatch(/^%%2-[a-p]+$/);
    expect(decode(encode(letter))).toBe(letter);
  });

  it('tells of the spelling that is nearer to fitting', () => {
    const neededWith = (first, second) => {
      const codec = codecOf({
        ...HEX,
        encode: () => ({ needed: first }),
        shorten: () => ({ needed: second }),
      });
      return failure(() => createEncoder({ codec }).encode('a')).needed;
    };
    expect([neededWith(40, 50), neededWith(50, 40)]).toEqual([40, 40]);
  });

  it('takes a throw at a name for a refusal', () => {
    const { decode } = createEncoder({
      codec: codecOf({ encode: encodeURIComponent, decode: decodeURIComponent }),
      target: 'linux',
    });
    expect(failure(() => decode('%zz')).code).toBe('MALFORMED');
  });
});

describe('namecodec/testing', () => {
  it('passes a sound codec', () => {
    expect(checkLaws(hex, { runs: 30 })).toHaveLength(Object.keys(targets).length);
  });

  it('catches one that loses lone surrogates', () => {
    const lossy = codecOf({ ...HEX, encode: (text) => Buffer.from(text).toString('hex') });
    expect(() => checkLaws(lossy)).toThrow(/Law 1 \(round trip\) is broken/);
  });

  it('catches a trusted one that the target would merge', () => {
    const identity = codecOf({ encode: (text) => text, decode: (name) => name }, { trusted: true });
    expect(() => checkLaws(identity, { targets: ['windows'] })).toThrow(/Law [13]/);
  });

  it('catches one that recognizes a second spelling', () => {
    const lax = codecOf({ ...HEX, recognize: HEX.decode }, { trusted: true });
    expect(() => checkLaws(lax, { targets: ['posix'] })).toThrow(/Law 4/);
  });

  it('catches one whose names change', () => {
    let made = 0;
    const create = () => {
      const lead = 'ab'[made++ % 2];
      return { encode: (text) => lead + HEX.encode(text), decode: (name) => HEX.decode(name.slice(1)) };
    };
    expect(() => checkLaws(defineCodec({ id: 'drifting', create }), { targets: ['posix'] })).toThrow(/Law 5/);
  });
});

it('built-in codecs import nothing of the core but the plug-in interface', () => {
  const files = readdirSync(fromRoot('codecs'), { recursive: true }).filter((file) => file.endsWith('.ts'));
  const imports = files.flatMap(
    (file) => readFileSync(fromRoot(`codecs/${file}`), 'utf8').match(/(?<=from '[./]+)src\/[^']+/g) ?? [],
  );
  expect(new Set(imports)).toEqual(new Set(['src/plugin/index.js']));
});
