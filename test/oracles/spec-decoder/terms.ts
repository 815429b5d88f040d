// "What codecs know of a target", for ASCII only: a reader never asks whether another character is safe.

interface Target {
  kind?: string;
  characters?: string;
  forbidden?: string;
  first?: string;
  last?: string;
  unicode?: boolean | string;
  maxLength?: number | { bytes?: number; utf16?: number; decomposed?: number };
  eightDotThree?: boolean;
  ignores?: readonly string[];
  patterns?: readonly { match: string; texts: readonly string[] }[];
}

export interface Options {
  /** The rules of all at once. */
  targets: readonly Target[];
  codec: 'readable' | 'compact' | 'auto' | 'hybrid';
  domains?: readonly string[];
  prefix?: string;
  suffix?: string;
  maxLength?: number;
  case?: 'distinct' | 'lower' | 'keep';
  unicode?: 'distinct' | 'compose' | 'keep';
}

export type Terms = ReturnType<typeof termsOf>;

export const SMALL_LETTERS = 'abcdefghijklmnopqrstuvwxyz';
export const DIGITS = '0123456789';
const CAPITALS = SMALL_LETTERS.toUpperCase();
const SYMBOLS = '!"#$%&\'()*+,/:;<=>?@[\\]^_`{|}~-';

function holds(set: string, character: string) {
  const ranges = [...set.matchAll(/(.)(?:-(.))?/gs)];
  return ranges.some(([, low, high = low]) => low <= character && character <= high);
}

function allows(target: Target, character: string) {
  if (target.kind === 'file' && character === '/') return false;
  return holds(target.characters ?? ' -~', character) && !holds(target.forbidden ?? '', character);
}

const LENGTHS = {
  bytes: (name: string) => Buffer.byteLength(name),
  utf16: (name: string) => name.length,
  decomposed: (name: string) => name.normalize('NFD').length,
};

function roomLeft(name: string, { targets, maxLength = Infinity }: Options) {
  const rooms = targets.flatMap((target) => {
    const limits =
      typeof target.maxLength === 'object' ? target.maxLength : { bytes: target.maxLength ?? 255 };
    return Object.entries(limits).map(([unit, limit]) => Math.min(limit, maxLength) - LENGTHS[unit](name));
  });
  const beforeValidDot = name.replace(/(?<!^)\.[^.]{1,3}$/, '');
  if (targets.some((target) => target.eightDotThree)) rooms.push(8 - beforeValidDot.length);
  return Math.min(...rooms);
}

export function termsOf(options: Options, reached: Set<string>) {
  const { targets, prefix = '', suffix = '' } = options;
  const ignored = targets.flatMap((target) => target.ignores ?? []);
  const ignoresCase = ignored.includes('case') || ignored.includes('folding');
  const eightDotThree = targets.some((target) => target.eightDotThree);
  const dotIsTaken = eightDotThree && (suffix !== '' || prefix.includes('.'));

  const keyOf = (text: string) => (ignoresCase ? text.toLowerCase() : text);
  const banned = (match: string) =>
    targets
      .flatMap((target) => target.patterns ?? [])
      .flatMap((pattern) => (pattern.match === match ? pattern.texts.map(keyOf) : []));

  const accepts = (character: string) =>
    targets.every((target) => allows(target, character)) &&
    !banned('part').includes(keyOf(character)) &&
    !(dotIsTaken && character === '.');
  const acceptsAt = (place: 'first' | 'last', match: string) => (character: string) =>
    accepts(character) &&
    targets.every((target) => holds(target[place] ?? ' -~', character)) &&
    !banned(match).includes(keyOf(character));

  const startsBannedPart = (character: string) => banned('part').some((part) => part[0] === character);
  const alphabet = [...SMALL_LETTERS, ...DIGITS, ...CAPITALS, ...SYMBOLS]
    .filter((character) => accepts(character) && keyOf(character) === character)
    .filter((character) => !(SYMBOLS.includes(character) && startsBannedPart(character)));

  const acceptsCapitals = [...CAPITALS].every(accepts);
  const hasExtensions =
    targets.some((target) => target.kind === 'file') && [...`.${SMALL_LETTERS}${DIGITS}`].every(accepts);

  function extensionOf(text: string) {
    const pattern = eightDotThree ? /(?<!^)\.[a-zA-Z0-9]{1,3}$/ : /(?<!^)(\.tar)?\.[a-zA-Z0-9]{1,10}$/;
    const extension = (hasExtensions && pattern.exec(text)?.[0]) || '';
    return acceptsCapitals || !/[A-Z]/.test(extension) ? extension : '';
  }

  return {
    alphabet,
    accepts,
    acceptsFirst: acceptsAt('first', 'start'),
    acceptsLast: acceptsAt('last', 'end'),
    acceptsBeyondAscii: targets.every((target) => target.unicode ?? target.characters === undefined),
    keepsCapitals: acceptsCapitals && (!ignoresCase || options.case === 'keep'),
    ignoresCase,
    ignoresNormalForm: ignored.includes('normal-form') || ignored.includes('folding'),
    extensionOf,
    stemOf: (text: string) => text.slice(0, text.length - extensionOf(text).length),
    roomLeft: (spelling: string) => roomLeft(prefix + spelling + suffix, options),
    reach: (branch: string) => void reached.add(branch),
  };
}
