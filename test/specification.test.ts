// docs/format.md is enough for a port: a decoder written from that page alone reads the library's names.
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { createEncoder, targets } from '../src/index.js';
import { createDecoder } from './oracles/spec-decoder/index.js';
import { DOMAINS, strings } from './oracles/spec-decoder/samples.js';
import { toCapitals, toLower } from './oracles/spec-decoder/unicode.js';

const CODECS = ['readable', 'compact', 'auto'] as const;

// No built-in target takes `%` but not `~`, or has `-` as the symbol of the dotted style.
const TARGETS = [
  ...Object.values(targets).map((target) => [target]),
  [targets.windows, targets.macos],
  [targets.posix, targets.windows],
  [{ id: 'no-tilde', kind: 'file', forbidden: '~', ignores: ['case'] }],
  [{ id: 'no-underscore', kind: 'file', characters: 'a-z0-9.-' }],
];

// Branches that random strings seldom reach.
const RARE = ['', 'john', 'Al', 'z8', '^a', '9q', 'Οδός', `${'ab'.repeat(12)}.c.c`];

const SIGMA_AT_WORD_END = /(?<=[\u0386-\u03ce\u1f00-\u1fff])Σ(?![\u0386-\u03ce\u1f00-\u1fff])/g;

function optionsFor(rules) {
  const isFile = rules[0].kind === 'file';
  const isRoomy = !['legacy-user', 'posix-14', 'dos'].includes(rules[0].id);
  const canKeep = isFile && !['dos', 'no-underscore'].includes(rules[0].id);
  return [
    {},
    { domains: DOMAINS, reserved: ['john', 'john--0'] },
    { domains: DOMAINS.slice(0, 1), case: 'lower', prefix: 'u' },
    { suffix: isFile ? '.md' : '0', ...(canKeep && { case: 'keep', prefix: 'A' }) },
    ...(isRoomy ? [{ maxLength: 17 }] : []),
  ];
}

/** The name, and the forms in which the target may hand it back. */
function formsOf(name: string, rules, options) {
  const ignores = (difference) => rules.some((target) => target.ignores?.includes(difference));
  const cases = ignores('case') && options.case !== 'keep' ? [name, toCapitals(name), toLower(name)] : [name];
  return new Set(ignores('normal-form') ? [...cases, ...cases.map((form) => form.normalize('NFD'))] : cases);
}

/** Asserts that each name reads back, and gives the branches taken and the share of strings that fitted. */
function readBack(codec: (typeof CODECS)[number]) {
  const reached = new Set<string>();
  const samples = fc.sample(strings, { seed: 1, numRuns: 1400 });
  const wrong = [];
  let tried = 0;
  let named = 0;
  for (const rules of TARGETS) {
    for (const options of optionsFor(rules)) {
      const encoder = createEncoder({ target: rules, codec, ...options });
      const decode = createDecoder({ targets: rules, codec, ...options }, reached);
      for (const string of [...RARE, ...samples.splice(0, 12)]) {
        const name = encoder.tryEncode(string);
        tried++;
        if (name === undefined) continue;
        named++;
        const expected = options.case === 'lower' ? toLower(string.replace(SIGMA_AT_WORD_END, 'ς')) : string;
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

const each = (words: string, branch: (word: string) => string) => words.split(', ').map(branch);

const ENCODER = [
  ...each('0, 1, 2', (count) => `tag of ${count} digits`),
  'foreign domain',
  'marked text',
  'marked text with an extension',
];
const READABLE = [
  ...each('0, 1, 2, 3', (count) => `long code of ${count} digits`),
  ...each('% and 2, % and 4, = and 2, = and 4', (token) => `${token} hex digits`),
  ...each('hyphen, dotted, bare', (style) => `${style} code before a letter`),
  ...each('hyphen, dotted, bare', (style) => `${style} mark`),
  ...each('~, %x', (lead) => `mark after ${lead}`),
  ...each('initials, all, styles, single letters', (form) => `mark of ${form}`),
  'hyphen code before a digit',
  'at sign',
  'dot',
  'closing digits',
  'final sigma',
];
const COMPACT = [
  ...each('0, 1, 2, 3', (mode) => `mode ${mode}`),
  ...each('the end, ASCII, the block, kana, Han, Hangul', (range) => `range of ${range}`),
  ...each('two, three, four', (count) => `range of ${count} bytes`),
  ...each('@, start, lower, Title, UPPER, mixed', (before) => `style after ${before}`),
  'any character in a section',
  'domain section',
  'closing unit',
  'repeat',
  'overlapping repeat',
];
const AUTO = [
  ...each('^a, 0j, q0', (head) => `heads from ${head}`),
  'compact head',
  'head 27',
  'head 28',
  'extension added',
  'extension compressed too',
];
const BRANCHES = { readable: READABLE, compact: COMPACT, auto: [...READABLE, ...AUTO] };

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
});
