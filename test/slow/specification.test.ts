// docs/format.md is enough for a port: a decoder written from that page alone reads the library's names.
import { createHash } from 'node:crypto';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { createEncoder, isValid, targets } from '../../src/index.js';
import { BRANCHES, ENCODER, HASHED } from '../oracles/spec-decoder/branches.js';
import { createHashChecker } from '../oracles/spec-decoder/hashed.js';
import { createDecoder } from '../oracles/spec-decoder/index.js';
import { prepare } from '../oracles/spec-decoder/normalize.js';
import { DOMAINS, longStrings, PIECES, strings } from '../oracles/spec-decoder/samples.js';
import { toCapitals, toLower } from '../oracles/spec-decoder/unicode.js';

const CODECS = ['readable', 'compact', 'auto', 'hybrid'] as const;

// No built-in target takes `%` but not `~`, has `-` as the symbol of the dotted style, or
// has room for a hash in the bare style.
const TARGETS = [
  ...Object.values(targets).map((target) => [target]),
  [targets.windows, targets.macos],
  [targets.posix, targets.windows],
  [{ id: 'no-tilde', kind: 'file', forbidden: '~', ignores: ['case'] }],
  [{ id: 'no-underscore', kind: 'file', characters: 'a-z0-9.-' }],
  [{ id: 'no-symbols', characters: 'a-z0-9', first: 'a-z' }],
];

// Branches that random strings seldom reach.
const RARE = [
  '',
  'john',
  'A l',
  'z8',
  '^a',
  '9q',
  'Οδός',
  `${'ab'.repeat(12)}.c.c`,
  'q1w2e3r4t5y6u7i8',
  `e${'\u0301'.repeat(32)}`,
];

/** Whether a name of so many letters is within every limit. */
const hasRoomFor = (length: number, rules) => isValid('a'.repeat(length), rules);

function optionsFor(rules) {
  const isFile = rules[0].kind === 'file';
  const canKeep = isFile && isValid('A', rules) && !rules[0].changesCase;
  const suffix = isFile && isValid('a.md', rules) ? '.md' : '0';
  return [
    {},
    { domains: DOMAINS, reserved: ['john', 'john--0'] },
    { domains: DOMAINS.slice(0, 1), case: 'lower', unicode: 'compose', prefix: 'u' },
    { suffix, ...(canKeep && { case: 'keep', prefix: 'A' }) },
    ...(hasRoomFor(17, rules) ? [{ maxLength: 17 }] : []),
    ...(hasRoomFor(30, rules) ? [{ maxLength: 30, domains: DOMAINS, unicode: 'keep' }] : []),
    ...(hasRoomFor(40, rules) && canKeep ? [{ maxLength: 40, case: 'keep', unicode: 'keep' }] : []),
  ];
}

/** The name, and the forms in which the target may hand it back. */
function formsOf(name: string, rules, options) {
  const ignores = (difference) => rules.some((target) => target.ignores?.includes(difference));
  const cases = ignores('case') && options.case !== 'keep' ? [name, toCapitals(name), toLower(name)] : [name];
  return new Set(ignores('normal-form') ? [...cases, ...cases.map((form) => form.normalize('NFD'))] : cases);
}

/** The seed comes from the setting, so that a new target leaves the samples of the others as they are. */
function samplesOf(arbitrary: fc.Arbitrary<string>, rules, options, numRuns: number) {
  const setting = JSON.stringify([rules.map(({ id }) => id), options]);
  return fc.sample(arbitrary, { seed: createHash('sha256').update(setting).digest().readInt32BE(), numRuns });
}

/** Asserts that each name reads back, and gives the branches taken and the share of strings that fitted. */
function readBack(codec: (typeof CODECS)[number]) {
  const reached = new Set<string>();
  const arbitrary = codec === 'hybrid' ? fc.oneof(strings, longStrings) : strings;
  const wrong = [];
  let tried = 0;
  let named = 0;
  for (const rules of TARGETS) {
    for (const options of optionsFor(rules)) {
      const encoder = createEncoder({ target: rules, codec, ...options });
      const decode = createDecoder({ targets: rules, codec, ...options }, reached);
      const pieces = rules[0].id === 'dns-label' ? PIECES : [];
      for (const string of [...RARE, ...pieces, ...samplesOf(arbitrary, rules, options, 7)]) {
        const name = encoder.tryEncode(string);
        tried++;
        if (name === undefined) continue;
        named++;
        const expected = prepare(string, options);
        for (const form of formsOf(name, rules, options)) {
          const actual = decode(form);
          if (actual !== expected) wrong.push({ target: rules[0].id, options, form, expected, actual });
        }
      }
    }
  }
  expect(wrong.slice(0, 5)).toEqual([]);
  return { reached, share: named / tried };
}

