// The five laws, as checks of one encoder on single strings and names.

import { NameError } from '../base/errors.js';
import { quote } from '../base/messages.js';
import { mapPoints } from '../base/text.js';
import type { Encoder } from '../encoder/encoder.js';
import type { EncoderOptions } from '../encoder/options.js';
import { createEncoder, registry, settingsOf } from '../library/create-encoder.js';
import { collisionKeyOf } from '../targets/compare.js';
import { excessOf, problemsOf } from '../targets/problems.js';
import { foldRegular, lowerCase, toUpper } from '../unicode/casing.js';

const REFUSALS_OF_NAMES = [
  'MALFORMED',
  'NOT_CANONICAL',
  'ONE_WAY',
  'NEEDS_LEDGER',
  'NEWER_VERSION',
  'INPUT_TOO_LONG',
];
const CASED_WITH_MARK = /\p{Cased}\p{M}/u;

export interface Laws {
  /** Laws 1, 2, 3 and 5. Gives the string's name, if it fits. */
  checkString(text: string): string | undefined;
  /** Law 4. */
  checkName(name: string): void;
}

function demand(law: string, holds: boolean, detail: () => string): void {
  if (!holds) throw new Error(`${law} is broken: ${detail()}.`);
}

/** Gives `undefined` for a refusal with one of these codes. Any other failure breaks the law. */
function unlessRefused(law: string, codes: readonly string[], action: () => string): string | undefined {
  try {
    return action();
  } catch (error) {
    if (error instanceof NameError && codes.includes(error.code)) return undefined;
    throw new Error(`${law} is broken: ${error}`, { cause: error });
  }
}

// Law 1 is for the letters whose case all systems agree on: `ß` never comes back as `SS`, nor `ǅ` as `Ǆ`.
const inCapitals = (name: string): string => mapPoints(name, toUpper);
const inSmallLetters = (name: string): string => mapPoints(name, foldRegular);

export function createLaws(options: EncoderOptions): Laws {
  const { rules, strictRules, keepsCase, mapInput, codec, config } = settingsOf(options);
  const encoder = createEncoder(options);
  const known = options.registry ?? registry;
  const withCodec = known.codecs.some(({ id }) => id === codec.id) ? known : known.with(codec);
  const twin: Encoder = createEncoder({ ...JSON.parse(JSON.stringify(encoder.config)), registry: withCodec });
  const keyOf = (name: string): string => collisionKeyOf(name, rules);
  // With `keep`, strings may share a name if the target would take the strings themselves for one.
  const mayShare = keepsCase || rules !== strictRules;
  const personOf = (text: string): string =>
    mayShare ? keyOf(rules.ignoresCase ? lowerCase(text) : text) : text;
  const withoutHash = config.overflow && createEncoder({ ...options, overflow: 'fail' });
  const owners = new Map<string, string>();

  function handedBack(name: string): string[] {
    const cased = rules.ignoresCase ? [name, inCapitals(name), inSmallLetters(name)] : [name];
    return rules.normalizes ? [...cased, ...cased.map((form) => form.normalize('NFD'))] : cased;
  }

  /** Where case is kept, a letter in its other case may compose otherwise with its marks, or take more bytes. */
  function mayRefuse(form: string, name: string, text: string): boolean {
    if (!keepsCase || form.normalize('NFC') === name.normalize('NFC')) return false;
    const asComposed = rules.normalizes ? form.normalize('NFC') : form;
    return (rules.normalizes && CASED_WITH_MARK.test(text)) || excessOf(asComposed, rules) !== undefined;
  }

  function checkRoundTrip(text: string, name: string): void {
    for (const form of handedBack(name)) {
      const back = encoder.tryDecode(form);
      const same =
        back === undefined
          ? mayRefuse(form, name, text)
          : back === text || (form !== name && personOf(back) === personOf(text));
      demand(
        'Law 1 (round trip)',
        same,
        () => `${quote(text)} is ${quote(form)}, which gives ${back === undefined ? 'nothing' : quote(back)}`,
      );
    }
  }

  function checkOneWay(text: string, name: string): void {
    for (const form of handedBack(name)) {
      const back = unlessRefused('Law 1 (round trip)', ['ONE_WAY'], () => encoder.decode(form));
      demand(
        'Law 3 (distinct)',
        back === undefined,
        () => `the hashed name of ${quote(text)} is that of ${quote(back)}`,
      );
    }
  }

  function checkString(input: string): string | undefined {
    const name = unlessRefused('Law 1 (round trip)', withoutHash ? [] : ['TOO_LONG', 'INPUT_TOO_LONG'], () =>
      encoder.encode(input),
    );
    const again = twin.tryEncode(input);
    demand(
      'Law 5 (frozen)',
      again === name,
      () => `${quote(input)} is ${quote(name)}, and then ${quote(again)}`,
    );
    if (name === undefined) return undefined;
    const text = mapInput(input);

    const unhashed = withoutHash ? withoutHash.tryEncode(input) : name;
    if (unhashed === undefined) checkOneWay(text, name);
    else checkRoundTrip(text, name);
    demand(
      'Law 5 (frozen)',
      (unhashed ?? name) === name,
      () => `"overflow" renames ${quote(text)}, which fits`,
    );
    const [problem] = problemsOf(name, rules);
    demand('Law 2 (legal)', !problem, () => `${quote(text)} is ${quote(name)}. ${problem?.message}`);
    const owner = owners.get(keyOf(name)) ?? text;
    demand(
      'Law 3 (distinct)',
      personOf(owner) === personOf(text),
      () => `${quote(owner)} and ${quote(text)} share ${quote(name)}`,
    );
    owners.set(keyOf(name), text);
    return name;
  }

  function checkName(name: string): void {
    const text = unlessRefused('Law 4 (one spelling)', REFUSALS_OF_NAMES, () => encoder.decode(name));
    if (text === undefined) return;
    const own = checkString(text);
    const holds = own !== undefined && keyOf(own) === keyOf(name);
    demand(
      'Law 4 (one spelling)',
      holds,
      () => `${quote(name)} gives ${quote(text)}, whose name is ${quote(own)}`,
    );
  }

  return { checkString, checkName };
}
