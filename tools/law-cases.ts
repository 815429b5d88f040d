// What the laws are tried on besides the built-in targets and the default options, in the tests and the fuzzer.
import type { Codec, EncoderOptions, TargetOption } from '../src/index.js';

const MANY_DOMAINS = [
  'example.com',
  'gmail.com',
  ...Array.from({ length: 10 }, (_, place) => `d${place}.example`),
];

const OPTION_SETS: readonly EncoderOptions[] = [
  { domains: MANY_DOMAINS, reserved: ['sam', 'xx-sam', 'jo'] },
  { domains: ['example.com'], case: 'lower', prefix: 'u' },
  { case: 'keep' },
  { prefix: 'c', suffix: 'n' },
  { suffix: '.md' },
  { maxLength: 12 },
  { unicode: 'compose', case: 'lower', domains: ['example.com'] },
  { unicode: 'keep' },
  { unicode: 'keep', domains: ['example.com', 'gmail.com'] },
  { unicode: 'keep', case: 'keep', overflow: 'hash' },
  { unicode: 'keep', case: 'keep', domains: ['example.com', 'Gmail.com'] },
  { overflow: 'hash', domains: ['example.com'], suffix: 'n' },
  { overflow: 'hash', maxLength: 24 },
];

// An escape that is also a hex digit, or the lead of guards, is the hardest to keep apart.
const BY_CODEC_OPTION: Record<'escape' | 'alphabet', readonly EncoderOptions[]> = {
  escape: [{ escape: 'a' }, { escape: 'x' }, { escape: 'a', case: 'keep' }],
  alphabet: [{ alphabet: '0-9a-f' }],
};

export const optionSetsFor = ({ options = [] }: Codec): EncoderOptions[] => [
  ...OPTION_SETS,
  ...options.flatMap((option) => BY_CODEC_OPTION[option]),
];

export const UNUSUAL_TARGETS: readonly TargetOption[] = [
  ['windows', 'macos'],
  ['posix', 'windows'],
  ['unix-user', 'dns-label'],
  { id: 'long-enough', characters: 'a-z0-9', minLength: 12, maxLength: 60 },
  { id: 'binary', characters: '01', maxLength: 400 },
  { id: 'capitals', characters: 'A-Z', maxLength: 80 },
  { id: 'hex', characters: '0-9a-f', maxLength: 80 },
  { id: 'base-62', characters: 'a-zA-Z0-9', maxLength: 60 },
  { id: 'identifier', characters: 'a-zA-Z0-9_', first: 'a-zA-Z', ignores: ['case'], maxLength: 60 },
  { id: 'any-script', characters: 'a-zA-Z0-9-', unicode: true, ignores: ['folding'], maxLength: 90 },
  { id: 'decomposing', kind: 'file', ignores: ['normal-form'], maxLength: { decomposed: 90 } },
];
