// All that the core asks about text beyond ASCII. It comes in through this interface so that a bundle which
// writes only ASCII can leave the Unicode tables out.
import type { Comparison } from './compare.js';
import type { Rules } from './rules.js';
import type { Verdict } from './verdicts.js';

export interface BeyondAscii {
  /** What is wrong with a code point above U+007F, wherever it stands. */
  judge(point: number, rules: Rules): Verdict | undefined;
  settle(name: string, comparison: Comparison): string;
  keyOf(name: string, comparison: Comparison): string;
  lowerCase(text: string): string;
  /** Whether the target may take a prefix or suffix for other text, or merge it with what stands before. */
  isAmbiguous(affix: string, comparison: Comparison): boolean;
  /** Gives a test of whether all of a name beyond ASCII is harmless, and has no part in any pattern. */
  compileInert(rules: Rules): (name: string) => boolean;
  /** Gives a codec's `findUnsafe`. */
  compileUnsafe(rules: Rules): (text: string) => ReadonlySet<number>;
}
