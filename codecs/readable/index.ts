// Legal text stays as typed; the rest gets the shortest escapes that the target has the characters for.

import { type CodecContext, defineCodec, NameError, type Speller } from '../../src/plugin/index.js';
import { BEYOND_ASCII, lowerAscii } from '../ascii.js';
import { createCapitals } from './capitals.js';
import { createCodedDialect } from './coded-dialect.js';
import type { Dialect } from './dialect.js';
import { createHexDialect } from './hex-dialect.js';
import { findMisplacedSigmas, readWithFinalSigmas } from './sigma.js';

const PLAIN = /^[\0-@[-\x7f]*$/;
const CAPITALS = [...'ABCDEFGHIJKLMNOPQRSTUVWXYZ'];

export interface ReadableSpeller extends Speller, Pick<Dialect, 'joint' | 'findJoint'> {
  encode(text: string): string;
  /** Spells the start of a longer name, whose rest tells the capitals apart: it has no mark. */
  spellStart(text: string): string;
}

export function createReadable(context: CodecContext, { lookalikes = false } = {}): ReadableSpeller {
  const { accepts, keeps, findUnsafe, extensionOf, target } = context;
  if (![...'abcdefghijklmnopqrstuvwxyz0123456789'].every(keeps)) {
    const message = `Readable names need a-z and 0-9, which ${target} lacks. Use the codec compact or radix.`;
    throw new NameError('BAD_OPTIONS', message, { option: 'codec' });
  }
  const marksCapitals = !CAPITALS.every(keeps);
  const lowersCapitals = !CAPITALS.every((char) => accepts(char));
  const mergesSigmas = context.ignoresCase && accepts('ς');
  const capitals = createCapitals(mergesSigmas);
  const symbol = [...'%='].find((char) => accepts(char));
  const dialect = symbol
    ? createHexDialect(context, { symbol, marksCapitals, lookalikes })
    : createCodedDialect(context, { marksCapitals });

  const { plain } = dialect;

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

  function write(text: string, mark: string): string {
    if (!BEYOND_ASCII.test(text)) {
      const shown = lowersCapitals ? text.toLowerCase() : text;
      return plain?.write(shown, mark) ?? dialect.write(shown, mark, undefined);
    }
    const shown = lowersCapitals ? lowerAscii(text) : text;
    return dialect.write(shown, mark, findEscaped(shown));
  }

  function encode(text: string): string {
    if (PLAIN.test(text)) return dialect.write(text, '', undefined);
    const mark = marksCapitals ? capitals.markOf(text) : '';
    const extension = mark && extensionOf(text);
    return extension
      ? write(text.slice(0, -extension.length), mark) + dialect.write(extension, '', undefined)
      : write(text, mark);
  }

  return {
    encode: plain ? (text) => plain.write(text, '') ?? encode(text) : encode,
    decode(name) {
      const reading = mergesSigmas ? readWithFinalSigmas(name, dialect, context) : dialect.read(name);
      return reading?.mark ? capitals.apply(reading.mark, reading.text) : reading?.text;
    },
    recognize: plain?.read,
    spellStart: (text) => plain?.write(text, '') ?? write(text, ''),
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
