// Strings that lead into each branch of the formats.
import fc from 'fast-check';

export const DOMAINS = [
  'example.com',
  'example.org',
  ...[...'abcdefghijk'].map((sub) => `${sub}.example.net`),
];

const WORDS = 'john smith John Smith SMITH McDonald aB3x o example root nul con forms systemd 7 42 1984';
const SYNTAX = `. . - - _ + ' @ % = ~ ^ / : # q Q x u 0 1 5 6g 9z -0b _0b q0b ~b %41 =u0041 =xb ~1 _vti_ @sys`;
const FOREIGN =
  'é É e\u0301 \u0301 ß İ ı \u212a ž Ж ж οδος ΟΔΟΣ οσ ςο σ わた 用户 한글 € 😀 𐐀 \u200d \ud800 \udc00';
// What could be taken for a guard or a head.
const STARTS = 'xx- xx0 xx1- XX- %%- %%2- __- __1- ^a ^A ^2 0j 9q 9Y q0 x5 z8 Z9 - . ~';
const EXTENSIONS = '.txt .TXT .c .Jpeg .tar.gz .TAR.GZ .tar.GZ .txt.txt .TXT.txt .abcdefghijk .';

const oneOf = (list: string) => fc.constantFrom(...list.split(' '));
const seldom = (part: fc.Arbitrary<string>) => fc.oneof(part, { arbitrary: fc.constant(''), weight: 3 });
const joined = (...parts: fc.Arbitrary<string>[]) => fc.tuple(...parts).map((all) => all.join(''));

const piece = fc.oneof(
  { arbitrary: oneOf(WORDS), weight: 4 },
  { arbitrary: oneOf(SYNTAX), weight: 4 },
  { arbitrary: oneOf(FOREIGN), weight: 2 },
  fc.constantFrom(' ', ' ', '\0', '\x01', '\t', '\n', '\x7f'),
);
const pieces = (maxLength: number) => fc.string({ unit: piece, maxLength });
const domain = fc.constantFrom(...DOMAINS, 'mail.example', 'Example.COM').map((each) => `@${each}`);

export const strings = fc.oneof(
  pieces(2),
  joined(seldom(oneOf(STARTS)), pieces(4), seldom(oneOf(EXTENSIONS))),
  joined(pieces(4), domain),
  joined(pieces(8), oneOf(EXTENSIONS)),
  fc.string({ maxLength: 12 }),
  fc.string({ unit: 'binary', maxLength: 4 }),
  fc.tuple(pieces(3), fc.nat(20)).map(([text, count]) => text.repeat(count)),
);

const IDS = `f47ac10b-58cc-4372-a567-0e02b2c3d479 F47AC10B-58CC-4372-A567-0E02B2C3D479 507f1f77bcf86cd799439011
  108204268033311374519 k3x9q2m7zt auth0| google-oauth2|`;
// A word in each of the alphabets of `hybrid`.
const ALPHABETS = 'иван Петров οδός ΟΔΟΣ արամ שלום سلام नमस्ते สวัสดี ნინო ひらがな カタカナ';
const LONG_WORDS = 'alexandra montgomery Alexandra MONTGOMERY van.der.berg report_2024 university.example';

/** Each id and alphabet, and a long mask of capitals, so far into a string that it is compressed. */
export const PIECES = `${IDS} ${ALPHABETS} A.B.C.D.E.F.G.H.I.J.K.L.m`
  .split(/\s+/)
  .map((word) => `${'la'.repeat(32)} ${word}`);

const longPiece = fc.oneof(
  { arbitrary: piece, weight: 3 },
  { arbitrary: oneOf(LONG_WORDS), weight: 2 },
  fc.constantFrom(...IDS.split(/\s+/)),
  oneOf(ALPHABETS),
);
const longPieces = fc.string({ unit: longPiece, minLength: 1, maxLength: 6 });

/** Strings that seldom fit a short name as they are. */
export const longStrings = fc.oneof(
  joined(longPieces, domain),
  joined(seldom(oneOf(STARTS)), longPieces, seldom(oneOf(EXTENSIONS))),
  joined(
    fc.tuple(longPieces, fc.nat(12)).map(([text, count]) => text.repeat(count + 1)),
    seldom(oneOf(EXTENSIONS)),
  ),
);
