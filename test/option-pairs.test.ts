// The laws on every pair of options, judged by the oracle alone. `npm test` gives each pair one codec and one target,
// in turns, and `test:slow` all of them.
import { expect, inject, it } from 'vitest';
import { createEncoder, registry } from '../src/index.js';
import { handedBack, IS_LEGAL, keyOn, personOf } from './oracles/legal-names.js';
import { failure } from './support/errors.js';
import { allStrings, confusableStrings } from './support/samples.js';

const CHOICES = [
  { domains: ['example.com', 'Example.org'] },
  { prefix: 'u' },
  { suffix: 'n' },
  { maxLength: 24 },
  { reserved: ['sam', 'usam', 'samn', 'a\u037e', 'k'] },
  { case: 'lower' },
  { case: 'keep' },
  { unicode: 'compose' },
  { unicode: 'keep' },
  { overflow: 'hash' },
  { codec: 'percent', escape: 'x' },
  { codec: 'radix', alphabet: '0-9a-f' },
];
const PAIRS = CHOICES.flatMap((one, place) =>
  CHOICES.slice(place + 1)
    .filter((other) => !Object.keys(other).some((option) => option in one))
    .map((other) => ({ ...one, ...other })),
);
const TARGETS = ['portable', 'windows', 'macos', 'ad-user', 'posix'];
const CODECS = registry.codecs.map(({ id }) => id);

const STRINGS = [
  ...new Set([
    ...confusableStrings(inject('isThorough') ? 300 : 150),
    ...allStrings(['a', '\0', '.tar.gz', '.TAR.gz', '@example.com', '@Example.com', '@example.org'], 3),
    ...[
      'sam',
      'SAM',
      'a\u037e',
      'Café.',
      'ΟΔΟΣ',
      'Ⱥ'.repeat(10),
      'ǅ\u0301',
      `Ann ${'and Bob '.repeat(40)}.MP4`,
    ],
  ]),
];

/** What breaks a law, and how many strings got a name. */
function judge(options) {
  const { encode, tryEncode, decode, tryDecode } = createEncoder(options);
  const { target, prefix = '', suffix = '', maxLength = 1024, reserved = [] } = options;
  const isAlike = (one, other) => other !== undefined && personOf(one, options) === personOf(other, options);
  const owners = new Map();
  const broken = [];
  let named = 0;
  for (const text of STRINGS) {
    const name = tryEncode(text);
    if (name === undefined) {
      expect([options.overflow, failure(() => encode(text)).code]).toEqual([undefined, 'TOO_LONG']);
      continue;
    }
    named++;
    const key = keyOn(target, name);
    const isHashed = options.overflow && tryDecode(name) === undefined;
    // Where case is kept, law 1 lets a name in another case be refused if it is then too long, or a letter carries a mark.
    const mayRefuse = (form) =>
      options.case === 'keep' &&
      target !== 'windows' &&
      (Buffer.byteLength(form) > maxLength || /\p{Cased}\p{M}/u.test(text)) &&
      form.normalize() !== name &&
      tryDecode(form) === undefined;
    const laws = {
      roundTrip: handedBack(target, name).every((form) =>
        isHashed
          ? failure(() => decode(form)).code === 'ONE_WAY'
          : isAlike(text, tryDecode(form)) || mayRefuse(form),
      ),
      legal:
        IS_LEGAL[target](options.unicode === 'keep' ? name.replace(/\u200c|\u200d/g, '') : name) &&
        name.length <= maxLength &&
        name.startsWith(prefix) &&
        name.endsWith(suffix) &&
        !reserved.some((each) => keyOn(target, each) === key),
      distinct: isAlike(text, owners.get(key) ?? text),
      oneSpelling: [text, ...handedBack(target, name)].every(
        (form) =>
          tryDecode(form) === undefined || keyOn(target, encode(decode(form))) === keyOn(target, form),
      ),
    };
    owners.set(key, text);
    if (Object.values(laws).includes(false)) broken.push({ options, text, name, laws });
  }
  return { broken, named };
}

it.each(PAIRS.map((pair, place) => [pair, place]))('the laws hold with %j', (pair, place) => {
  const inTurn = (list) => (inject('isThorough') ? list : [list[place % list.length]]);
  // Only these have limits and letters for every option.
  const targets = pair.case === 'keep' || pair.maxLength || pair.overflow ? TARGETS.slice(0, 3) : TARGETS;
  for (const target of inTurn(targets)) {
    for (const codec of pair.codec ? [pair.codec] : inTurn(CODECS)) {
      const { broken, named } = judge({ ...pair, target, codec });
      expect(broken.slice(0, 3)).toEqual([]);
      expect(named).toBeGreaterThan(50);
    }
  }
});
