// What `case: 'keep'` may merge, and what it may not.
import { describe, expect, it } from 'vitest';
import { createEncoder as createCoreEncoder } from '../src/core.js';
import { createEncoder, presets } from '../src/index.js';
import { checkLaws } from '../src/testing.js';
import { failure } from './support/errors.js';
import { confusableStrings } from './support/samples.js';

describe('with the preset title and domains', () => {
  const { encode, decode, tryDecode } = createEncoder({
    ...presets.title,
    domains: ['example.com', 'Example.org', 'пример.рф'],
  });

  it.each([
    ['a.tar.gz', 'a%00.tar.gz'],
    ['a.TAR.gz', 'a.TAR%00.gz'],
    ['a\0.TAR.gz@example.com', 'a%00.TAR.gz@example.com'],
    ['a@b\0.tar.gz', 'a@b%00%00.tar.gz'],
    ['a@b\0\0.Tar.gz', 'a@b%00%00.Tar%00.gz'],
    ['ann@Example.com', 'ann@Example.com'],
    ['ann@example.org', 'ann@example.org'],
    ['ann@EXAMPLE.org', 'ann@EXAMPLE.org'],
    ['ann@Пример.рф', 'ann@Пример.рф'],
  ])('%j is %s, which decodes in any case to a string that has that file', (text, name) => {
    expect([encode(text), decode(name)]).toEqual([name, text]);
    for (const form of [name.toLowerCase(), name.toUpperCase()]) {
      expect(decode(form).toLowerCase()).toBe(text.toLowerCase());
      expect(encode(decode(form)).toLowerCase()).toBe(name.toLowerCase());
    }
  });

  it('a name that no case of its string has is still refused', () => {
    expect(
      ['a%00@example.com%00', 'ann@example.com%01%00%00x%00'].map((name) => tryDecode(`%61${name}`)),
    ).toEqual([undefined, undefined]);
    const numbered = createEncoder({ ...presets.title, domains: ['10.0.0.1'] });
    expect(failure(() => numbered.decode('ann@10.0.0.1')).code).toBe('NOT_CANONICAL');
  });
});

it('without keep, .TAR is no part of an extension', () => {
  const { encode } = createEncoder({ target: 'linux', case: 'keep', domains: ['example.com'] });
  expect(encode('a\0.TAR.gz@example.com')).toBe('a%00.TAR.gz');
});

it('an escape that could come back as a small letter is refused', () => {
  const options = { codec: 'percent', case: 'keep', escape: 'Q' };
  expect(failure(() => createEncoder({ ...options, target: 'windows' })).option).toBe('escape');
  expect(createEncoder({ ...options, target: 'linux' }).encode('q/')).toBe('qQ2F');
});

it('a letter that systems case differently decodes as typed, and else to no stranger', () => {
  const { encode, decode, tryDecode } = createEncoder(presets.title);
  expect(encode('ǅ\u0301a')).toBe('ǅ%u0301a');
  expect([decode('ǅ%U0301A'), tryDecode('Ǆ%U0301A')]).toEqual(['ǅ\u0301A', undefined]);
});

it('the preset title obeys the laws for 1,000 strings', () => {
  const { codec, target, ...options } = presets.title;
  expect(checkLaws(codec, { ...options, targets: [target], runs: 1000 })[0].named).toBe(1000);
});

describe.each(['windows', 'macos', 'portable', 'git-branch'])('namecodec/core on %s', (target) => {
  it.each([{}, { domains: ['example.com'], suffix: 'N' }, { escape: 'x' }])(
    'keeps case as the library does, with %j',
    (more) => {
      const options = { codec: 'percent', target, case: 'keep', ...more };
      const [core, full] = [createCoreEncoder(options), createEncoder(options)];
      const strings = ['Café.', 'NUL.É', ...confusableStrings(250)];
      const names = strings.map(full.tryEncode);
      expect(strings.map(core.tryEncode)).toEqual(names);
      const forms = [
        ...strings,
        ...names.flatMap((name = '') => [name, name.toUpperCase(), name.toLowerCase()]),
      ];
      expect(forms.map(core.tryDecode)).toEqual(forms.map(full.tryDecode));
    },
  );
});

it.each([createCoreEncoder, createEncoder])('a fixed name keeps its capital', (create) => {
  const { encode, decode } = create({ codec: 'percent', target: 'windows', case: 'keep' });
  expect([encode('Café.'), decode('Caf%C3%A9%2E')]).toEqual(['Caf%C3%A9%2E', 'Café.']);
});
