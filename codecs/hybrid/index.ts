// The readable name if it fits. Else a readable start, a joint, the rest compressed, and the extension:
//
//   alexandra-montgomery-0ek3x9q2
//
// The joint is a token that `readable` never writes. `--` would read better, but `sam--localhost` is already the
// name of `sam@localhost`, and no string should lose its readable name to this codec.
import { type CodecContext, defineCodec, type Speller } from '../../src/plugin/index.js';
import { createReadable } from '../readable/index.js';
import { AFTER_JOINT } from '../shared/mask.js';
import { basesFor, estimateLengths, readCode, type Source, sourceOf, writeCode } from './code.js';
import { type CutSearch, chooseCut } from './cut.js';
import { createHeads, HEAD_BASES, READABLE_HEAD } from './heads.js';

const JOINT_BASES = basesFor(AFTER_JOINT.length);
// Each try compresses the rest once. An estimate is seldom wrong twice.
const MOST_TRIES = 4;

function createHybrid(context: CodecContext): Speller {
  const { room, roomLeft, accepts, canCut } = context;
  const readable = createReadable(context);
  const { joint, findJoint, spellStart, recognize } = readable;
  // The extension of an 8.3 name comes on top of the room.
  const hasExtensions = context.extensionOf('a.a') !== '';
  const shortestTail = joint + AFTER_JOINT.charAt(0);
  const heads = accepts(joint.charAt(0), 'first') ? undefined : createHeads(context);

  /** `undefined` where the text cannot be cut. */
  function startAt(text: string, cut: number): string | undefined {
    // Whether a capital sigma is final depends on what follows it.
    if (!canCut(text, cut) || text.charAt(cut - 1) === 'Σ') return undefined;
    const start = spellStart(text.slice(0, cut));
    // Where escapes start with the letter `q`, a start such as `q6` would swallow the joint.
    return joint.startsWith('q') && findJoint(start + shortestTail) !== start.length ? undefined : start;
  }

  function spell(start: string, source: Source, cut: number): string {
    const { first, tail } = writeCode(source, cut, JOINT_BASES);
    return start + joint + AFTER_JOINT.charAt(first) + tail;
  }

  /** The spelling with the best start that leaves `reserve` characters, if there is one. */
  function spellWithStart(source: Source, reserve: number): string | undefined {
    const { text, stem, extension } = source;
    const at = stem.indexOf('@');
    const localPart =
      at > 0 && at + shortestTail.length <= room && !text.includes(' ') ? startAt(text, at) : undefined;
    const atDomain = localPart && spell(localPart, source, at);
    if (atDomain && roomLeft(atDomain) >= reserve) return atDomain;

    const estimates = estimateLengths(source, room, JOINT_BASES);
    const search: CutSearch = {
      stem,
      estimates,
      room: room - joint.length,
      cutAt(index) {
        const start = startAt(text, index);
        if (start === undefined) return undefined;
        return { index, start, room: roomLeft(start + shortestTail + extension) + 1 };
      },
    };
    for (let tries = 0, margin = reserve; tries < MOST_TRIES; tries++) {
      const cut = chooseCut(search, margin);
      if (!cut) break;
      const spelling = spell(cut.start, source, cut.index);
      if (roomLeft(spelling) >= reserve) return spelling;
      margin = cut.room - (estimates[cut.index] ?? 0) + 1;
    }
    return undefined;
  }

  function decodeWithHead(name: string): string | undefined {
    if (name.toLowerCase().startsWith(READABLE_HEAD))
      return readable.decode(name.slice(READABLE_HEAD.length));
    const code = heads?.read(name);
    return code && readCode(code, HEAD_BASES, '', context);
  }

  function decodeWithJoint(name: string, index: number): string | undefined {
    const start = readable.decode(name.slice(0, index));
    const digits = name.slice(index + joint.length);
    const code = { first: AFTER_JOINT.indexOf(digits.charAt(0)), tail: digits.slice(1) };
    return start === undefined ? undefined : readCode(code, JOINT_BASES, start, context);
  }

  return {
    encode(text) {
      // No readable spelling is shorter than its text.
      if (text.length > room && !hasExtensions) return { needed: text.length };
      const spelling = readable.encode(text);
      return heads?.hasHead(spelling) ? READABLE_HEAD + spelling : spelling;
    },

    shorten(text, reserve = 0) {
      const source = sourceOf(text, context);
      // Where there are heads, a start that opens with an escape would need a guard, and show nobody anything.
      const spelling = !heads || /^[a-z0-9]/i.test(text) ? spellWithStart(source, reserve) : undefined;
      return spelling ?? heads?.write(writeCode(source, 0, HEAD_BASES)) ?? spell('', source, 0);
    },

    decode(name) {
      if (heads?.hasHead(name)) return decodeWithHead(name);
      const index = findJoint(name);
      return index < 0 ? readable.decode(name) : decodeWithJoint(name, index);
    },

    recognize: recognize && ((name) => (heads?.hasHead(name) ? undefined : recognize(name))),
    escape: readable.escape,
  };
}

export const hybrid = defineCodec({
  id: 'hybrid',
  description: 'readable if it fits, else a readable start and the rest compressed',
  trusted: true,
  create: createHybrid,
});
