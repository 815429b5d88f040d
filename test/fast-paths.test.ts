// Each fast path must give what the general code gives.
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { createCodedDialect } from '../codecs/readable/coded-dialect.js';
import { createPipeline } from '../src/encoder/pipeline.js';
import { check, createEncoder, isValid, registry, targets } from '../src/index.js';
import { settingsOf } from '../src/library/create-encoder.js';
import { allStrings, confusableStrings } from './support/samples.js';

const WORDS = ['ann', 'x', 'u', 'q', 'z', 'root', 'systemd', 'xx', '0', '1', '7', '87', 'Lee', 'g', 'con'];
const addressLike = fc.sample(
  fc
    .array(fc.constantFrom(...WORDS, ...'...@@--_+', 'example.com'), { maxLength: 9 })
    .map((parts) => parts.join('')),
  { seed: 1, numRuns: 1500 },
);

it.each([['unix-user'], [{ id: 'with-underscore', characters: 'a-z0-9_-' }]])(
  'common addresses are written and read as the general dialect would, on %j',
  (target) => {
    const { context } = createPipeline(settingsOf({ target }));
    const { common, write, read } = createCodedDialect(context, { masksCapitals: true });
    const strings = [...allStrings([...'axg016.-_+@'], 5), ...addressLike];

    const texts = strings.filter((text) => common.write(text, '') !== undefined);
    expect(texts.filter((text) => common.write(text, '') !== write(text, '', undefined))).toEqual([]);
    expect(texts.filter((text) => common.read(common.write(text, '')) !== text)).toEqual([]);
    expect(texts.filter((text) => common.write(text, 'bj') !== write(text, 'bj', undefined))).toEqual([]);
    const names = strings.filter((name) => common.read(name) !== undefined);
    expect(names.filter((name) => common.read(name) !== read(name).text)).toEqual([]);
    expect(names.filter((name) => write(common.read(name), '', undefined) !== name)).toEqual([]);
    expect(Math.min(texts.length, names.length)).toBeGreaterThan(10_000);
  },
);

it.each(['auto', 'hybrid', 'readable', 'percent'])(
  '%s gives the same when the encoder trusts it in nothing',
  (id) => {
    // The encoder checks every character of such a codec's names, reads each back, and never calls `recognize`.
    const distrusted = { ...registry.get(id), id: 'distrusted', trusted: false };
    for (const options of [
      {},
      { target: 'ad-user', domains: ['example.com'], case: 'lower' },
      { target: ['posix', 'windows'], suffix: 'n' },
      { target: 's3-bucket', reserved: ['ann'] },
    ]) {
      const [fast, general] = [id, distrusted].map((codec) => createEncoder({ ...options, codec }));
      expect(addressLike.map(fast.tryEncode)).toEqual(addressLike.map(general.tryEncode));
      const names = [...addressLike, ...addressLike.flatMap((text) => general.tryEncode(text) ?? [])];
      expect(names.map(fast.tryDecode)).toEqual(names.map(general.tryDecode));
      expect(names.filter(fast.tryDecode).length).toBeGreaterThan(1000);
    }
  },
);

it.each(['posix', 'unix-user'])('percent writes addresses on %s as its general code would', (target) => {
  const { encode } = registry.get('percent').create(createPipeline(settingsOf({ target })).context);
  // Text beyond ASCII takes the general way.
  expect(addressLike.map((text) => encode(text) + encode('é'))).toEqual(
    addressLike.map((text) => encode(`${text}é`)),
  );
});

it('check and isValid say the same of a target by its id as of its data', () => {
  const names = [
    ...confusableStrings(300, 3),
    ...addressLike.slice(0, 100),
    'é'.repeat(128),
    'a'.repeat(256),
  ];
  for (const id of Object.keys(targets)) {
    // A list of ids takes the general way.
    expect(names.map((name) => check(name, id))).toEqual(names.map((name) => check(name, [id])));
    expect(new Set(names.map((name) => isValid(name, id)))).toEqual(new Set([true, false]));
  }
});
