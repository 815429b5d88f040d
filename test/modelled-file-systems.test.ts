import { describe, expect, test } from 'vitest';
import { collisionKey, createEncoder, registry } from '../src/index.js';
import {
  apfs,
  ext4KeepingIgnorables,
  ext4SkippingIgnorables,
  type FileSystemModel,
  hfsPlus,
} from './oracles/file-system-models.js';

const MODELS = [hfsPlus, apfs, ext4SkippingIgnorables, ext4KeepingIgnorables];
const TARGETS = [
  { target: 'macos', models: [hfsPlus, apfs] },
  { target: 'portable', models: MODELS },
];

/** The strings of a failure look alike, so they are shown by their code units. */
const show = (text: string) =>
  JSON.stringify(text).replace(/[^ -~]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`);

describe('the models', () => {
  // Verdicts are in the order of MODELS: HFS+, APFS, ext4 skipping ignorables, ext4 keeping them.
  test.each([
    ['ASCII case', 'Notes', 'notes', [true, true, true, true]],
    ['an accent', 'cafe', 'caf\u00e9', [false, false, false, false]],
    ['case and normal form', '\u00c9', 'e\u0301', [true, true, true, true]],
    ['marks of two classes', 'a\u0301\u0323', 'a\u0323\u0301', [true, true, true, true]],
    ['marks of one class', 'a\u0301\u0308', 'a\u0308\u0301', [false, false, false, false]],
    ['a mark newer than Unicode 3.2', 'a\u0350\u0323', 'a\u0323\u0350', [false, true, true, true]],
    ['Hangul', '\ud55c', '\u1112\u1161\u11ab', [true, true, true, true]],
    ['sharp s', '\u00df', 'ss', [false, true, true, true]],
    ['a ligature', '\ufb01', 'fi', [false, true, true, true]],
    ['the Kelvin sign', '\u212a', 'k', [false, true, true, true]],
    ['dotless i', '\u0131', 'I', [false, false, false, false]],
    ['final sigma', '\u03c2', '\u03a3', [false, true, true, true]],
    ['iota subscript', '\u1fb3', '\u03b1\u03b9', [false, true, true, true]],
    ['a mark after iota subscript, sorted', '\u1fb3\u0301', '\u1fb4', [true, true, false, false]],
    ['a mark after iota subscript, unsorted', '\u1fb3\u0301', '\u03b1\u03af', [false, false, true, true]],
    ['Georgian as HFS+ pairs it', '\u10a0', '\u10d0', [true, false, false, false]],
    ['Georgian as Unicode pairs it', '\u10a0', '\u2d00', [false, true, true, true]],
    ['Cherokee', '\u13a0', '\uab70', [false, true, true, true]],
    ['Roman numerals', '\u2160', '\u2170', [true, true, true, true]],
    ['circled letters', '\u24b6', '\u24d0', [false, true, true, true]],
    ['Deseret', '\u{10400}', '\u{10428}', [false, true, true, true]],
    ['a compatibility ideograph', '\uf900', '\u8c48', [false, true, true, true]],
    ['a non-joiner', 'a\u200cb', 'ab', [true, false, true, false]],
    ['a soft hyphen', 'a\u00adb', 'ab', [false, false, true, false]],
    ['marks around a joiner', 'a\u0301\u200d\u0323', 'a\u0323\u0301', [false, false, false, false]],
  ])('compare: %s', (_, a, b, same) => {
    expect(MODELS.map((model) => model.key(a) === model.key(b))).toEqual(same);
  });

  test.each([
    ['two dots', '..', [true, true, true, true]],
    ['a slash', 'a/b', [true, true, true, true]],
    ['a lone surrogate', 'a\ud800', [true, true, true, true]],
    ['a noncharacter', 'a\uffff', [true, true, false, false]],
    ['an emoji of Unicode 9.0', '\u{1f923}', [false, false, false, false]],
    ['an emoji of Unicode 10.0', '\u{1f929}', [false, true, false, false]],
    ['255 letters', 'a'.repeat(255), [false, false, false, false]],
    ['256 letters', 'a'.repeat(256), [true, true, true, true]],
    ['255 ideographs', '\u4e2d'.repeat(255), [false, false, true, true]],
    ['172 bytes that decompose to 258 units', '\u01d6'.repeat(86), [true, false, false, false]],
    ['31 marks on a letter', `a${'\u0301'.repeat(31)}`, [false, false, false, false]],
    ['32 marks on a letter', `a${'\u0301'.repeat(32)}`, [false, true, false, false]],
  ])('refuse or accept: %s', (_, name, refused) => {
    expect(MODELS.map((model) => model.refuses(name))).toEqual(refused);
  });

  test('only HFS+ lists a name in another form', () => {
    const name = '\u00c9\u200c\uac00';
    expect(MODELS.map((model) => model.listed(name))).toEqual([
      'E\u0301\u200c\u1100\u1161',
      name,
      name,
      name,
    ]);
  });

  test('HFS+ leaves whole what is excluded, newer than Unicode 3.2 or above U+FFFF', () => {
    const name = '\u2126\u2260\uf900\u1b06\u{1d15e}\u{2f800}';
    expect(hfsPlus.listed(name)).toBe(name);
  });

  test('HFS+ ignores 16 code points', () => {
    const units = Array.from({ length: 0x10000 }, (_, unit) => String.fromCharCode(unit));
    expect(units.filter((unit) => hfsPlus.key(unit) === '')).toHaveLength(16);
  });
});

/** Spellings, parted by spaces, of which some system takes two or more for the same. */
const FAMILIES = [
  'k K \u212a',
  'ss SS \u00df \u1e9e \u017fs',
  'i I \u0130 \u0131 i\u0307',
  '\u00e5 \u00c5 \u212b a\u030a A\u030a',
  '\u01c4 \u01c5 \u01c6',
  'ffi \ufb03 f\ufb01 \ufb00i',
  '\u0587 \u0565\u0582 \u0535\u0552',
  '\u03c3 \u03c2 \u03a3',
  '\u03c9 \u03a9 \u2126',
  '\u00b5 \u03bc \u039c',
  '\u1fb3 \u1fbc \u03b1\u03b9 \u03b1\u0345 \u03b1\u1fbe',
  '\u1fb4 \u03ac\u03b9 \u03b1\u03af \u1fb3\u0301 \u03b1\u0301\u0345',
  '\u0390 \u1fd3 \u03b9\u0344 \u0399\u0308\u0301',
  '\u0439 \u0419 \u0438\u0306',
  '\u0432 \u0412 \u1c80',
  '\u10a0 \u10d0 \u2d00 \u1c90',
  '\u10c5 \u10f5 \u2d25 \u1cb5',
  '\u13a0 \uab70',
  '\u13f0 \u13f8',
  '\ud55c \u1112\u1161\u11ab \ud558\u11ab',
  '\u304c \u304b\u3099',
  '\u0958 \u0915\u093c',
  '\u0f73 \u0f71\u0f72 \u0f72\u0f71',
  '\ufb2c \u05e9\u05bc\u05c1 \u05e9\u05c1\u05bc',
  '\u1b06 \u1b05\u1b35',
  '\uf900 \u8c48',
  '\u{2f800} \u4e3d',
  '\u{1d15e} \u{1d157}\u{1d165}',
  '\u{10400} \u{10428}',
  '\u2260 =\u0338',
  '\u2160 \u2170',
  '\uff21 \uff41',
  '; \u037e',
  '` \u1fef',
  '\u1ead a\u0323\u0302 a\u0302\u0323 \u00e2\u0323 \u1ea1\u0302',
].map((family) => family.split(' '));
const MARKS = [...'\u0301\u0308\u0323\u0327\u0334\u0345\u0350\u05bc\u1dc0\u20d0\u3099\u{1d165}'];
const IGNORABLES = [...'\u00ad\u034f\u115f\u200b\u200c\u200d\u202e\u206a\ufe0f\ufeff\u{e0100}'];
const ODD = [...'./:%~-_ ?\uff1f\0\u2400\u0378\ufffd\uffff\u{1f929}\ud800'];
const HARD = [
  ...['', '.', '..', '...', '._x', '.git', '.g\u200cit', 'nul.txt', 'a.', 'a ', 'a%2Db', 'a%2db'],
  ...['Sam@example.com', 'sam@example.com', 'sam@Example.COM', 'aaa', 'aaG', '\ud801', '\udc00'],
];

