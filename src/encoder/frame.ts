// Sets a codec's spellings between prefix and suffix, and judges the names that result.
import type { CodecContext } from '../codec.js';
import { badOption } from '../errors.js';
import { quote } from '../messages.js';
import { settle } from '../targets/compare.js';
import { type Excess, lowestOf } from '../targets/length.js';
import { excessOf, flawsOf, SHORT_STEM } from '../targets/problems.js';
import { compileScreen } from '../targets/screen.js';
import type { Settings } from './options.js';

// No character takes more than this many bytes, or decomposes to more units, for each of its own units.
const WORST_GROWTH = 4;

export interface Frame {
  around(body: string): string;
  /** The body of a settled name. */
  inside(name: string): string | undefined;
  /** Whether a name has no problem, length aside. */
  isSound(name: string): boolean;
  excess(name: string): Excess | undefined;
  /** The excess of any name whose body has this many characters. */
  excessAt(length: number): Excess;
}

function requireUsable({ rules, prefix, suffix }: Settings, context: CodecContext): void {
  // After a dot, an 8.3 name has room for its extension only.
  if (context.room < 1 || (rules.eightDotThree && prefix.includes('.'))) {
    throw badOption(
      prefix ? 'prefix' : 'suffix',
      `The prefix and suffix leave no room on ${rules.id}. Shorten them.`,
    );
  }
  if (prefix + suffix === '') return;
  for (const [side, affix] of Object.entries({ prefix, suffix })) {
    if (rules.beyondAscii.isAmbiguous(affix, rules)) {
      throw badOption(side, `${rules.id} may alter the ${side} ${quote(affix)}. Choose another.`);
    }
  }
  // If no single character makes a sound name, the affixes are at fault.
  const reservedAside = { ...rules, patterns: rules.patterns.filter(({ match }) => match !== 'name') };
  const flawsWith = (body: string) => flawsOf(prefix + body + suffix, reservedAside);
  const [flaw] = flawsWith(context.alphabet.charAt(0));
  if (flaw && [...context.alphabet].every((char) => flawsWith(char).length > 0)) {
    const side = (flaw.index ?? 0) < prefix.length ? 'prefix' : 'suffix';
    throw badOption(side, `The ${side} spoils every name on ${rules.id}. ${flaw.message} Choose another.`);
  }
}

export function createFrame(settings: Settings, context: CodecContext): Frame {
  requireUsable(settings, context);
  const { rules, prefix, suffix } = settings;
  const [before, after] = [settle(prefix, rules), settle(suffix, rules)];
  const limit = lowestOf(rules.limits);
  const surelyFits = rules.eightDotThree ? 0 : Math.floor(limit / (rules.unicode ? WORST_GROWTH : 1));
  const bare = prefix + suffix === '';

  return {
    around: (body) => (bare ? body : prefix + body + suffix),
    inside(name) {
      if (bare) return name;
      const end = name.length - after.length;
      const framed =
        end > before.length &&
        settle(name.slice(0, before.length), rules) === before &&
        settle(name.slice(end), rules) === after;
      return framed ? name.slice(before.length, end) : undefined;
    },
    isSound: compileScreen(rules),
    excess: (name) => (name.length <= surelyFits ? undefined : excessOf(name, rules)),
    excessAt(length) {
      const whole = rules.eightDotThree ? Math.min(limit, SHORT_STEM) : limit;
      return { needed: length + whole - context.room, limit: whole, unit: 'characters or more' };
    },
  };
}
