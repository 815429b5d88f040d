// What the vectors cover of strings that do not fit, and of the options that have files of their own.
import { type EncoderOptions, presets, registry } from '../../src/index.js';

const TITLE = 'The Long Way Round: Through Northern Valleys, and Over Quiet Hills (Part 2) ';

/** Too long for some targets, and between them every kind of piece, cut and capitals. */
export const LONG_STRINGS: readonly string[] = [
  'alexandra.montgomery.smith@example.com',
  'alexandra.montgomery.smith@d1.example',
  'Alexandra.McMontgomery@RESEARCH.example.org',
  'alexandra.montgomery@RESEARCH.EXAMPLE.ORG',
  '7.alexandra.montgomery@research.example.org',
  'f47ac10b-58cc-4372-a567-0e02b2c3d479',
  '550E8400-E29B-41D4-A716-446655440000',
  'google-oauth2|103547991597142817347',
  'auth0|5f7c8ec7c33c6c004bbafe82',
  'okta/00u1a2b3c4d5e6f7g8h9i0j1k2l3',
  'q123456789012345',
  'иван.петров@пример.рф',
  'ΟΔΟΣ οδός שלום مرحبا ქართ Հայ',
  `${TITLE.repeat(4)}.MP4`,
  `.${'a~1 '.repeat(70)}.tar.gz`,
  `${'น้ำใจ'.repeat(20)}.txt`,
  `${'わたしノ報告。'.repeat(14)}.lock`,
  `${'👩‍👧🇩🇪👍🏽क्षि ß'.repeat(8)}.jpg`,
];

const UNICODE_STRINGS: readonly string[] = [
  ...[
    'README.md',
    'Straße.pdf',
    'sağlık İzmir.json',
    'می\u200cخواهم',
    '❤️ #️⃣',
    '👨‍👩‍👧.jpg',
    '🥲🫨\u{1fadf}',
    '\u{1f970}',
  ],
  ...[
    '\u1112\u1161\u11ab',
    'Cafe\u0301@Bu\u0308cher.example',
    'J\u030c',
    'I\u0307',
    '\u212a\u037e\u2126',
    '\u{11935}\u{11930}',
  ],
  ...['\u200d', 'a\u202eb', 'n\u200cul', '%\u200d3F', '%\ufb00a', 'ß\u0301', '\u1fb3\u0323', 'a\u{e0041}'],
  '\u{1f3f4}\u{e0067}\u{e0062}\u{e0073}\u{e0063}\u{e0074}\u{e007f}',
  `a${'\u0301'.repeat(31)}\u0316`,
  'ann\x01\u200d@bücher.example',
  ...LONG_STRINGS.slice(-1),
];

const codecs = registry.codecs.map(({ id }) => id);

interface Cases {
  readonly sets: readonly EncoderOptions[];
  readonly strings: readonly string[];
}

export const BY_OPTION: Readonly<Record<string, Cases>> = {
  overflow: {
    strings: LONG_STRINGS,
    sets: [
      ...codecs.flatMap((codec) => [{ codec }, { codec, target: 'portable', maxLength: 60 }]),
      ...['ad-user', 'afs-user', 'linux-user', 'postgres-role', 'git-branch', 'posix', 'dos'].map(
        (target) => ({
          codec: 'readable',
          target,
        }),
      ),
      { codec: 'readable', target: 'portable', maxLength: 23 },
      { codec: 'hybrid', domains: ['example.com', 'd1.example'], prefix: 'u', suffix: '0' },
      presets.key,
      presets.title,
    ].map((options) => ({ ...options, overflow: 'hash' })),
  },
  unicode: {
    strings: UNICODE_STRINGS,
    sets: [
      ...codecs.map((codec) => ({ codec, target: 'portable', unicode: 'keep' }) as const),
      ...['linux', 'windows', 'macos', 'onedrive', 'unix-user'].flatMap((target) => [
        { target, unicode: 'compose' } as const,
        { target, unicode: 'keep' } as const,
      ]),
      { ...presets.username, domains: ['bücher.example'] },
      presets.title,
      { ...presets.title, domains: ['bücher.example', 'example.org'] },
      { ...presets.title, codec: 'hybrid' },
    ],
  },
  'min-length': {
    strings: ['', 'a', 'ab', '7', 'abcdefghijk'],
    sets: codecs.map((codec) => ({
      codec,
      target: { id: 'long-enough', characters: 'a-z0-9-', minLength: 12 },
    })),
  },
  // Where a rule of the format matters only for unusual options.
  corners: {
    sets: [
      { target: 'portable', codec: 'readable', case: 'keep', domains: ['example.com'] },
      { target: 'linux', reserved: ['a\u037e', '\u212a'] },
      { target: { id: 'long', characters: 'a-z0-9-', minLength: 40, maxLength: 40 }, overflow: 'hash' },
      { target: { id: 'picky', characters: 'a-z0-9_', patterns: [{ match: 'start', texts: ['__'] }] } },
    ],
    strings: [
      '',
      'xx0',
      'a.tar.gz',
      'a\0.TAR.gz@example.com',
      'a\u037e',
      '\u212a',
      'a'.repeat(39),
      '報告'.repeat(9),
      'ab報告書の年次会計監査結果概要と提言事項一覧',
    ],
  },
};
