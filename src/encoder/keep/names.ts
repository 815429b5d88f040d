// What `case: 'keep'` and `unicode: 'keep'` mean for whole names. Both let a name hold differences that the target
// overlooks, so that `Sam` shares a file with `sam`, and `Straße` with `Strasse`. The caller accepts that. But nobody
// expects strings that are not alike to share one, or a name not to decode once its case has changed. So:
//
// - A name is read as it is written, and only then as the target compares it.
// - A name stands only if, as the target compares it, it still spells a like string.
import { attempt, NameError } from '../../base/errors.js';
import { quote } from '../../base/messages.js';
import { lowerAscii } from '../../base/text.js';
import { keyOf, normalizeName } from '../../targets/compare.js';
import type { DomainTable } from '../domains.js';
import type { Settings } from '../settings.js';

/** From a name to the text that it spells, if any. */
type Parse = (name: string) => string | undefined;

const LONGEST_DOMAIN = 255;

/** The form of a name that spells its very text: normalized, but with the capitals that are kept. */
export function createAsWritten({ rules, keepsCase }: Settings): (name: string) => string {
  const comparison = keepsCase ? { ...rules, ignoresCase: false } : rules;
  return (name) => normalizeName(name, comparison);
}

/** `.tar` belongs to an extension in lower case only. Where case is kept, `.TAR` may come back so. */
export const createAsHandedBack = ({ keepsCase }: Settings): ((text: string) => string) =>
  keepsCase ? lowerAscii : (text) => text;

/** Whether all names that the target takes for this one spell `text`, or a text that may share a name with it. */
export function sharesSafely(name: string, text: string, parse: Parse, settings: Settings): boolean {
  const { rules, keepsCase } = settings;
  const { mayMerge, lowerCase } = rules.unicodeRules;
  // `withStrictFallback` judges these.
  if (mayMerge(name)) return true;
  const normalized = normalizeName(name, rules);
  if (normalized !== keyOf(name, rules)) return false;
  if (!keepsCase) return true;
  const twin = parse(normalized);
  return twin !== undefined && keyOf(lowerCase(twin), rules) === keyOf(lowerCase(text), rules);
}

/** The strings that may own a name that keeps its case, the likeliest first. */
export function* ownersInAnyCase(
  [written, normalized]: readonly [string, string],
  parse: Parse,
  { restoreDomain, stripDomain }: DomainTable,
): Generator<string | undefined> {
  const writtenText = parse(written);
  if (writtenText !== undefined) yield restoreDomain(writtenText);
  const text = parse(normalized);
  const string = text === undefined ? undefined : restoreDomain(text);
  yield string;
  if (string === undefined || stripDomain(string) === text) return;
  // A listed domain and `.tar` count only in their exact case. So `ann@Example.com` keeps its domain in its name, and
  // that name in lower case spells a string that would lose it. One capital gives a string that has the name again.
  for (let index = Math.max(0, string.length - LONGEST_DOMAIN); index < string.length; index++) {
    const capital = string.charAt(index).toUpperCase();
    if (capital !== string.charAt(index)) yield string.slice(0, index) + capital + string.slice(index + 1);
  }
}

/**
 * With a joiner that stays, `%`, that joiner and `3F` would share a file with `%3F`, the name of `?`. Such a string
 * gets the name that it has without `unicode: 'keep'`, from `buildStrictly`.
 */
export function withStrictFallback<Failure extends object>(
  { build, parse }: { build(text: string): string | Failure; parse: Parse },
  buildStrictly: (text: string) => string | Failure,
  settings: Settings,
  { restoreDomain }: DomainTable,
): (text: string) => string | Failure {
  const { rules } = settings;
  const asWritten = createAsWritten(settings);

  // The strings are compared, not the texts: a joiner can also hide the tag of a domain.
  function keySpells(name: string, text: string): boolean {
    const twin = attempt(() => parse(keyOf(name, rules)));
    const [own, other] = [restoreDomain(text), twin === undefined ? undefined : restoreDomain(twin)];
    return own !== undefined && other !== undefined && keyOf(own, rules) === keyOf(other, rules);
  }

  return (text) => {
    const name = build(text);
    if (typeof name !== 'string' || !rules.unicodeRules.mayMerge(name) || keySpells(name, text)) return name;
    const escaped = buildStrictly(text);
    if (typeof escaped !== 'string' || parse(asWritten(escaped)) === text) return escaped;
    const message = `With unicode "keep", the codec reads the name of ${quote(text)} as another's. Use "compose".`;
    throw new NameError('CODEC_FAULT', message);
  };
}
