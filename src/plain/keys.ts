// How a set tells names apart: by their collision keys, but faster, and with more caution.
import { pointAt, widthOf } from '../base/text.js';
import { collisionKeyOf, keyOf } from '../targets/compare.js';
import type { Rules } from '../targets/rules.js';
import { COMBINING, has } from '../unicode/properties.js';

// Systems that ignore case disagree on whether `ı`, `ſ` and two iotas are small forms of `I`, `S` and `Ι`. Codecs
// escape them, but plain names keep them.
const DISPUTED = /[\u0131\u017f\u1fbe]|\u0345/g;

export function createKeyOf(rules: Rules): (name: string) => string {
  const cautiousKeyOf = (text: string): string =>
    keyOf(
      rules.ignoresCase && !rules.folds ? text.replace(DISPUTED, (char) => char.toUpperCase()) : text,
      rules,
    );
  const known = new Map<number, string>();

  /** Only a mark makes the key of a character depend on its neighbours. */
  function keyByCharacters(name: string): string {
    let key = '';
    for (let index = 0, end = 0; index < name.length; index = end) {
      while (end < name.length && name.charCodeAt(end) < 0x80) end++;
      if (end > index) {
        key += rules.ignoresCase ? name.slice(index, end).toLowerCase() : name.slice(index, end);
        continue;
      }
      const point = pointAt(name, index);
      if (has(point, COMBINING)) return cautiousKeyOf(name);
      end += widthOf(point);
      if (!known.has(point)) known.set(point, cautiousKeyOf(name.slice(index, end)));
      key += known.get(point);
    }
    return key;
  }

  const comparison = { ...rules, unicodeRules: { ...rules.unicodeRules, keyOf: keyByCharacters } };
  return (name) => collisionKeyOf(name, comparison);
}
