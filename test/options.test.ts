import { describe, expect, it } from 'vitest';
import { createEncoder as createCoreEncoder } from '../src/core.js';
import { createEncoder, registry, targets } from '../src/index.js';
import { failure } from './support/errors.js';
import { HARD_STRINGS } from './support/hard-strings.js';

const CODECS = registry.codecs.map(({ id }) => id);
const DOMAINS = Array.from({ length: 12 }, (_, place) => `d${place}.example`);

function moved(before, after, strings) {
  const [old, now] = [createEncoder(before), createEncoder({ ...before, ...after })];
  return strings.filter((text) => old.tryEncode(text) !== now.tryEncode(text));
}

describe.each(CODECS)('with %s', (codec) => {
  const strings = [...HARD_STRINGS, ...DOMAINS.flatMap((domain) => [`sam@${domain}`, `sam@x${domain}`])];

  it('appending a domain moves only the addresses in it', () => {
    for (const target of ['dns-label', 'portable']) {
      for (const count of [1, 2, 10, 11]) {
        const domains = DOMAINS.slice(0, count);
        expect(moved({ codec, target, domains }, { domains: [...domains, DOMAINS[count]] }, strings)).toEqual(
          [`sam@${DOMAINS[count]}`],
        );
      }
    }
  });

  it('reserving a name moves only the string that had it', () => {
    const options = { codec, target: 'dns-label', reserved: [] };
    for (let round = 0; round < 5; round++) {
      const reserved = [...options.reserved, createEncoder(options).encode('sam')];
      expect(moved(options, { reserved }, strings)).toEqual(['sam']);
      options.reserved = reserved;
    }
  });

  it('the first domain costs nothing, and the next nine at most 3 characters', () => {
    // Any name is legal here, so that no guard adds to the length.
    const target = { id: 'plain', characters: 'a-z0-9-' };
    const bare = createEncoder({ codec, target }).encode('sam').length;
    const lengths = DOMAINS.slice(0, 10).map(
      (domain) => createEncoder({ codec, target, domains: DOMAINS }).encode(`sam@${domain}`).length,
    );
    expect(lengths[0]).toBe(bare);
    expect(Math.max(...lengths)).toBeLessThanOrEqual(bare + 3);
  });
});

it('counts prefix and suffix toward the limit, and judges the whole name', () => {
  const { encode, decode, tryDecode } = createEncoder({
    codec: 'readable',
    prefix: 'ro',
    suffix: 't',
    maxLength: 8,
  });
  expect(['abcde', '7', 'o'].map(encode)).toEqual(['roabcdet', 'ro7t', 'roxx-ot']);
  expect(decode('roabcdet')).toBe('abcde');
  expect(tryDecode('abcde')).toBeUndefined();
  expect(failure(() => encode('abcdef'))).toMatchObject({ code: 'TOO_LONG', needed: 9, limit: 8 });
});

it('finds no name where prefix and suffix meet or overlap', () => {
  const { decode } = createEncoder({ prefix: 'ab', suffix: 'ba' });
  expect(['aba', 'abba'].map((name) => failure(() => decode(name)).code)).toEqual(['MALFORMED', 'MALFORMED']);
});

it.each([
  ['A.abcdefghij', 'A~g.abcdefghij'],
  ['A.abcdefghijk', 'A.abcdefghijk~g'],
  ['A.tar.gz', 'A~g.tar.gz'],
  ['.tar.Gz', '%2Etar~d.Gz'],
])('tells the extension of %s, and keeps it last', (text, name) => {
  expect(createEncoder({ target: 'windows' }).encode(text)).toBe(name);
});

describe('case', () => {
  it('"lower" merges capitals, but turns nothing into ASCII', () => {
    const { encode, decode, tryDecode } = createEncoder({ case: 'lower', domains: ['Example.COM'] });
    expect(encode('Sam@EXAMPLE.com')).toBe('sam');
    expect(['\u212a', 'İ', 'ſ', 'É', 'ΟΔΟΣ'].map((text) => decode(encode(text)))).toEqual([
      '\u212a',
      'İ',
      'ſ',
      'é',
      'οδος',
    ]);
    expect(tryDecode('sam-0g')).toBeUndefined();
  });

  it('"keep" leaves capitals as typed', () => {
    const { encode, decode } = createEncoder({ case: 'keep', target: 'windows' });
    expect(encode('Report Q3.pdf')).toBe('Report Q3.pdf');
    expect(decode('Report Q3.pdf')).toBe('Report Q3.pdf');
  });
});

