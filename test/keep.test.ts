// What `case: 'keep'` may merge, and what it may not.
import { describe, expect, it } from 'vitest';
import { createEncoder as createCoreEncoder } from '../src/core.js';
import { createEncoder, defineCodec, presets } from '../src/index.js';
import { failure } from './support/errors.js';
import { confusableStrings } from './support/samples.js';

describe('with the preset title and domains', () => {
  const { encode, decode } = createEncoder({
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
    const numbered = createEncoder({ ...presets.title, domains: ['10.0.0.1'] });
    expect(failure(() => numbered.decode('ann@10.0.0.1')).code).toBe('NOT_CANONICAL');
  });
});

it('without keep, .TAR is no part of an extension', () => {
  const { encode } = createEncoder({ target: 'linux', case: 'keep', domains: ['example.com'] });
  expect(encode('a\0.TAR.gz@example.com')).toBe('a%00.TAR.gz');
});

it('a codec whose capitals carry other text gets a guard', () => {
  const digits = defineCodec({
    id: 'digits',
    create: () => ({
      encode: (text) => text.replaceAll('1', 'A'),
      decode: (name) => name.replaceAll('A', '1'),
    }),
  });
  const { encode, decode } = createEncoder({ target: 'windows', codec: digits, case: 'keep' });
  expect([encode('a'), encode('1'), decode(encode('1').toUpperCase())]).toEqual(['a', '%%2-eb', '1']);
});

it('a string that starts like a guard in capitals gets no file of a guarded name', () => {
  const target = { id: 'letters', characters: 'a-zA-Z0-9-', first: 'a-zA-Z', ignores: ['case'] };
  const { encode, decode } = createEncoder({ target, case: 'keep' });
  expect(['7', 'XX.7'].map(encode)).toEqual(['xx-7', 'xx-XX-7']);
  expect(decode('XX-7')).toBe('7');
});

it('an escape that could come back as a small letter is refused', () => {
  const options = { codec: 'percent', case: 'keep', escape: 'Q' };
  expect(failure(() => createEncoder({ ...options, target: 'windows' })).option).toBe('escape');
  expect(createEncoder({ ...options, target: 'linux' }).encode('q/')).toBe('qQ2F');
});

it.each([
  ['carries a mark', 'T\u0308\u0301', 't\u0308\u0301'],
  ['is irregular, and carries a mark', 'ǅ\u0301', 'Ǆ%U0301'],
  ['takes more bytes then', 'Ⱥ'.repeat(127), 'ⱥ'.repeat(127)],
])('a name decodes as given, but may be refused in another case, if a letter %s', (_, text, recased) => {
  const { encode, decode } = createEncoder(presets.title);
  expect([decode(encode(text)), decode(encode(text).normalize('NFD'))]).toEqual([text, text]);
  expect(['MALFORMED', 'NOT_CANONICAL']).toContain(failure(() => decode(recased)).code);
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
