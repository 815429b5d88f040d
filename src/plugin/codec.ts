import { BOOLEAN, ID, listOf, oneOf, requireFields, type Shape, STRING } from '../base/validate.js';

/** The options of `createEncoder` that only some codecs take. */
export interface CodecOptions {
  /** The escape character. */
  readonly escape?: string;
  /** The digits, with their ranges spelled out. */
  readonly alphabet?: string;
}

/** What a codec may know of the target and the options. */
export interface CodecContext {
  /** The target's id, for messages. */
  readonly target: string;
  /** The most characters that a name can have, once prefix and suffix are taken off. */
  readonly room: number;
  /** How many more ASCII characters a spelling could take, as the target counts. It is negative if it is too long. */
  roomLeft(spelling: string): number;
  /** The ASCII characters that are safe side by side in any order: `a-z`, `0-9`, `A-Z`, then symbols. */
  readonly alphabet: string;
  /** The codec's own options, as the caller gave them. */
  readonly options: CodecOptions;
  /** Whether the target takes names that differ only in case for one. */
  readonly ignoresCase: boolean;
  /** Whether the character is legal and harmless inside a name or, if so asked, at one of its ends. */
  accepts(char: string, place?: 'first' | 'last'): boolean;
  /** Whether the target accepts the character and tells it from all others. Not so a capital where case is ignored. */
  keeps(char: string): boolean;
  /** The indexes of the characters beyond ASCII that cannot stand in a name as they do in `text`, case aside. */
  findUnsafe(text: string): ReadonlySet<number>;
  /** Whether a sigma at `index` ends a Greek word, so that its small form is `ς` and not `σ`. */
  endsGreekWord(text: string, index: number): boolean;
  /** Whether `text` can be cut before `index` without parting a letter from its marks, or splitting an emoji. */
  canCut(text: string, index: number): boolean;
  /** The plain extension that `text` ends in, dot included; empty if there is none or names are not files. */
  extensionOf(text: string): string;
}

/** A name or, to spare the work of writing one that cannot fit, the least length that it would have. */
export type Spelling = string | { readonly needed: number };

/** A codec bound to one target. The encoder fixes bad first and last characters and reserved names. */
export interface Speller {
  /** Spells any text, in characters that the target accepts. Two texts must never get one spelling. */
  encode(text: string): Spelling;
  /**
   * The inverse of `encode`, or `undefined`. Where the target ignores case, the name comes in lower case.
   * It may accept more than `encode` writes: the encoder refuses what is not the one spelling.
   */
  decode(name: string): string | undefined;
  /** Another way to write one character of a name. With it, fixed names stay in the codec's own format. */
  escape?(char: string): string;
  /**
   * A second spelling, used when the first does not fit. If fixing its name makes that too long, the encoder asks
   * again, for a spelling that leaves `reserve` characters of room.
   */
  shorten?(text: string, reserve?: number): Spelling;
  /**
   * A fast path for `trusted` codecs: the text for which `encode` writes exactly this name, or `undefined` in any
   * doubt. It spares the encoder spelling the text again.
   */
  recognize?(name: string): string | undefined;
}

/** A way to spell strings, for any target that can carry it. */
export interface Codec {
  /** What configs and `--codec` call it. A changed format needs a new id. */
  readonly id: string;
  /** One line, for `namecodec codecs`. */
  readonly description?: string;
  /** The encoder refuses the codec options that are not listed here. */
  readonly options?: readonly (keyof CodecOptions)[];
  /** Spares the encoder reading back every name. Only for a codec that passes `namecodec/testing`. */
  readonly trusted?: boolean;
  /** Binds the codec to a target. Throws a `NameError` with the code `BAD_OPTIONS` if the target cannot carry the codec. */
  create(context: CodecContext): Speller;
}

const CODEC_FIELDS: Record<keyof Codec, Shape> = {
  id: ID,
  description: STRING,
  options: listOf(oneOf('escape', 'alphabet')),
  trusted: BOOLEAN,
  create: ['a function', (value) => typeof value === 'function'],
};

/**
 * Checks a codec's fields, and gives it frozen.
 *
 * @example
 * const reverse = (text) => [...text].reverse().join('');
 * const mirror = defineCodec({ id: 'mirror', create: () => ({ encode: reverse, decode: reverse }) });
 */
export function defineCodec(codec: Codec): Codec {
  requireFields('codec field', codec, CODEC_FIELDS, ['id', 'create']);
  return Object.isFrozen(codec) ? codec : Object.freeze({ ...codec });
}
