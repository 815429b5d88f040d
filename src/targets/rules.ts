// The one form of a target that checks and encoders read. `merge.ts` makes it from the targets' data.
import type { Limits } from './length.js';
import type { Pattern, ProblemCode, Severity } from './target.js';

/** The differences between two names that a target overlooks. */
export interface Comparison {
  readonly ignoresCase: boolean;
  /** Applies full case folding, which merges `ß` with `ss`. */
  readonly folds: boolean;
  readonly normalizes: boolean;
  readonly skipsInvisibles: boolean;
  /** Drops leading spaces, and trailing spaces and dots. */
  readonly trims: boolean;
  readonly unicodeRules: UnicodeRules;
}

export interface Rules extends Comparison {
  readonly id: string;
  readonly isFile: boolean;
  readonly isAccount: boolean;
  /** The ASCII characters allowed. */
  readonly characters: string;
  /** The only characters that may stand first, if the target restricts them. */
  readonly first: string | undefined;
  readonly last: string | undefined;
  readonly unicode: boolean | '9.0';
  readonly minLength: number;
  readonly limits: Limits;
  readonly pathLimits: Limits;
  readonly eightDotThree: boolean;
  readonly changesCase: boolean;
  readonly windowsPaths: boolean;
  /** With their texts as collision keys. */
  readonly patterns: readonly Pattern[];
}

/** What is wrong with a character wherever it stands. The complaint finishes a sentence about it. */
export type CharacterProblem = readonly [code: ProblemCode, severity: Severity, complaint: string];

/**
 * All that checks and encoders ask about text beyond ASCII. It comes in through this interface so that
 * `namecodec/core`, which writes only ASCII, can leave the Unicode tables out.
 */
export interface UnicodeRules {
  /** What is wrong with a code point above U+007F. */
  problemOf(point: number, rules: Rules): CharacterProblem | undefined;
  normalizeName(name: string, comparison: Comparison): string;
  keyOf(name: string, comparison: Comparison): string;
  lowerCase(text: string): string;
  compose(text: string): string;
  canCut(text: string, index: number): boolean;
  /** Whether a name has a character that these rules let stay, although a target may skip it or fold it into others. */
  mayMerge(name: string): boolean;
  /** Whether the target may take a prefix or suffix for other text, or merge it with what stands before. */
  isAmbiguous(affix: string, comparison: Comparison): boolean;
  /** Gives a test of whether every character beyond ASCII in a name is allowed, and has no part in any pattern. */
  compileHarmless(rules: Rules): (name: string) => boolean;
  /** Gives a codec's `findUnsafe`. */
  compileUnsafe(rules: Rules): (text: string) => ReadonlySet<number>;
}

export const textsOf = ({ patterns }: Rules, wanted: Pattern['match']): string[] =>
  patterns.flatMap(({ match, texts }) => (match === wanted ? texts : []));
