import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { findSimpleAddress, isPlainAddress } from '../../src/cli/addresses/plain.js';
import { unwrap } from '../../src/cli/addresses/unwrap.js';

// `@` stands for the address.
const WRAPPINGS = [
  'John Smith <@>',
  'John Q. Smith<@>',
  'John Smith\n <@>',
  'Smith, John <@>',
  '"Smith, John" <@>',
  '“Smith, John” <@>',
  "'John' <@>",
  "Siobhan O'Neil (IT) [Staff] < @ >",
  '=?utf-8?q?J=C3=B6rg?= <@>',
  'John Smith &lt;@&gt;',
  '@ <@>',
  "'@' <@>",
  '<@>',
  '@ (John)',
  '@ (Smith, John)',
  'John Smith (@)',
  'John Smith [mailto:@]',
  '@<mailto:@>',
  'John <@<mailto:@>>',
  'mailto:@',
  'MAILTO:@?subject=Hello%20there',
  '<mailto:@>',
  '[@](mailto:@)',
  'SMTP:@',
  'smtp:@',
  '"@"',
  "'@'",
  '‘@’',
  '@.',
  '"@".',
  '\u202a@\u202c',
];

describe('unwrapping', () => {
  it.for([...WRAPPINGS, '@;', '@,', '@!', '<@>.', '"John <@>"', 'To: @', 'mail: @', '- @', '12. @', '`@`'])(
    'takes the address out of %s',
    (wrapping) => {
      for (const address of ['john@example.com', "J.O'Neil+it@Example.COM", 'jörg@bücher.example'])
        expect(unwrap(wrapping.replaceAll('@', address))).toEqual([address]);
    },
  );

  it.for([
    ['jo\u00adhan\u200bna@exam\u200dple.com\ufeff', 'johanna@example.com'],
    ['mailto:j%C3%B6rg%40example.com', 'jörg@example.com'],
    ['"boss@example.com" <john@example.com>', 'john@example.com'],
    ['John @ Work <john@example.com>', 'john@example.com'],
    ['john@example.com (for boss@example.com)', 'john@example.com'],
    ['<علی\u200cرضا@example.com>', 'علی\u200cرضا@example.com'],
    ['Siobhan <o’neil@example.com>', 'o’neil@example.com'],
  ])('reads %j as %j', ([text, address]) => {
    expect(unwrap(text)).toEqual([address]);
  });

  it.for([
    'a@example.com b@example.com',
    'a@example.com\tb@example.com',
    'a@example.com / b@example.com',
    'a@example.com and b@example.com',
    'a@example.com；b@example.com',
    'a@example.com\nBob <b@example.com>',
    'Ann <a@example.com> Bob <b@example.com>',
    'SMTP:a@example.com;smtp:b@example.com',
    'mailto:a@example.com,b@example.com',
    '"a@example.com, b@example.com"',
    'Team: a@example.com, b@example.com;',
  ])('finds both addresses of %j', (text) => {
    expect(unwrap(text)).toEqual(['a@example.com', 'b@example.com']);
  });

  it.for([
    'john smith@example.com',
    'john,smith@example.com',
    'john;smith@example.com',
    'john:smith@example.com',
    'john(x)smith@example.com',
    'john @example.com',
    'john@example,com',
    'john@example. com',
    'john@@example.com',
    '"john smith"@example.com',
    'John <john smith@example.com>, N/A',
    'John <john@example.com',
    'boss@example.com <john@example.com>',
    'Bob; John <john@example.com>',
    '<a href="mailto:john@example.com">John</a>',
    'sip:john@example.com',
    'Example: chris@example.com',
    'N/A',
  ])('guesses nothing about %j', (text) => {
    expect(unwrap(text)).toBeUndefined();
  });

  it('finds every address of a line, in order, however each is wrapped', () => {
    const line = fc.array(fc.constantFrom(...WRAPPINGS), { minLength: 1, maxLength: 5 });
    fc.assert(
      fc.property(line, fc.constantFrom('; ', ';', ', '), (wrappings, separator) => {
        const addresses = wrappings.map((_, index) => `user${index}@example.com`);
        const parts = wrappings.map((wrapping, index) => wrapping.replaceAll('@', addresses[index]));
        expect(unwrap(parts.join(separator))).toEqual(addresses);
      }),
      { seed: 1, numRuns: 2000 },
    );
  });

  it('agrees with its short path wherever that finds an address', () => {
    const pieces = [
      'Ann',
      ', ',
      ', Lee',
      'Zoë',
      'e\u0301',
      '王',
      'and',
      'to',
      'mailto',
      '1',
      '\u3164',
      '\u034f',
      '\ufe0f',
      ...' ,.\'’-":;(@<',
    ];
    const name = fc.array(fc.constantFrom(...pieces), { maxLength: 5 }).map((list) => list.join(''));
    const address = fc.constantFrom(
      'a@example.com',
      '-A.b+c_@x-1.Example.com',
      '1.a@example.com',
      'a.@example.com',
      'a@b',
    );
    let found = 0;
    fc.assert(
      fc.property(name, fc.constantFrom('', '"'), address, (words, quote, inner) => {
        const text = `${quote}${words}${quote} <${inner}>`;
        const simple = findSimpleAddress(text);
        if (simple === undefined) return;
        found++;
        expect([text, unwrap(text)]).toEqual([text, [simple]]);
      }),
      { seed: 1, numRuns: 5000 },
    );
    expect(found).toBeGreaterThan(400);
  });

  it('never takes a part of a damaged address for an address', () => {
    const address = 'john.smith@mail.example.com';
    for (const slip of ' ,;:<>()[]"\\@') {
      for (let at = 1; at < address.length; at++) {
        const damaged = address.slice(0, at) + slip + address.slice(at);
        const found = (unwrap(damaged) ?? []).filter((text) => isPlainAddress(text));
        expect([damaged, found]).toEqual([damaged, []]);
      }
    }
  });
});

describe('a plain address', () => {
  it.for(["o'neil+it@example.com", 'иван@пример.рф', 'a_example.com#EXT#@t.example', 'a@xn--bcher-kva.de'])(
    'may be %s',
    (text) => expect(isPlainAddress(text)).toBe(true),
  );

  it.for([
    '',
    '@example.com',
    'john@',
    'john@examplecom',
    'john@example..com',
    'john@-example.com',
    'john..smith@example.com',
    'john.@example.com',
    "'john@example.com",
    'o’neil@example.com',
    'ｊｏｈｎ@example.com',
    'jÃ¶rg@example.com',
    'j\ufffdrg@example.com',
  ])('is never %j', (text) => expect(isPlainAddress(text)).toBe(false));

  it('needs no dot in a listed domain', () => {
    expect(isPlainAddress('john@corp', new Set(['corp']))).toBe(true);
  });
});
