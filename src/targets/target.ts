import {
  BOOLEAN,
  COUNT,
  frozenCopy,
  ID,
  isRecord,
  listOf,
  oneOf,
  requireFields,
  type Shape,
  STRING,
} from '../base/validate.js';
import { CHARSET } from './charset.js';

/** `illegal`: the target refuses or alters the name. `hazard`: legal but dangerous. */
export type Severity = 'illegal' | 'hazard';

/** What kind of problem a name has. */
export type ProblemCode =
  | 'EMPTY'
  | 'TOO_SHORT'
  | 'TOO_LONG'
  | 'PATH_TOO_LONG'
  | 'BAD_CHARACTER'
  | 'CONTROL_CHARACTER'
  | 'INVISIBLE_CHARACTER'
  | 'UNKNOWN_CHARACTER'
  | 'BAD_START'
  | 'BAD_END'
  | 'BAD_SEQUENCE'
  | 'BAD_DOT'
  | 'RESERVED_NAME';

/** UTF-8 bytes, UTF-16 units, or UTF-16 units after canonical decomposition. */
export type LengthUnit = 'bytes' | 'utf16' | 'decomposed';

/** A number of bytes, or a limit for each unit that counts. */
export type Limit = number | { readonly [Unit in LengthUnit]?: number };

/** Texts that a name must not be, start with, end with or contain. */
export interface Pattern {
  /** A `stem` is the name up to its first `.` or `:`, without trailing spaces. */
  readonly match: 'name' | 'stem' | 'start' | 'end' | 'part';
  /** Plain texts, compared as the target compares names. */
  readonly texts: readonly string[];
  /** Default `illegal`. */
  readonly severity?: Severity;
  /** Why, for messages: "it is a device on Windows". */
  readonly reason?: string;
}

/** A difference between two names that a target may overlook. */
export type Difference = 'case' | 'folding' | 'normal-form' | 'invisibles' | 'padding';

/** The rules of one namespace, as plain data. Character sets are ASCII, with ranges: `a-z0-9-`. */
export interface Target {
  /** A name for messages. */
  readonly id: string;
  /** File names keep their extensions, and are never `.` or `..` nor hold a `/`. */
  readonly kind?: 'account' | 'file';
  /** The ASCII characters allowed. Default: all but NUL. */
  readonly characters?: string;
  /** ASCII characters that are not allowed. */
  readonly forbidden?: string;
  /** The only characters that may stand first. */
  readonly first?: string;
  /** The only characters that may stand last. */
  readonly last?: string;
  /** Whether characters beyond ASCII are allowed, or only those of Unicode 9.0. Default: unless `characters` is given. */
  readonly unicode?: boolean | '9.0';
  /** The fewest characters (UTF-16 units) that a name may have. Encoders lengthen shorter ones. Default 1. */
  readonly minLength?: number;
  /** The limit on a name. Default: 255 bytes. */
  readonly maxLength?: Limit;
  /** The limit on a whole path. Default: none. */
  readonly maxPathLength?: Limit;
  /** Names have at most 8 characters, then at most one dot and 3 more. */
  readonly eightDotThree?: boolean;
  /** The differences between two names that the target overlooks. */
  readonly ignores?: readonly Difference[];
  /** Names come back in another case than they were given in. */
  readonly changesCase?: boolean;
  /** Paths may use `\`, and start with a drive or a UNC share. */
  readonly windowsPaths?: boolean;
  /** What a name must not be, start with, end with or contain. */
  readonly patterns?: readonly Pattern[];
}

/** An id, a target, or a list that means the rules of all at once. */
export type TargetOption = string | Target | readonly (string | Target)[];

export const UNITS: readonly LengthUnit[] = ['bytes', 'utf16', 'decomposed'];

const LIMIT: Shape = [
  `${COUNT[0]}, or one for each of ${UNITS.join(', ')}`,
  (value) =>
    isRecord(value)
      ? Object.keys(value).length > 0 &&
        Object.entries(value).every(([unit, max]) => UNITS.includes(unit as LengthUnit) && COUNT[1](max))
      : COUNT[1](value),
];

const TARGET_FIELDS: Record<keyof Target, Shape> = {
  id: ID,
  kind: oneOf('account', 'file'),
  characters: CHARSET,
  forbidden: CHARSET,
  first: CHARSET,
  last: CHARSET,
  unicode: ['true, false or "9.0"', (value) => value === '9.0' || BOOLEAN[1](value)],
  minLength: COUNT,
  maxLength: LIMIT,
  maxPathLength: LIMIT,
  eightDotThree: BOOLEAN,
  ignores: listOf(oneOf('case', 'folding', 'normal-form', 'invisibles', 'padding')),
  changesCase: BOOLEAN,
  windowsPaths: BOOLEAN,
  patterns: listOf(['an object', isRecord]),
};

const PATTERN_FIELDS: Record<keyof Pattern, Shape> = {
  match: oneOf('name', 'stem', 'start', 'end', 'part'),
  texts: listOf(['a string that is not empty', (value) => STRING[1](value) && value !== '']),
  severity: oneOf('illegal', 'hazard'),
  reason: STRING,
};

/**
 * Checks a target's fields, and gives a frozen copy to pass as `target`.
 *
 * @example
 * const topic = defineTarget({ id: 'topic', characters: 'a-z0-9_', first: 'a-z', maxLength: 40 });
 * createEncoder({ target: topic }).encode('sam@example.com'); // 'sam_2example_1com'
 */
export function defineTarget(target: Target): Target {
  requireFields('target field', target, TARGET_FIELDS, ['id']);
  for (const pattern of target.patterns ?? []) {
    requireFields('pattern field', pattern, PATTERN_FIELDS, ['match', 'texts']);
  }
  return frozenCopy(target);
}

// Short ways to write the patterns of the built-in targets.
export const illegal = (match: Pattern['match'], texts: readonly string[], reason: string): Pattern => ({
  match,
  texts,
  reason,
});

export const hazard = (...pattern: Parameters<typeof illegal>): Pattern => ({
  ...illegal(...pattern),
  severity: 'hazard',
});
