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
  /** Whether the target may merge the text's start with what stands before it. */
  attaches(text: string, comparison: Comparison): boolean;
  /** Gives a codec's `findUnsafe`. */
  compileUnsafe(rules: Rules): (text: string) => ReadonlySet<number>;
}