it('gives a config in one form, which later changes to the options do not reach', () => {
  const options = {
    target: ['ntfs'],
    domains: ['example.com'],
    reserved: ['b', 'a', 'b'],
    prefix: '',
    case: 'distinct',
  };
  const { config, encode } = createEncoder(options);
  options.domains[0] = 'example.org';
  expect(config).toEqual({
    target: 'windows',
    codec: 'auto',
    domains: ['example.com'],
    reserved: ['a', 'b'],
  });
  expect(encode('sam@example.com')).toBe('sam');
});

it.each([
  [{ target: 'unix_user' }, 'target', 'Did you mean "unix-user"?'],
  [{ target: 'constructor' }, 'target', 'Unknown target'],
  [{ target: [] }, 'target', 'at least one'],
  [{ target: null }, 'target', 'null'],
  [{ target: { id: 'one', characters: 'a' } }, 'target', 'more ASCII'],
  [{ target: { id: 'typo', maxlength: 3 } }, 'maxlength', 'Did you mean "maxLength"?'],
  [{ codec: 'compakt' }, 'codec', 'Did you mean "compact"?'],
  [{ codec: 'base32', target: { id: 'hex', characters: '0-9a-f' } }, 'codec', 'Use radix or compact'],
  [{ domain: 'example.com' }, 'domain', 'Did you mean "domains"?'],
  [{ preset: 'title' }, 'preset', '...presets.title'],
  [{ plain: true }, 'plain', 'use a ledger'],
  [{ domains: 'example.com' }, 'domains', 'a list'],
  [{ domains: ['@example.com'] }, 'domains', 'without "@"'],
  [{ domains: ['a.org', 'A.org'], case: 'lower' }, 'domains', 'twice'],
  [{ prefix: 'U_' }, 'prefix', 'spoils every name'],
  [{ prefix: 'systemd-' }, 'prefix', 'spoils every name'],
  [{ prefix: 'abcdefgh', target: 'legacy-user' }, 'prefix', 'no room'],
  [{ prefix: 'a.', target: 'dos' }, 'prefix', 'no room'],
  [{ suffix: '-' }, 'suffix', 'spoils every name'],
  [{ suffix: '\u0301', target: 'macos' }, 'suffix', 'may alter'],
  [{ maxLength: 33 }, 'maxLength', '32 or less'],
  [{ maxLength: 1.5 }, 'maxLength', 'whole number'],
  [{ case: 'keep' }, 'case', 'cannot keep capitals'],
  [{ escape: '%' }, 'escape', 'has no option'],
  [{ escape: '%', codec: 'percent' }, 'escape', 'does not keep'],
])('refuses %j at once', (options, option, advice) => {
  expect(failure(() => createEncoder(options))).toMatchObject({
    code: 'BAD_OPTIONS',
    option,
    message: expect.stringContaining(advice),
  });
});

describe('namecodec/core', () => {
  it.each(Object.keys(targets))('gives the names of the full library on %s', (target) => {
    for (const extra of [{}, { domains: ['example.com', '例子.example'], prefix: 'u', reserved: ['usam'] }]) {
      const options = { target, codec: 'percent', ...extra };
      const [core, full] = [createCoreEncoder(options), createEncoder(options)];
      const names = HARD_STRINGS.map(full.tryEncode);
      expect(HARD_STRINGS.map(core.tryEncode)).toEqual(names);
      expect(names.map(core.tryDecode)).toEqual(names.map(full.tryDecode));
      expect(core.config).toEqual(full.config);
    }
  });

  it.each([
    { codec: undefined },
    { codec: 'auto' },
    { case: 'lower' },
    { prefix: 'é' },
    { reserved: ['\u212a'] },
  ])('refuses %j', (extra) => {
    const { code, option } = failure(() =>
      createCoreEncoder({ target: 'portable', codec: 'percent', ...extra }),
    );
    expect([code, option]).toEqual(['BAD_OPTIONS', Object.keys(extra)[0]]);
  });
});

it.each(CODECS)('with %s, a name under minLength gets a guard, padded as far as it must be', (codec) => {
  for (const minLength of [3, 9, 40]) {
    const target = { id: 'long-enough', characters: 'a-z0-9-', minLength, maxLength: 63 };
    const { encode, decode } = createEncoder({ codec, target, prefix: 'u' });
    const names = ['', 'a', 'ab'].map(encode);
    expect(names.map(decode)).toEqual(['', 'a', 'ab']);
    expect(Math.min(...names.map((name) => name.length))).toBeGreaterThanOrEqual(minLength);
  }
});

it('takes 100,000 domains, and still finds one that is listed twice', () => {
  const domains = Array.from({ length: 100_000 }, (_, place) => `d${place}.example`);
  expect(createEncoder({ domains }).encode('sam@d99999.example')).toBe('sam--162149');
  expect(failure(() => createEncoder({ domains: [...domains, 'd7.example'] })).message).toContain(
    '"d7.example"',
  );
});
