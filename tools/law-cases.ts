// What the laws are tried on besides the built-in targets and the default options, in the tests and the fuzzer.
import type { EncoderOptions, TargetOption } from '../src/index.js';

const MANY_DOMAINS = [
  'example.com',
  'gmail.com',
  ...Array.from({ length: 10 }, (_, place) => `d${place}.example`),
];

export const OPTION_SETS: readonly EncoderOptions[] = [
  { domains: MANY_DOMAINS, reserved: ['sam', 'xx-sam', 'jo'] },
  { domains: ['example.com'], case: 'lower', prefix: 'u' },
  { case: 'keep' },
  { prefix: 'c', suffix: 'n' },
  { suffix: '.md' },
];

export const UNUSUAL_TARGETS: readonly TargetOption[] = [
  ['windows', 'macos'],
  ['posix', 'windows'],
  ['unix-user', 'dns-label'],
  { id: 'binary', characters: '01', maxLength: 400 },
  { id: 'capitals', characters: 'A-Z', maxLength: 80 },
  { id: 'hex', characters: '0-9a-f', maxLength: 80 },
  { id: 'base-62', characters: 'a-zA-Z0-9', maxLength: 60 },
  { id: 'identifier', characters: 'a-zA-Z0-9_', first: 'a-zA-Z', ignores: ['case'], maxLength: 60 },
  { id: 'any-script', characters: 'a-zA-Z0-9-', unicode: true, ignores: ['folding'], maxLength: 90 },
  { id: 'decomposing', kind: 'file', ignores: ['normal-form'], maxLength: { decomposed: 90 } },
];
