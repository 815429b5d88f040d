// Strings that file systems merge, rewrite or refuse, if they ignore case or normal forms.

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
export const AT_THE_LIMIT = [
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
export const UNICODE_STRINGS = [...new Set([...SHORT, ...AT_THE_LIMIT])];

/** The strings of a failure look alike, so they are shown by their code units. */
export const show = (text) =>
  JSON.stringify(text).replace(/[^ -~]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`);