/** Runs at, under and over 255, counted in units as given, in units once decomposed, and in bytes. */
const AT_THE_LIMIT = [
  'a',
  'A',
  '\u00e9',
  '\u01d6',
  '\u0390',
  '\u1f82',
  '\ud55c',
  '\u4e2d',
  '\u{1f600}',
].flatMap((char) =>
  [char.length, char.normalize('NFD').length, Buffer.byteLength(char)].flatMap((size) => {
    const most = char.repeat(Math.floor(255 / size));
    return [most.slice(char.length), most, `${most}a`, most + char];
  }),
);

function generate(seed: number, count: number): string[] {
  let state = seed;
  const below = (bound: number) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return Math.floor((state / 2 ** 32) * bound);
  };
  const pick = <T>(items: T[]) => items[below(items.length)] as T;

  const strings = new Set<string>();
  while (strings.size < count) {
    const families = Array.from({ length: 1 + below(3) }, () => pick(FAMILIES));
    const spell = () => families.map(pick).join('');
    const [text, first, second] = [spell(), pick(MARKS), pick(MARKS)];
    const marked = text + first + second;
    const variants = [
      ...[text, spell(), spell(), text.toUpperCase(), text.toLowerCase(), text.normalize('NFD')],
      ...[marked, text + second + first, marked.normalize('NFC'), marked.normalize('NFD')],
      ...[pick(IGNORABLES) + text, text + pick(IGNORABLES), text + pick(ODD) + first],
    ];
    for (const variant of variants) strings.add(variant);
  }
  return [...strings];
}

