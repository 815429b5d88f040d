// The fixed prefix and suffix around every name. What stands between them is the name's body.
import { badOption } from '../base/errors.js';
import { quote } from '../base/messages.js';
import type { CodecContext } from '../plugin/codec.js';
import { normalizeName } from '../targets/compare.js';
import { contentProblemsOf, type Problem } from '../targets/problems.js';
import type { Settings } from './settings.js';

export interface Affixes {
  add(body: string): string;
  /** The body of a normalized name; `undefined` if the name lacks the affixes. */
  strip(name: string): string | undefined;
}

function requireUsable({ rules, prefix, suffix }: Settings, context: CodecContext): void {
  // Affixes beyond ASCII take more of a limit in bytes than they give toward `minLength`.
  const leastRoom = rules.eightDotThree ? 1 : Math.max(1, rules.minLength - (prefix + suffix).length);
  // After a dot, an 8.3 name has room for its extension only.
  if (context.room < leastRoom || (rules.eightDotThree && prefix.includes('.'))) {
    throw badOption(
      prefix ? 'prefix' : 'suffix',
      `The prefix and suffix leave no room on ${rules.id}. Shorten them.`,
    );
  }
  if (prefix + suffix === '') return;
  for (const [side, affix] of Object.entries({ prefix, suffix })) {
    if (rules.unicodeRules.isAmbiguous(affix, rules)) {
      throw badOption(side, `${rules.id} may alter the ${side} ${quote(affix)}. Choose another.`);
    }
  }
  // If no single character makes a clean name, the affixes are at fault. Short and reserved names are not theirs.
  const lenient = {
    ...rules,
    minLength: 1,
    patterns: rules.patterns.filter(({ match }) => match !== 'name'),
  };
  const problemsWith = (body: string): Problem[] => contentProblemsOf(prefix + body + suffix, lenient);
  const [problem] = problemsWith(context.alphabet.charAt(0));
  if (problem && [...context.alphabet].every((char) => problemsWith(char).length > 0)) {
    const side = (problem.index ?? 0) < prefix.length ? 'prefix' : 'suffix';
    throw badOption(side, `The ${side} spoils every name on ${rules.id}. ${problem.message} Choose another.`);
  }
}

export function createAffixes(settings: Settings, context: CodecContext): Affixes {
  requireUsable(settings, context);
  const { rules, prefix, suffix } = settings;
  const isBare = prefix + suffix === '';
  const [before, after] = [normalizeName(prefix, rules), normalizeName(suffix, rules)];

  return {
    add: (body) => (isBare ? body : prefix + body + suffix),
    strip(name) {
      if (isBare) return name;
      const end = name.length - after.length;
      const hasBoth =
        end > before.length &&
        normalizeName(name.slice(0, before.length), rules) === before &&
        normalizeName(name.slice(end), rules) === after;
      return hasBoth ? name.slice(before.length, end) : undefined;
    },
  };
}
