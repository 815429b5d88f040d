// macOS cannot be run here, so its file systems are modelled.
import { describe, expect, test } from 'vitest';
import { collisionKey, createEncoder, registry } from '../src/index.js';
import { apfs, type FileSystemModel, hfsPlus } from './oracles/file-system-models.js';
import { show, UNICODE_STRINGS } from './support/unicode-strings.js';

const MODELS = [hfsPlus, apfs];

describe('the models', () => {
  // Verdicts are in the order of MODELS: HFS+, then APFS.
  test.each([
    ['ASCII case', 'Notes', 'notes', [true, true]],
    ['an accent', 'cafe', 'caf\u00e9', [false, false]],
    ['case and normal form', '\u00c9', 'e\u0301', [true, true]],
    ['marks of two classes', 'a\u0301\u0323', 'a\u0323\u0301', [true, true]],
    ['marks of one class', 'a\u0301\u0308', 'a\u0308\u0301', [false, false]],
    ['a mark newer than Unicode 3.2', 'a\u0350\u0323', 'a\u0323\u0350', [false, true]],
    ['Hangul', '\ud55c', '\u1112\u1161\u11ab', [true, true]],
    ['sharp s', '\u00df', 'ss', [false, true]],
    ['a ligature', '\ufb01', 'fi', [false, true]],
    ['the Kelvin sign', '\u212a', 'k', [false, true]],
    ['dotless i', '\u0131', 'I', [false, false]],
    ['final sigma', '\u03c2', '\u03a3', [false, true]],
    ['iota subscript', '\u1fb3', '\u03b1\u03b9', [false, true]],
    ['a mark after iota subscript, sorted', '\u1fb3\u0301', '\u1fb4', [true, true]],
    ['a mark after iota subscript, unsorted', '\u1fb3\u0301', '\u03b1\u03af', [false, false]],
    ['Georgian as HFS+ pairs it', '\u10a0', '\u10d0', [true, false]],
    ['Georgian as Unicode pairs it', '\u10a0', '\u2d00', [false, true]],
    ['Cherokee', '\u13a0', '\uab70', [false, true]],
    ['Roman numerals', '\u2160', '\u2170', [true, true]],
    ['circled letters', '\u24b6', '\u24d0', [false, true]],
    ['Deseret', '\u{10400}', '\u{10428}', [false, true]],
    ['a compatibility ideograph', '\uf900', '\u8c48', [false, true]],
    ['a non-joiner', 'a\u200cb', 'ab', [true, false]],
    ['a soft hyphen', 'a\u00adb', 'ab', [false, false]],
    ['marks around a joiner', 'a\u0301\u200d\u0323', 'a\u0323\u0301', [false, false]],
  ])('compare: %s', (_, a, b, same) => {
    expect(MODELS.map((model) => model.key(a) === model.key(b))).toEqual(same);
  });

  test.each([
    ['two dots', '..', [true, true]],
    ['a slash', 'a/b', [true, true]],
    ['a lone surrogate', 'a\ud800', [true, true]],
    ['a noncharacter', 'a\uffff', [true, true]],
    ['an emoji of Unicode 9.0', '\u{1f923}', [false, false]],
    ['an emoji of Unicode 10.0', '\u{1f929}', [false, true]],
    ['255 letters', 'a'.repeat(255), [false, false]],
    ['256 letters', 'a'.repeat(256), [true, true]],
    ['255 ideographs', '\u4e2d'.repeat(255), [false, false]],
    ['172 bytes that decompose to 258 units', '\u01d6'.repeat(86), [true, false]],
    ['31 marks on a letter', `a${'\u0301'.repeat(31)}`, [false, false]],
    ['32 marks on a letter', `a${'\u0301'.repeat(32)}`, [false, true]],
  ])('refuse or accept: %s', (_, name, refused) => {
    expect(MODELS.map((model) => model.refuses(name))).toEqual(refused);
  });

  test('only HFS+ lists a name in another form', () => {
    const name = '\u00c9\u200c\uac00';
    expect(MODELS.map((model) => model.listed(name))).toEqual(['E\u0301\u200c\u1100\u1161', name]);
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

describe.each(['macos', 'portable'])('%s', (target) => {
  test.each(registry.codecs.map((codec) => codec.id))(
    '%s: names are accepted, distinct and decoded',
    (codec) => {
      const encoder = createEncoder({ target, codec });
      const files = UNICODE_STRINGS.flatMap((text) => {
        const name = encoder.tryEncode(text);
        return name === undefined ? [] : [{ text, name }];
      });
      const names = files.map(({ name }) => name);
      expect(files.length).toBeGreaterThan(0.95 * UNICODE_STRINGS.length);

      for (const model of MODELS) {
        expect(names.filter(model.refuses).map(show), `refused by ${model.id}`).toEqual([]);
        expect(clashes(model, names).flat().map(show), `one file on ${model.id}`).toEqual([]);
      }
      const lost = files.filter(({ text, name }) => {
        const listings = new Set(MODELS.map((model) => model.listed(name)));
        return [...listings].some((listed) => encoder.tryDecode(listed) !== text);
      });
      expect(lost.map(({ text }) => show(text))).toEqual([]);
    },
  );

  test.each(MODELS)('names that are one file on $id have one collision key', (model) => {
    const names = UNICODE_STRINGS.filter((name) => !model.refuses(name));
    const pairs = clashes(model, names);
    expect(pairs.length).toBeGreaterThan(300);
    const missed = pairs.filter(([a, b]) => collisionKey(a, target) !== collisionKey(b, target));
    expect(missed.map((pair) => pair.map(show).join(' and '))).toEqual([]);
  });
});
