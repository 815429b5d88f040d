import { ANYTHING, COUNT, isRecord, listOf, oneOf, type Shape, STRING } from '../base/validate.js';
import type { Codec } from '../plugin/codec.js';
import type { Registry } from '../plugin/registry.js';
import { CHARSET } from '../targets/charset.js';
import type { TargetOption } from '../targets/target.js';

/** What capitals mean. See `EncoderOptions.case`. */
export type CaseOption = 'distinct' | 'lower' | 'keep';

/** Names depend on every one of these. Choose them once, and store `encoder.config`. */
export interface EncoderOptions {
  /** The system that must accept the names: an id, a target of your own, or a list. Default `unix-user`. */
  readonly target?: TargetOption;
  /** How strings are spelled: an id, or a codec of your own. Default `auto`. */
  readonly codec?: string | Codec;
  /** Your own mail domains. The first is left out of names, and the others become numbers. Only ever append. */
  readonly domains?: readonly string[];
  /** Fixed text before every name. It counts toward the limit. */
  readonly prefix?: string;
  /** Fixed text after every name. It counts toward the limit. */
  readonly suffix?: string;
  /** Lowers the target's limit. */
  readonly maxLength?: number;
  /** More names never to produce, such as your local accounts. Their strings get other names. */
  readonly reserved?: readonly string[];
  /**
   * - `distinct` (default): `Sam` and `sam` get two names.
   * - `lower`: input is lower-cased first, and decodes so.
   * - `keep`: capitals stay as typed where the target ignores case, so `Sam` and `sam` share a file there.
   */
  readonly case?: CaseOption;
  /**
   * - `distinct` (default): strings that differ in any code point get two names.
   * - `compose`: input is brought to NFC first, and decodes so.
   * - `keep`: composes too, and leaves letters such as `ß`, joiners and emoji as typed, so `Straße` and `Strasse`
   *   may share a file.
   */
  readonly unicode?: 'distinct' | 'compose' | 'keep';
  /**
   * What becomes of a string that the codec cannot fit.
   * - `fail` (default): `encode` throws `TOO_LONG`.
   * - `hash`: it gets its readable start, a hash and its extension. `decode` answers that name with `ONE_WAY`.
   */
  readonly overflow?: 'fail' | 'hash';
  /** The escape character of `percent`. */
  readonly escape?: string;
  /** The digits of `radix` and `lz`, with ranges: `0-9a-f`. */
  readonly alphabet?: string;
  /** Where codec ids are looked up. */
  readonly registry?: Registry;
}

/** Plain JSON from which `createEncoder` makes the same encoder. */
export interface EncoderConfig extends Omit<EncoderOptions, 'registry'> {
  /** Built-in targets by their ids, and others in full. */
  readonly target: TargetOption;
  /** The codec's id. */
  readonly codec: string;
}

export const DOMAIN = /^[^\0- @,\x7f-\xa0]+$/;

export const OPTIONS: Record<keyof EncoderOptions, Shape> = {
  target: ANYTHING,
  codec: ['an id or a codec', (value) => STRING[1](value) || isRecord(value)],
  domains: listOf([
    'a domain without "@" or spaces, such as "example.com"',
    (value) => typeof value === 'string' && DOMAIN.test(value),
  ]),
  prefix: STRING,
  suffix: STRING,
  maxLength: COUNT,
  reserved: listOf(STRING),
  case: oneOf('distinct', 'lower', 'keep'),
  unicode: oneOf('distinct', 'compose', 'keep'),
  overflow: oneOf('fail', 'hash'),
  escape: ['one ASCII character', (value) => typeof value === 'string' && /^[ -~]$/.test(value)],
  alphabet: CHARSET,
  registry: ['a registry', (value) => isRecord(value) && Array.isArray(value.codecs) && 'get' in value],
};
