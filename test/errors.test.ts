import { describe, expect, it } from 'vitest';
import * as library from '../src/index.js';
import { failure } from './support/errors.js';

const {
  check,
  checkPath,
  collisionKey,
  createEncoder,
  createRegistry,
  defineCodec,
  defineTarget,
  recommend,
  registry,
} = library;
const NOT_STRINGS = [undefined, null, 7, 7n, true, {}, ['a'], Symbol('a'), Object.create(null), () => 'a'];

describe.each(registry.codecs.map(({ id }) => id))('%s', (codec) => {
  const encoder = createEncoder({ codec });

  it('refuses what is not a string', () => {
    for (const value of NOT_STRINGS) {
      expect([failure(() => encoder.encode(value)).code, failure(() => encoder.decode(value)).code]).toEqual([
        'BAD_INPUT',
        'BAD_INPUT',
      ]);
      expect([encoder.tryEncode(value), encoder.tryDecode(value)]).toEqual([undefined, undefined]);
    }
  });

  it('refuses input over 8,192 units', () => {
    for (const action of [encoder.encode, encoder.decode]) {
      expect(failure(() => action('a'.repeat(8193)))).toMatchObject({
        code: 'INPUT_TOO_LONG',
        needed: 8193,
        limit: 8192,
      });
    }
  });

  it('points from a name that is too long to the ledger', () => {
    const error = failure(() =>
      encoder.encode('qzxj.wvkf: the quick brown fox jumps over a lazy dog 0123456789'),
    );
    expect(error).toMatchObject({ code: 'TOO_LONG', limit: 32, message: expect.stringContaining('ledger') });
    expect(error.needed).toBeGreaterThan(32);
  });

  it('refuses foreign names', () => {
    for (const name of ['', 'Not One Of Ours!', 'root', 'é', 'a'.repeat(200)])
      expect(failure(() => encoder.decode(name)).code).toBe('MALFORMED');
  });
});

it.each([
  [{ codec: 'readable' }, 'alexandra.montgomery@research.example.org', ['hybrid', 'domains']],
  [{ target: 'legacy-user' }, 'montgome@research.example.org', ['domains']],
  [{ target: 'legacy-user' }, 'alexandra.montgomery.qzxj@example.org', []],
  [{ target: 'legacy-user', domains: ['example.org'] }, 'alexandra.montgomery.qzxj@example.org', []],
  [{ target: 'posix', codec: 'readable', maxLength: 24 }, 'qzxj wvkf 0192837465 zzqx kfjw.txt', ['overflow']],
  [{ target: 'posix-14', codec: 'readable' }, 'a very long title of a file.txt', []],
])('with %j, %s is advised only what would fit: %j', (options, text, cures) => {
  const { code, message } = failure(() => createEncoder(options).encode(text));
  expect([code, message.match(/hybrid|domains|overflow/g) ?? []]).toEqual(['TOO_LONG', cures]);
  const changes = {
    hybrid: { codec: 'hybrid' },
    domains: { domains: [text.split('@')[1]] },
    overflow: { overflow: 'hash' },
  };
  for (const cure of cures)
    expect(createEncoder({ ...options, ...changes[cure] }).tryEncode(text)).toBeDefined();
});

it('tells a second spelling from junk', () => {
  expect(failure(() => createEncoder().decode('xx-sam')).code).toBe('NOT_CANONICAL');
});

it('throws nothing but NameError at arguments of the wrong type', () => {
  for (const value of NOT_STRINGS) {
    for (const action of [check, checkPath, collisionKey, defineCodec, defineTarget])
      failure(() => action(value));
    failure(() => createEncoder().decodePath(value));
    failure(() => recommend([value]));
  }
  for (const value of [null, 7, 'unix-user', true]) {
    for (const action of [
      createEncoder,
      createRegistry,
      createEncoder().encodePath,
      (options) => recommend(['a'], options),
    ])
      failure(() => action(value));
  }
});

it('escapes control characters in messages', () => {
  const text = '\x1b[2J\n\u202e\x9b';
  const messages = [
    failure(() => createEncoder({ maxLength: 2 }).encode(text)),
    failure(() => createEncoder().decode(text)),
    failure(() => createEncoder({ target: text })),
    failure(() => createEncoder({ [text]: 1 })),
    ...check(text, 'linux'),
  ].map(({ message }) => message);
  for (const message of messages) expect(message).toMatch(/^[ -~]+$/);
});
