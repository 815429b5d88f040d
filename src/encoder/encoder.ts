import type { CodecContext } from '../codec.js';
import { attempt, NameError } from '../errors.js';
import { quote } from '../messages.js';
import { settle } from '../targets/compare.js';
import { describeExcess, type Excess, lowestOf } from '../targets/length.js';
import { problemsOf } from '../targets/problems.js';
import { inputTooLong, MAX_INPUT, requireString } from '../validate.js';
import { createContext } from './context.js';
import { createDomainShortener } from './domains.js';
import { createFrame, type Frame } from './frame.js';
import { createNamer } from './namer.js';
import type { EncoderConfig, Settings } from './options.js';
import { decodePath, encodePath } from './paths.js';

/** One codec bound to one target. Its methods need no `this`, and throw only `NameError`. */
export interface Encoder {
  encode(text: string): string;
  decode(name: string): string;
  /** Gives `undefined` where `encode` throws over the string. */
  tryEncode(text: string): string | undefined;
  /** Gives `undefined` where `decode` throws over the name. */
  tryDecode(name: string): string | undefined;
  /** One name for each segment, joined by `/`. The result never leaves the folder that it is put in. */
  encodePath(segments: readonly string[]): string;
  decodePath(path: string): string[];
  readonly config: EncoderConfig;
}

/** An encoder, with the parts that the ledger builds on. */
export interface Assembly {
  readonly encoder: Encoder;
  readonly context: CodecContext;
  readonly frame: Frame;
  /** Checks the input, and applies `case`. */
  admit(text: string): string;
  /** What the codec sees of admitted text. */
  shorten(text: string): string;
  /** The name of admitted text. */
  nameOf(text: string): string | Excess;
}

// Decomposition makes a name at most this many times longer.
const MOST_EXPANSION = 4;

export function assemble(settings: Settings): Assembly {
  const { rules, codec, lowersInput, keepsCase } = settings;
  const { lowerCase } = rules.beyondAscii;
  const context = createContext(settings);
  const frame = createFrame(settings, context);
  const namer = createNamer(settings, context, frame);
  const { shorten, expand } = createDomainShortener(settings.domains, context.extensionOf);
  const longestName = MOST_EXPANSION * lowestOf(rules.limits);

  function admit(text: string): string {
    requireString(text);
    if (text.length > MAX_INPUT) throw inputTooLong(text.length);
    return lowersInput ? lowerCase(text) : text;
  }

  const nameOf = (text: string): string | Excess => namer.name(shorten(text));

  function encode(text: string): string {
    const name = nameOf(admit(text));
    if (typeof name === 'string') return name;
    const cures = `${codec.id === 'auto' ? '' : 'the codec auto, '}${text.includes('@') ? 'the option "domains", ' : ''}`;
    throw new NameError(
      'TOO_LONG',
      `On ${rules.id}, the name of ${quote(text)} ${describeExcess(name)}. Try ${cures && `${cures}or `}a ledger, which names every string.`,
      { needed: name.needed, limit: name.limit },
    );
  }

  function restore(short: string | undefined): string | undefined {
    const text = short === undefined ? undefined : expand(short);
    return text !== undefined && text.length <= MAX_INPUT ? text : undefined;
  }

  const isAdmitted = (text: string | undefined): text is string =>
    text !== undefined && (!lowersInput || lowerCase(text) === text);

  /** Law 4. */
  function isNameOf(text: string | undefined, settled: string): text is string {
    const name = isAdmitted(text) && nameOf(text);
    return name === settled || (typeof name === 'string' && settle(name, rules) === settled);
  }

  function find(name: string): string | undefined {
    if (name.length > longestName) return undefined;
    const short = namer.recognize(name);
    const recognized = restore(short);
    if (isAdmitted(recognized) && shorten(recognized) === short) return recognized;

    const settled = settle(name, rules);
    if (keepsCase) {
      const asTyped = restore(namer.read(settle(name, { ...rules, ignoresCase: false })));
      if (isNameOf(asTyped, settled)) return asTyped;
    }
    const text = restore(namer.read(settled));
    return isNameOf(text, settled) ? text : undefined;
  }

  function refusal(name: string): NameError {
    if (name.length > Math.max(longestName, MAX_INPUT)) return inputTooLong(name.length);
    const settled = settle(name, rules);
    const [problem] = problemsOf(settled, rules);
    const advice = 'Check the name, and the options that it was made with.';
    if (!problem && restore(namer.read(settled)) !== undefined) {
      return new NameError(
        'NOT_CANONICAL',
        `${quote(name)} spells a string that has another name. ${advice}`,
      );
    }
    const complaint = `${quote(name)} is not a name that ${codec.id} makes on ${rules.id}.`;
    return new NameError('MALFORMED', `${complaint} ${problem ? `${problem.message} ` : ''}${advice}`);
  }

  function decode(name: string): string {
    requireString(name);
    const text = find(name);
    if (text === undefined) throw refusal(name);
    return text;
  }

  const encoder: Encoder = Object.freeze({
    encode,
    decode,
    tryEncode(text: string) {
      const name = attempt(() => nameOf(admit(text)));
      return typeof name === 'string' ? name : undefined;
    },
    tryDecode: (name: string) => (typeof name === 'string' ? attempt(() => find(name)) : undefined),
    encodePath: (segments: readonly string[]) => encodePath(segments, rules, encode),
    decodePath: (path: string) => decodePath(path, rules, encoder),
    config: settings.config,
  });
  return { encoder, context, frame, admit, shorten, nameOf };
}
