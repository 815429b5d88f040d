// The five laws. Everything loops over the whole registry and all targets, so a new codec is covered at once.
import { describe, expect, inject, it } from 'vitest';
import { createEncoder, presets, registry, targets } from '../src/index.js';
import { checkLaws } from '../src/testing.js';
import { optionSetsFor, UNUSUAL_TARGETS } from '../tools/law-cases.js';
import { IS_LEGAL, keyOn } from './oracles/legal-names.js';
import { failure } from './support/errors.js';
import { HARD_STRINGS } from './support/hard-strings.js';
import { allStrings } from './support/samples.js';

const TARGETS = Object.keys(targets);
const isThorough = inject('isThorough');
const total = (reports, field) => reports.reduce((sum, report) => sum + report[field], 0);
const shareNamed = (reports) => total(reports, 'named') / total(reports, 'strings');

/** Laws 1 to 3, judged by the oracle. Gives the strings that got no name. */
function nameAll(strings, options) {
  const { tryEncode, tryDecode } = createEncoder(options);
  const owners = new Map();
  const broken = [];
  const unnamed = strings.filter((text) => {
    const name = tryEncode(text);
    if (name === undefined) return true;
    const key = keyOn(options.target, name);
    if (tryDecode(name) !== text || !IS_LEGAL[options.target](name) || owners.has(key)) {
      broken.push({ ...options, text, name, rival: owners.get(key) });
    }
    owners.set(key, text);
    return false;
  });
  expect(broken.slice(0, 3)).toEqual([]);
  return unnamed;
}

describe.each(registry.codecs.map(({ id }) => id))('%s', (codec) => {
  it('obeys the laws on generated strings and names, on every target', () => {
    const reports = checkLaws(codec, { runs: isThorough ? 200 : 30 });
    expect(reports.map(({ target }) => target)).toEqual(TARGETS);
    expect(shareNamed(reports)).toBeGreaterThan(0.7);
    // The roomy targets must not hide a tight one that refuses most strings.
    expect(reports.filter((report) => shareNamed([report]) <= 1 / 3)).toEqual([]);
  });

  it.each(optionSetsFor(registry.get(codec)))('obeys them with the options %j', (options) => {
    const targets = isThorough ? undefined : ['portable'];
    expect(shareNamed(checkLaws(codec, { runs: 20, targets, ...options }))).toBeGreaterThan(0.5);
  });

  it('obeys them on unusual targets that can carry it', () => {
    const carries = (target) => {
      try {
        return createEncoder({ target, codec });
      } catch (error) {
        expect(error.code).toBe('BAD_OPTIONS');
        return false;
      }
    };
    expect(
      shareNamed(checkLaws(codec, { runs: isThorough ? 80 : 20, targets: UNUSUAL_TARGETS.filter(carries) })),
    ).toBeGreaterThan(0.7);
  });

  it('names the hard strings, or refuses them for their length alone', () => {
    for (const target of isThorough ? TARGETS : ['unix-user', 'legacy-user', 'posix', 'dos', 'portable']) {
      for (const options of [
        { target, codec },
        { target, codec, domains: ['example.com', 'example.org'] },
      ]) {
        const { encode } = createEncoder(options);
        const unnamed = nameAll(HARD_STRINGS, options);
        for (const { code, needed, limit } of unnamed.map((text) => failure(() => encode(text)))) {
          expect([code, needed > limit]).toEqual(['TOO_LONG', true]);
        }
        if (['posix', 'linux', 'windows', 'portable'].includes(target)) expect(unnamed).toEqual([]);
      }
    }
  });

  it.each([
    ['unix-user', [...'axzA06.-@_\0'], 4],
    ['legacy-user', [...'qxA06g.@'], 3],
    ['posix', [...'_-.05gjA '], 3],
    ['dos', [...'aA.~1%^k'], 3],
    ['portable', [...'%4aA~k. σςΣ\u0301:：'], 3],
  ])('keeps every short string apart on %s', (target, characters, longest) => {
    const strings = allStrings(characters, codec === 'auto' || codec === 'readable' ? longest : 3);
    const unnamed = nameAll(strings, { target, codec });
    expect(unnamed.length).toBeLessThan(['legacy-user', 'dos'].includes(target) ? 0.6 * strings.length : 1);
  });

  it('decodes no short name but the one spelling', () => {
    const { encode, tryDecode } = createEncoder({ codec });
    const names = allStrings([...'abcdefghijklmnopqrstuvwxyz0123456789-'], 2).flatMap((name) => [
      name,
      `${name}a`,
      `m${name}`,
      `xx-${name}`,
    ]);
    const decoded = names.filter((name) => tryDecode(name) !== undefined);
    expect(decoded.filter((name) => encode(tryDecode(name)) !== name)).toEqual([]);
    expect(decoded.length).toBeGreaterThan(0);
  });
});

it.each(Object.entries(presets))('the preset %s obeys the laws', (_, { codec, target, ...options }) => {
  const reports = checkLaws(codec, { ...options, targets: [target], runs: isThorough ? 3000 : 100 });
  expect(shareNamed(reports)).toBeGreaterThan(0.9);
});
