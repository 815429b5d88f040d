// Legal text stays as typed; the rest gets the shortest escapes that the target has the characters for.

import { type CodecContext, defineCodec, NameError, type Speller } from '../../src/plugin/index.js';
import { BEYOND_ASCII, lowerAscii } from '../shared/ascii.js';
import { createMasks } from '../shared/mask.js';
import { createCodedDialect } from './coded-dialect.js';
import type { Dialect } from './dialect.js';
import { createHexDialect } from './hex-dialect.js';
import { findMisplacedSigmas, readWithFinalSigmas } from './sigma.js';

const ASCII_WITHOUT_CAPITALS = /^[\0-@[-\x7f]*$/;
const CAPITALS = [...'ABCDEFGHIJKLMNOPQRSTUVWXYZ'];

export interface ReadableSpeller extends Speller, Pick<Dialect, 'joint' | 'findJoint'> {
  encode(text: string): string;
  /** Spells the start of a longer name, whose rest tells the capitals apart: it has no mask. */
  spellStart(text: string): string;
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
