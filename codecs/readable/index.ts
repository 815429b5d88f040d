// Legal text stays as typed; the rest gets the shortest escapes that the target has the characters for.

import { type CodecContext, defineCodec, NameError, type Speller } from '../../src/plugin/index.js';
import { BEYOND_ASCII, lowerAscii } from '../shared/ascii.js';
import { createMasks } from '../shared/mask.js';
import { createCodedDialect } from './coded-dialect.js';
import type { Dialect, Reading } from './dialect.js';
import { createHexDialect } from './hex-dialect.js';

const ASCII_WITHOUT_CAPITALS = /^[\0-@[-\x7f]*$/;
const CAPITALS = [...'ABCDEFGHIJKLMNOPQRSTUVWXYZ'];

export interface ReadableSpeller extends Speller, Pick<Dialect, 'joint' | 'findJoint'> {
  encode(text: string): string;
  /** Spells the start of a longer name, whose rest tells the capitals apart: it has no mask. */
  spellStart(text: string): string;
}

// Where case is ignored, σ and ς are one letter. Greek spelling tells them apart by their place in the word,
// so they can stay as typed; only one that stands in the other's place needs an escape.
const SIGMAS = /[\u03c2\u03c3]/g;

function findMisplacedSigmas(text: string, { endsGreekWord }: CodecContext): number[] {
  if (text.search(SIGMAS) < 0) return [];
  return Array.from(text.matchAll(SIGMAS), ({ index }) => index).filter(
    (index) => (text[index] === 'ς') !== endsGreekWord(text, index),
  );
}

/** Reads `name` so that each σ that ends a word, and is not written as an escape, becomes ς. */
function readWithFinalSigmas(
  name: string,
  dialect: Dialect,
  { endsGreekWord }: CodecContext,
): Reading | undefined {
  const reading = dialect.read(name);
  if (!reading || !name.includes('σ')) return reading;
  // In this second reading, only the escaped sigmas are still σ.
  const allFinal = dialect.read(name.replaceAll('σ', 'ς'))?.text;
  const restore = (sigma: string, index: number): string =>
    (endsGreekWord(reading.text, index) && allFinal?.[index]) || sigma;
  return { ...reading, text: reading.text.replaceAll('σ', restore) };
}

export function createReadable(context: CodecContext, { lookalikes = false } = {}): ReadableSpeller {
  const { accepts, keeps, findUnsafe, extensionOf, target } = context;
  if (![...'abcdefghijklmnopqrstuvwxyz0123456789'].every(keeps)) {
    const message = `Readable names need a-z and 0-9, which ${target} lacks. Use the codec compact or radix.`;
    throw new NameError('BAD_OPTIONS', message, { option: 'codec' });
  }
  const masksCapitals = !CAPITALS.every(keeps);
  const lowersCapitals = !CAPITALS.every((char) => accepts(char));
  const mergesSigmas = context.ignoresCase && accepts('ς');
  const masks = createMasks(mergesSigmas);
  const symbol = [...'%='].find((char) => accepts(char));
  const dialect = symbol
    ? createHexDialect(context, { symbol, masksCapitals, lookalikes })
    : createCodedDialect(context, { masksCapitals });

  const { common } = dialect;

  function findEscaped(text: string): ReadonlySet<number> {
    const misread = [
      ...(mergesSigmas ? findMisplacedSigmas(text, context) : []),
      ...(dialect.findMisread?.(text) ?? []),
    ];
    if (misread.length === 0) return findUnsafe(text);
    // Once escaped, these carry no marks: a mark could merge with the escape's last letter.
    const units = text.split('');
    for (const index of misread) units[index] = '\0';
    return new Set([...findUnsafe(units.join('')), ...misread]);
  }

  function write(text: string, mask: string): string {
    if (!BEYOND_ASCII.test(text)) {
      const shown = lowersCapitals ? text.toLowerCase() : text;
      return common?.write(shown, mask) ?? dialect.write(shown, mask, undefined);
    }
    const shown = lowersCapitals ? lowerAscii(text) : text;
    return dialect.write(shown, mask, findEscaped(shown));
  }

  function encode(text: string): string {
    if (ASCII_WITHOUT_CAPITALS.test(text)) return dialect.write(text, '', undefined);
    const mask = masksCapitals ? masks.maskOf(text) : '';
    const extension = mask && extensionOf(text);
    return extension
      ? write(text.slice(0, -extension.length), mask) + dialect.write(extension, '', undefined)
      : write(text, mask);
  }

  return {
    encode: common ? (text) => common.write(text, '') ?? encode(text) : encode,
    decode(name) {
      const reading = mergesSigmas ? readWithFinalSigmas(name, dialect, context) : dialect.read(name);
      return reading?.mask ? masks.apply(reading.mask, reading.text) : reading?.text;
    },
    recognize: common?.read,
    spellStart: (text) => common?.write(text, '') ?? write(text, ''),
    joint: dialect.joint,
    findJoint: dialect.findJoint,
    escape: dialect.escape,
  };
}

export const readable = defineCodec({
  id: 'readable',
  description: 'Legal text stays, and the rest gets short escapes',
  trusted: true,
  create: (context) => createReadable(context),
});

export const lookalike = defineCodec({
  id: 'lookalike',
  description: 'As readable, but forbidden symbols become their full-width twins',
  trusted: true,
  create: (context) => createReadable(context, { lookalikes: true }),
});
