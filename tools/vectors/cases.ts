// What the vectors cover.
import type { EncoderOptions } from '../../src/index.js';

/** Tried on every target with every codec. */
export const STRINGS: readonly string[] = [
  ...[
    '',
    'a',
    'sam',
    'root',
    'systemd.x',
    '7up',
    'a-',
    'a.',
    ' a ',
    '-rf',
    '..',
    'a/b\\c',
    'xx.a',
    'z6a',
    '^a',
    '0j',
    'xn@a',
  ],
  ...[
    'john.smith@gmail.com',
    'John.Smith@example.com',
    'McKAY.aB',
    'TITLE II',
    "jo-ann_o'neil+87@a-1.example",
    'a@1',
    '@@a',
  ],
  ...[
    'kwyjibo@kwyjibo.example',
    'alexandra.montgomery@research.example.org',
    'x{7]Q~`9;|k',
    'aA'.repeat(300),
    'ab'.repeat(40),
  ],
  ...[
    'nul.txt',
    'COM\u00b9',
    'LONGNA~1.TXT',
    '.git',
    'x@sys',
    'a.html',
    'Report Q3.tar.gz',
    'why?: \uff1f\u0301.txt',
    '100% %41 a~k =3D _6g q1a',
  ],
  ...[
    'Webov\u00e1',
    'cafe\u0301',
    'Stra\u00dfe',
    'I\u0131\u0130i\u212a\u017f',
    '\u039f\u0394\u039f\u03a3 \u03bf\u03c3 \u03c2\u03bf',
    '\u041e\u0442\u0447\u0451\u0442',
  ],
  ...[
    '\u308f\u305f\u3057\u7528\uac00',
    '\u0939\u093f\u0928\u094d\u200d\u0926\u0940',
    '\u{1f600}\u{1f970}\u{1fae0}',
    '\ufeff\u202e\x85',
    '\ud800',
    '\0\0a\n\x01',
  ],
];

const DOMAINS = ['example.com', ...Array.from({ length: 10 }, (_, place) => `d${place + 1}.example`)];

/** Tried with each of `OPTIONS`. */
export const STRINGS_FOR_OPTIONS: readonly string[] = [
  ...[
    'sam@example.com',
    'Sam@Example.com',
    'sam@d1.example',
    'sam@d10.example',
    'sam@example.org',
    'root@example.com',
    'a@b@example.com',
  ],
  ...[
    '',
    'sam',
    'sam.txt',
    'sam\x01',
    '7',
    'IS \u0130\u212a\u039f\u03a3',
    'alexandra.montgomery@example.com',
  ],
];

/** Tried with every codec. Where the codec refuses them, that is a vector too. */
export const OPTIONS: readonly EncoderOptions[] = [
  ...['unix-user', 'legacy-user', 'portable'].map((target) => ({ target, domains: DOMAINS })),
  { prefix: 'u-', suffix: '0' },
  { target: 'dos', suffix: '.txt' },
  { target: 'dos', prefix: 'a.' },
  { maxLength: 12 },
  { reserved: ['sam', 'xx-sam', 'xx1-sama', 'onqw2'] },
  { case: 'lower', domains: ['Example.com'] },
  { case: 'lower', target: 'portable' },
  { case: 'keep', target: 'windows' },
  { case: 'keep' },
  { target: 'posix', escape: 'a' },
  { target: 'posix', alphabet: '0-9a-f' },
  { target: ['posix', 'ntfs'] },
  { target: { id: 'binary', characters: '01' } },
];

/** Tried on `decode`, wherever `STRINGS` are tried on `encode`. */
export const NAMES: readonly string[] = [
  '',
  'sam',
  'SAM',
  'root',
  'xx-sam',
  'mz',
  '%61',
  'z6a',
  'z9a',
  '^0a',
  '^9a',
  'a-9zzzz',
];

export const LEDGER_OPTIONS: readonly EncoderOptions[] = [
  { target: 'legacy-user', domains: ['example.com'] },
  { target: 'afs-user', prefix: 'u' },
  { target: 'dos' },
  { target: 'portable', maxLength: 24, case: 'lower' },
  { maxLength: 3 },
];
