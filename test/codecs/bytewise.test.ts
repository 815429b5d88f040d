// percent, base32, radix and lz, each beside an outside account of its format.
import fc from 'fast-check';
import lzString from 'lz-string';
import { describe, expect, it } from 'vitest';
import { createEncoder } from '../../src/index.js';
import { failure } from '../support/errors.js';
import { needs, outputOf } from '../support/programs.js';

const texts = fc.sample(fc.string({ unit: 'binary', minLength: 1, maxLength: 12 }), {
  seed: 1,
  numRuns: 300,
});
const anyStart = { id: 'any-start', characters: 'A-Za-z0-9%' };

describe('percent', () => {
  it('escapes as URLs do, with any escape character', () => {
    const address = 'mail.address@server.com';
    expect(createEncoder({ codec: 'percent', target: anyStart }).encode(address)).toBe(
      'mail%2Eaddress%40server%2Ecom',
    );
    expect(createEncoder({ codec: 'percent', target: anyStart, escape: 'a' }).encode(address)).toBe(
      'ma61ila2Ea61ddressa40servera2Ecom',
    );
  });

  it.each(['linux', 'windows', 'portable', 'macos', 's3'])(
    'writes ASCII that decodeURIComponent reads, on %s',
    (target) => {
      const { encode } = createEncoder({ codec: 'percent', target });
      for (const text of [
        ...texts,
        'nul',
        '.',
        '..',
        '-a',
        'a.',
        'A~1',
        '%%-',
        '$mft',
        'x@sys',
        'lost+found',
      ]) {
        expect(encode(text)).toMatch(/^[ -~]+$/);
        expect(decodeURIComponent(encode(text))).toBe(text);
      }
    },
  );

  it('refuses a needless escape', () => {
    expect(failure(() => createEncoder({ codec: 'percent', target: 'linux' }).decode('%61')).code).toBe(
      'NOT_CANONICAL',
    );
  });
});

describe('base32', () => {
  const { encode, tryDecode } = createEncoder({ codec: 'base32', target: 'posix' });

  it('agrees with RFC 4648', () => {
    expect(['f', 'fo', 'foo', 'foob', 'fooba', 'foobar'].map(encode)).toEqual([
      'my',
      'mzxq',
      'mzxw6',
      'mzxw6yq',
      'mzxw6ytb',
      'mzxw6ytboi',
    ]);
  });

  it('agrees with coreutils', async (context) => {
    needs(context, 'base32');
    for (const input of texts.slice(0, 20)) {
      expect(encode(input)).toBe(
        (await outputOf('base32', ['-w0'], { input })).toLowerCase().replace(/=*$/, ''),
      );
    }
  });

  it('refuses spare bits, spare digits, and a pair of surrogates written apart', () => {
    expect(['mz', 'mya', 'm', '5wqil3nyqa'].map(tryDecode)).toEqual([
      undefined,
      undefined,
      undefined,
      undefined,
    ]);
  });
});

describe('radix and lz', () => {
  const inDigits = (codec, alphabet) => createEncoder({ codec, alphabet, target: 'posix' });
  const numberOf = (bytes) => BigInt(`0x${Buffer.from(bytes).toString('hex')}`);

  it('write one big number', () => {
    const [radix, lz] = [inDigits('radix', '0-9a-z'), inDigits('lz', '0-9a-f')];
    for (const text of texts) {
      expect(radix.encode(`a${text}`)).toBe(numberOf(Buffer.from(`a${text}`)).toString(36));
      expect(lz.encode(`a${text}`)).toBe(numberOf(lzString.compressToUint8Array(`a${text}`)).toString(16));
    }
  });

  it('keep leading zero bytes', () => {
    expect(['a', '\0a', '\0\0a'].map(inDigits('radix', '0-9a-f').encode)).toEqual(['61', '061', '0061']);
  });

  it('refuse an alphabet that the target cannot tell apart', () => {
    expect(
      failure(() => createEncoder({ codec: 'radix', target: 'windows', alphabet: 'a-zA-Z' })).option,
    ).toBe('alphabet');
    expect(failure(() => inDigits('radix', 'aa')).option).toBe('alphabet');
  });

  it('give no string over the input limit, however well it is packed', () => {
    const name = numberOf(lzString.compressToUint8Array('a'.repeat(9000))).toString(36);
    const { decode } = createEncoder({ codec: 'lz', alphabet: '0-9a-z', target: 's3' });
    expect(failure(() => decode(name)).code).toBe('MALFORMED');
  });
});