describe('a decoder written from docs/format.md', () => {
  it.each(CODECS)('reads the names of %s, through every branch of the format', (codec) => {
    const { reached, share } = readBack(codec);
    expect([...ENCODER, ...BRANCHES[codec]].filter((branch) => !reached.has(branch))).toEqual([]);
    expect(share).toBeGreaterThan(0.7);
  });

  it.each(CODECS)('reads each kind of guard around %s, as one name after another is reserved', (codec) => {
    for (const target of [targets['unix-user'], targets.posix, targets.portable]) {
      const reached = new Set<string>();
      const decode = createDecoder({ targets: [target], codec }, reached);
      const reserved = [];
      // Enough to use up the escapes, and to count past one digit.
      while (reserved.length < 16) {
        const name = createEncoder({ target, codec, reserved }).encode('al');
        expect(decode(name), name).toBe('al');
        reserved.push(name);
      }
      expect([...reached], target.id).toEqual(expect.arrayContaining(['guard 0', 'guard 1', 'guard 2']));
    }
  });

  it.each([
    ['unix-user', 'xx-root', 'root'],
    ['linux', '%%-', ''],
    ['unix-user', 'john-smith-0j', 'John.Smith'],
  ])("agrees with the page's example on %s, %s", (id, name, string) => {
    expect(createDecoder({ targets: [targets[id]], codec: 'readable' })(name)).toBe(string);
    expect(createEncoder({ target: id, codec: 'readable' }).encode(string)).toBe(name);
  });

  it.each([
    [4, 'a', 'xx-a'],
    [6, 'a', 'xx33-a'],
    [6, '', 'xx3331-a'],
    [40, 'a', `xx${'3'.repeat(36)}-a`],
  ])('reads a guard that is padded to %i characters around %j', (minLength, string, name) => {
    const target = { id: 'roomy', characters: 'a-z0-9-', first: 'a-z', last: 'a-z0-9', minLength };
    expect(createEncoder({ target, codec: 'readable' }).encode(string)).toBe(name);
    expect(createDecoder({ targets: [target], codec: 'readable' })(name)).toBe(string);
  });

  it.each([
    ['compose', 'portable', '\u1112\u1161\u11ab e\u0301.txt', '한 é.txt'],
    ['compose', 'linux', '\u212a\u037e\u1fef \u212b', '\u212a\u037e\u1fef Å'],
    // These two compose only from Unicode 13 on.
    ['compose', 'linux', '\u{11935}\u{11930}', '\u{11935}\u{11930}'],
    ['keep', 'unix-user', 'e\u0301', 'é'],
  ])("reads what unicode: '%s' makes on %s of %j", (unicode, id, string, composed) => {
    const options = { codec: 'readable', unicode } as const;
    const name = createEncoder({ target: id, ...options }).encode(string);
    expect(createDecoder({ targets: [targets[id]], ...options })(name)).toBe(composed);
    expect(prepare(string, options)).toBe(composed);
  });

  it.each(['Straße.pdf', 'sağlık İzmir.json', 'می\u200cروم', '❤️ song.mp3', '👨‍👩‍👧.jpg', '🥲.png'])(
    'reads %s, which is kept as typed, also when it comes back decomposed',
    (string) => {
      const options = { codec: 'readable', case: 'keep', unicode: 'keep' } as const;
      expect(createEncoder({ target: 'portable', ...options }).encode(string)).toBe(string);
      expect(createDecoder({ targets: [targets.portable], ...options })(string.normalize('NFD'))).toBe(
        string,
      );
    },
  );
});

describe('a checker of hashed names written from docs/format.md', () => {
  it('finds the hash, start and extension of the string in each, through every branch of the format', () => {
    const reached = new Set<string>();
    const rare = ['', '.', '-', 'con.', 'systemd-', '\u0301'].map(
      (start) => `${start}${'\u0301'.repeat(99)}`,
    );
    const wrong = [];
    for (const rules of TARGETS.filter((each) => hasRoomFor(30, each))) {
      for (const options of [
        { codec: 'readable', maxLength: 22, domains: DOMAINS },
        { codec: 'hybrid', maxLength: 30, case: 'lower', unicode: 'keep', prefix: 'u' },
        { codec: 'compact', maxLength: 30 },
      ] as const) {
        const plain = createEncoder({ target: rules, ...options });
        const hashing = createEncoder({ target: rules, ...options, overflow: 'hash' });
        const checker = createHashChecker({ targets: rules, ...options }, reached);
        const samples = [...rare, ...samplesOf(longStrings, rules, options, 10)];
        for (const string of samples.filter((each) => !plain.tryEncode(each))) {
          const name = hashing.encode(string);
          const part = checker.wrongPart(name, string);
          if (part) wrong.push({ target: rules[0].id, options, string, name, part });
        }
      }
    }
    expect(wrong.slice(0, 5)).toEqual([]);
    expect(HASHED.filter((branch) => !reached.has(branch))).toEqual([]);
    // No target bans an extension of these samples.
    expect(reached).not.toContain('extension refused');
  });

  const options = { codec: 'readable', maxLength: 40 } as const;
  const encoder = createEncoder({ target: 'portable', ...options, overflow: 'hash' });
  const string = `${'A long title, '.repeat(600)}.mp4`;

  it('knows each candidate and then the next hash, as one name after another is reserved', () => {
    const reserved = [];
    const taken = [];
    while (reserved.length < 160 && !taken.includes('later hash')) {
      const reached = new Set<string>();
      const name = createEncoder({ ...encoder.config, reserved }).encode(string);
      const checker = createHashChecker({ targets: [targets.portable], ...options }, reached);
      expect(checker.wrongPart(name, string), name).toBeUndefined();
      reserved.push(name);
      taken.push(...reached);
    }
    const forms = ['start', 'filler and start', 'filler alone', 'guard', 'extension refused', 'later hash'];
    expect([...new Set(taken)].filter((branch) => forms.includes(branch))).toEqual(forms);
  });

  it('tells which part of a name is not that of the string', () => {
    const { isHashed, wrongPart } = createHashChecker({ targets: [targets.portable], ...options });
    const name = encoder.encode(string);
    expect(isHashed(name.toUpperCase())).toBe(true);
    expect(() => encoder.decode(name)).toThrow(expect.objectContaining({ code: 'ONE_WAY' }));
    expect(wrongPart(name, string)).toBeUndefined();
    expect(wrongPart(encoder.encode('A short title.mp4'), string)).toBe('form');
    expect(wrongPart(name.replace('.mp4', '.mp3'), string)).toBe('extension');
    expect(wrongPart(name, string.replace('.mp4', '!.mp4'))).toBe('hash');
    expect(wrongPart(name.replace('long', 'lung'), string)).toBe('start');
  });
});
