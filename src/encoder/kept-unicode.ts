// With `unicode: 'keep'`, a name may hold characters that the target skips or folds. That lets `Straße` share a
// file with `Strasse`, which the caller accepts. But `%`, a joiner and `3F` would also share one with `%3F`, the
// name of `?`, which nobody would expect. So such a name stands only if the target's view of it still spells a
// like string. Otherwise the string gets the name that it has without the option.
import { attempt, NameError } from '../base/errors.js';
import { quote } from '../base/messages.js';
import { keyOf, normalizeName } from '../targets/compare.js';
import type { Rules } from '../targets/rules.js';
import type { DomainTable } from './domains.js';
import type { NameBuilder } from './name-builder.js';

export function withStrictFallback(
  lenient: NameBuilder,
  strict: NameBuilder,
  rules: Rules,
  { restoreDomain }: DomainTable,
): NameBuilder {
  // The strings are compared, not the texts: a joiner can also hide the tag of a domain.
  function keySpells(name: string, text: string): boolean {
    const twin = attempt(() => lenient.parse(keyOf(name, rules)));
    const [own, other] = [restoreDomain(text), twin === undefined ? undefined : restoreDomain(twin)];
    return own !== undefined && other !== undefined && keyOf(own, rules) === keyOf(other, rules);
  }

  return {
    ...lenient,
    build(text) {
      const name = lenient.build(text);
      if (typeof name !== 'string' || !rules.unicodeRules.mayMerge(name) || keySpells(name, text))
        return name;
      const escaped = strict.build(text);
      const asTyped = { ...rules, ignoresCase: rules.ignoresCase && !rules.keepsCase };
      if (typeof escaped !== 'string' || lenient.parse(normalizeName(escaped, asTyped)) === text)
        return escaped;
      const message = `With unicode "keep", the codec reads the name of ${quote(text)} as another's. Use "compose".`;
      throw new NameError('CODEC_FAULT', message);
    },
  };
}
