// Which characters `unicode: 'keep'` lets stay as typed: irregular letters, joiners, and newer ones. It swaps the
// target's rules for text beyond ASCII, so nothing else that judges a character has to know of the option.
import { isAscii, mapPoints, pointAt } from '../../base/text.js';
import { INVISIBLE, UNKNOWN } from '../../targets/characters.js';
import type { CharacterProblem, Rules, UnicodeRules } from '../../targets/rules.js';
import { PINNED_UNICODE } from '../../targets/unicode-rules.js';
import { compileUnsafe } from '../../targets/unsafe-characters.js';
import { COMBINING, has, IGNORABLE, IRREGULAR, KNOWN, NEW_EMOJI, SHAPING } from '../../unicode/properties.js';

const KELVIN_SIGN = 0x212a;
// Tags can hide any ASCII text, so they stay only where they spell England, Scotland or Wales after a black flag.
const REGION_FLAGS = ['gbeng', 'gbsct', 'gbwls'].map(
  (region) => `\u{1f3f4}${mapPoints(`${region}\x7f`, (point) => point + 0xe0000)}`,
);
const TAG_PLACES = [2, 4, 6, 8, 10, 12];

const isTag = (point: number): boolean => point >= 0xe0020 && point <= 0xe007f;

const isInRegionFlag = (text: string, index: number): boolean =>
  TAG_PLACES.some(
    (place) => place <= index && REGION_FLAGS.some((flag) => text.startsWith(flag, index - place)),
  );

function problemOf(point: number, rules: Rules): CharacterProblem | undefined {
  const problem = PINNED_UNICODE.problemOf(point, rules);
  if (problem === INVISIBLE && (has(point, SHAPING) || isTag(point))) return undefined;
  return problem === UNKNOWN && has(point, KNOWN | NEW_EMOJI) ? undefined : problem;
}

function mayMerge(name: string): boolean {
  if (isAscii(name)) return false;
  for (let index = 0; index < name.length; index++) {
    if (name.charCodeAt(index) >= 0x80 && has(pointAt(name, index), IGNORABLE | IRREGULAR)) return true;
  }
  return false;
}

export const keepUnicode = (keepsCase: boolean): UnicodeRules => ({
  ...PINNED_UNICODE,
  problemOf,
  mayMerge,
  compileUnsafe: (rules) =>
    compileUnsafe(rules, {
      allowsIrregular: (point) => point !== KELVIN_SIGN && !has(point, COMBINING),
      // A name of joiners alone would be empty to a target that skips them.
      allowsIgnorable: (text, index) =>
        has(pointAt(text, index), SHAPING)
          ? index > 0 || !rules.skipsInvisibles
          : isInRegionFlag(text, index),
      // A name that keeps its case is read as it stands, so it need not survive a change of case.
      allowsAnyCase: keepsCase,
    }),
});