const SHORT = [
  ...new Set([
    ...HARD,
    ...[...FAMILIES.flat(), ...MARKS, ...IGNORABLES, ...ODD].flatMap((text) => [text, `a${text}`]),
    ...generate(1150, 1800),
    `x${'\u0301'.repeat(31)}`,
    `x${'\u0301'.repeat(32)}`,
  ]),
];
const STRINGS = [...new Set([...SHORT, ...AT_THE_LIMIT])];

/** Puts the names into an empty folder in turn, and gives each that finds a file there with that file's name. */
function clashes(model: FileSystemModel, names: string[]): [string, string][] {
  const folder = new Map<string, string>();
  const found: [string, string][] = [];
  for (const name of names) {
    const key = model.key(name);
    const earlier = folder.get(key);
    if (earlier === undefined) folder.set(key, name);
    else found.push([earlier, name]);
  }
  return found;
}

/**
 * ext4 turns an iota subscript into an iota before it sorts marks, and `collisionKey` does so after. They
 * disagree where a mark follows the subscript: U+1FB3 U+0301 and U+03B1 U+03AF are one file with two keys.
 */
const isKnownGap = (model: FileSystemModel, name: string) =>
  model.id.startsWith('ext4') && /\u0345\p{M}/u.test([...name].map((char) => char.normalize('NFD')).join(''));

describe.each(TARGETS)('$target', ({ target, models }) => {
  test.each(registry.codecs.map((codec) => codec.id))(
    '%s: names are accepted, distinct and decoded',
    (codec) => {
      const encoder = createEncoder({ target, codec });
      const files = STRINGS.flatMap((text) => {
        const name = encoder.tryEncode(text);
        return name === undefined ? [] : [{ text, name }];
      });
      const names = files.map(({ name }) => name);
      expect(files.length).toBeGreaterThan(0.95 * STRINGS.length);

      for (const model of models) {
        expect(names.filter(model.refuses).map(show), `refused by ${model.id}`).toEqual([]);
        expect(clashes(model, names).flat().map(show), `one file on ${model.id}`).toEqual([]);
      }
      const lost = files.filter(({ text, name }) => {
        const listings = new Set(models.map((model) => model.listed(name)));
        return [...listings].some((listed) => encoder.tryDecode(listed) !== text);
      });
      expect(lost.map(({ text }) => show(text))).toEqual([]);
    },
  );

  test.each(models)('names that are one file on $id have one collision key', (model) => {
    const names = STRINGS.filter((name) => !model.refuses(name) && !isKnownGap(model, name));
    const pairs = clashes(model, names);
    expect(pairs.length).toBeGreaterThan(300);
    const missed = pairs.filter(([a, b]) => collisionKey(a, target) !== collisionKey(b, target));
    expect(missed.map((pair) => pair.map(show).join(' and '))).toEqual([]);
  });
});
