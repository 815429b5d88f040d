// The branches of the formats, under the names by which the decoder reports that it took them.

const each = (words: string, branch: (word: string) => string) => words.split(', ').map(branch);

export const ENCODER = [
  ...each('0, 1, 2', (count) => `tag of ${count} digits`),
  'foreign domain',
  'verbatim text',
  'verbatim text with an extension',
];
const READABLE = [
  ...each('0, 1, 2, 3', (count) => `long code of ${count} digits`),
  ...each('% and 2, % and 4, = and 2, = and 4', (token) => `${token} hex digits`),
  ...each('hyphen, dotted, bare', (style) => `${style} code before a letter`),
  ...each('hyphen, dotted, bare', (style) => `${style} mask`),
  ...each('~, %x', (lead) => `mask after ${lead}`),
  ...each('initials, all, styles, single letters', (form) => `mask of ${form}`),
  'hyphen code before a digit',
  'at sign',
  'dot',
  'closing digits',
  'final sigma',
];
const COMPACT = [
  ...each('0, 1, 2, 3', (mode) => `mode ${mode}`),
  ...each('the end, ASCII, the block, kana, Han, Hangul', (range) => `range of ${range}`),
  ...each('two, three, four', (count) => `range of ${count} bytes`),
  ...each('@, start, lower, Title, UPPER, mixed', (before) => `style after ${before}`),
  'any character in a section',
  'domain section',
  'closing unit',
  'repeat',
  'overlapping repeat',
];
const AUTO = [
  ...each('^a, 0j, q0', (head) => `heads from ${head}`),
  'compact head',
  'head 27',
  'head 28',
  'extension added',
  'extension compressed too',
];
const HYBRID = [
  ...each('%30, =30, -0, _0, q0, _8j', (joint) => `joint ${joint}`),
  ...each('0, 1', (digit) => `head with the first digit ${digit}`),
  ...each('0, 1, 2, in the same letter, in a different letter', (choice) => `capitals ${choice}`),
  ...each('end, word, at, symbol, letter, alphabet, any, nul, tag, repeat', (kind) => `${kind} piece`),
  ...each('decimal, hex, alphanumeric', (kind) => `${kind} piece`),
  ...each('cut 0, later cut, word, domain word, at, symbol', (row) => `piece after ${row}`),
  'piece after letter, alphabet',
  'piece after any, repeat',
  'piece after decimal, hex, alphanumeric',
  'piece after nul, tag',
  ...each('0, 1, 2, 3, 4, 5, 6, 7, 8, 9', (number) => `letter of alphabet ${number}`),
  'head 79',
  'empty start',
  'extension after a code',
  'word that goes on from the start',
  'repeat in a word',
  'hyphen in a hex run',
];

export const BRANCHES = {
  readable: READABLE,
  compact: COMPACT,
  auto: [...READABLE, ...AUTO],
  hybrid: [...READABLE, ...HYBRID],
};

export const HASHED = [
  ...each('%30, =30, _8jc, -0, q0', (separator) => `separator ${separator}`),
  ...each('kept, too long', (fate) => `extension ${fate}`),
  ...each('full, less', (width) => `${width} width`),
  'start',
  'filler and start',
  'filler alone',
];
