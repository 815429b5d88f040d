// Generators of the strings that break naming schemes.
import fc, { type Arbitrary } from 'fast-check';
import type { Rules } from '../targets/rules.js';

const NASTY_UNITS = [
  ..."aAbkKqQxXzZu0156789.-_@+'%=~^:/\\*? {}",
  ...'\0\x01\x09\n\x7f\x85éÉßẞıİſ\u212aσςΣοǅ\u0301\u0307\u0345\u200c\u202e\ufeff\ufffd？あ가\u1100\u1161ა\u10a0😀🥰',
  '\ud800',
  '\udc00',
];
const FRAGMENTS = [
  'xx-',
  '%%-',
  '__-',
  'xx0',
  '%41',
  '%u0041',
  '--',
  '-0b',
  '~k',
  '_6g',
  'q6q',
  'z6',
  'z9',
  '^a',
  '：\u0301',
  'οσ\u0301',
  '.txt',
  '.TXT',
  '\0.TAR.gz',
  '-0a',
  '%30a',
  'q0e',
  '_8ju',
  '%\u200d41',
  '~ß',
  '❤️',
  '👩‍👧',
  '🥲',
];

const joined = (parts: Arbitrary<string>, maxLength: number): Arbitrary<string> =>
  fc.array(parts, { maxLength }).map((list) => list.join(''));

const nastyUnit: Arbitrary<string> = fc.constantFrom(...NASTY_UNITS);

const word = fc.constantFrom('sam', 'jo', 'Ann', 'li', 'SMITH', 'o', 'McKay', '87', '1st', 'x');

const phrase = fc.constantFrom(
  'anna.',
  'The End ',
  'ΟΔΟΣ οδός ',
  'Отчёт ',
  'น้ำ',
  '報告',
  'Straße ',
  '~1 ',
  '0123456789',
  '9f86d081884c',
  'a1b2c3x',
  '@gmail.com',
  '.tar.gz',
);

const addresses = (domains: readonly string[]): Arbitrary<string> =>
  fc
    .tuple(
      word,
      fc.constantFrom('', '', ...".-_+'"),
      fc.oneof(word, fc.constant('')),
      fc.constantFrom(
        'gmail.com',
        'a-b.example',
        '1',
        ...domains,
        ...domains.map((domain) => domain.toUpperCase()),
      ),
    )
    .map(([first, joint, last, domain]) => `${first}${joint}${last}@${domain}`);

/** What the target bans, as it is and slightly changed. */
function nearMisses({ patterns }: Rules, domains: readonly string[]): Arbitrary<string> {
  const lists = patterns
    .filter(({ texts }) => texts.length > 0)
    .map(({ texts }) => fc.constantFrom(...texts));
  const edge = fc.oneof(
    fc.constant(''),
    fc.constantFrom('a', '.txt', ' ', ...domains.map((domain) => `@${domain}`)),
    nastyUnit,
  );
  return fc
    .tuple(fc.constantFrom('', '', 'a'), fc.oneof(word, ...lists), edge, fc.nat(3))
    .map(
      ([before, text, after, change]) =>
        before + ([text.toUpperCase(), text.replaceAll('-', '.')][change] ?? text) + after,
    );
}

/** Strings of every hard kind. Most are short enough for `room`; some are at its very edge. */
export function hardStrings(rules: Rules, room: number, domains: readonly string[]): Arbitrary<string> {
  const few = Math.min(12, Math.ceil(room / 6));
  const anyUnit = fc.nat(0xffff).map((unit) => String.fromCharCode(unit));
  const atLimit = fc
    .tuple(
      fc.integer({ min: Math.max(0, Math.min(room, 1024) - 6), max: Math.min(room, 1024) + 1 }),
      fc.nat(),
      nastyUnit,
    )
    .map(
      ([length, seed, last]) =>
        Array.from({ length }, (_, at) => 'etaoinsr'[(((seed % 9973) * (at + 1) ** 2) % 1009) % 8]).join('') +
        last,
    );
  // Too long to stay readable, but tame enough to compress.
  const overflowing = fc
    .tuple(
      joined(fc.oneof(nastyUnit, word, fc.constantFrom(...FRAGMENTS)), 2),
      phrase,
      fc.nat(8),
      joined(phrase, 1),
    )
    .map(
      ([start, filler, over, end]) =>
        start + filler.repeat((Math.min(room, 1024) + over) / filler.length) + end,
    );
  return fc.oneof(
    { weight: 2, arbitrary: overflowing },
    { weight: 4, arbitrary: joined(nastyUnit, few) },
    {
      weight: 3,
      arbitrary: joined(fc.oneof(nastyUnit, word, fc.constantFrom(...FRAGMENTS)), Math.ceil(few / 2)),
    },
    { weight: 2, arbitrary: nearMisses(rules, domains) },
    { weight: 2, arbitrary: addresses(domains) },
    { weight: 1, arbitrary: joined(anyUnit, Math.ceil(few / 2)) },
    { weight: 1, arbitrary: fc.string({ unit: 'binary', maxLength: Math.ceil(few / 2) }) },
    { weight: 1, arbitrary: atLimit },
  );
}

/** A change to a name: one unit put in, taken out or replaced. */
export const mutations = (alphabet: string): Arbitrary<(name: string) => string> =>
  fc
    .tuple(fc.nat(), fc.nat(1), fc.oneof(fc.constant(''), fc.constantFrom(...alphabet), nastyUnit))
    .map(([seed, removed, added]) =>
      Object.assign(
        (name: string): string => {
          const at = seed % (name.length + 1);
          return name.slice(0, at) + added + name.slice(at + removed);
        },
        { toString: () => 'a mutation' },
      ),
    );

export const junkNames = (alphabet: string, room: number): Arbitrary<string> =>
  joined(
    fc.oneof({ weight: 8, arbitrary: fc.constantFrom(...alphabet) }, fc.constantFrom(...FRAGMENTS)),
    Math.min(room, 24),
  );
