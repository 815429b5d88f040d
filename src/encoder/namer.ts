// Turns a codec's spellings into legal names, and back. All codecs share this one cure for bad first and last
// characters, reserved names and the like.
import type { CodecContext, Spelling } from '../codec.js';
import { NameError } from '../errors.js';
import { quote } from '../messages.js';
import { keyOf, settle } from '../targets/compare.js';
import type { Excess } from '../targets/length.js';
import { flawsOf } from '../targets/problems.js';
import { pointAt, widthOf } from '../text.js';
import type { Frame } from './frame.js';
import { createGuard, GUARD_KINDS } from './guard.js';
import type { Settings } from './options.js';

export interface Namer {
  name(text: string): string | Excess;
  /** The string that a settled name spells, whether or not that is its one spelling. */
  read(name: string): string | undefined;
  /** The string whose name this is to the letter, if the codec can tell that without spelling it again. */
  recognize(name: string): string | undefined;
}

export function createNamer(settings: Settings, context: CodecContext, frame: Frame): Namer {
  const { rules, codec, prefix, keepsCase } = settings;
  const { lowerCase } = rules.beyondAscii;
  const guard = createGuard(context);
  const speller = codec.create(context);
  // Each reserved name can stop one guard of each kind; beyond that, no guard will do.
  const lastGuard = GUARD_KINDS * rules.patterns.reduce((count, { texts }) => count + texts.length, 1);

  function read(name: string): string | undefined {
    const body = frame.inside(name);
    const spelling = body === undefined ? undefined : guard.unwrap(body);
    return spelling === undefined ? undefined : speller.decode(spelling);
  }

  /** Laws 1 and 3: every name that the target takes for this one gives `text`. */
  function readsBack(name: string, text: string): boolean {
    const settled = settle(name, rules);
    if (settled !== keyOf(name, rules) || context.findUnsafe(name).size > 0) return false;
    if (!keepsCase) return read(settled) === text;
    const inOtherCase = read(settled);
    return (
      read(settle(name, { ...rules, ignoresCase: false })) === text &&
      inOtherCase !== undefined &&
      keyOf(lowerCase(inOtherCase), rules) === keyOf(lowerCase(text), rules)
    );
  }

  const isFinished = (spelling: string, name: string): boolean =>
    spelling !== '' && frame.isSound(name) && !guard.looksGuarded(spelling);

  /** Has the codec escape the character at fault, for as long as that helps. */
  function mendByEscapes(first: string, text: string): string | undefined {
    let spelling = first;
    while (speller.escape && spelling !== '') {
      const place = flawsOf(frame.around(spelling), rules)[0]?.index ?? 0;
      const start = Math.min(Math.max(place - prefix.length, 0), spelling.length - 1);
      const end = start + widthOf(pointAt(spelling, start));
      const escaped =
        spelling.slice(0, start) + speller.escape(spelling.slice(start, end)) + spelling.slice(end);
      const name = frame.around(escaped);
      if (escaped.length <= spelling.length || !readsBack(name, text)) return undefined;
      if (isFinished(escaped, name) || frame.excess(name)) return name;
      spelling = escaped;
    }
    return undefined;
  }

  function mendByGuard(spelling: string, text: string): string {
    for (let number = 0; number < lastGuard; number++) {
      const name = frame.around(guard.wrap(spelling, number));
      if (frame.isSound(name) && readsBack(name, text)) return name;
    }
    throw fault(text, `has no legal name on ${rules.id}`);
  }

  const fault = (text: string, complaint: string): NameError =>
    new NameError('CODEC_FAULT', `With the codec ${codec.id}, ${quote(text)} ${complaint}. Mend the codec.`);

  function finish(spelling: Spelling, text: string): string | Excess {
    if (typeof spelling !== 'string') {
      if (!(spelling?.needed > context.room)) throw fault(text, 'gets no spelling');
      return frame.excessAt(spelling.needed);
    }
    const name = frame.around(spelling);
    const excess = frame.excess(name);
    if (excess) return excess;
    if (isFinished(spelling, name) && (codec.trusted || readsBack(name, text))) return name;
    if (speller.decode(spelling) !== text) throw fault(text, 'does not decode');
    const mended = mendByEscapes(spelling, text) ?? mendByGuard(spelling, text);
    return frame.excess(mended) ?? mended;
  }

  return {
    read,
    recognize(name) {
      const spelling = speller.recognize && frame.inside(name);
      const isPlain =
        spelling && frame.around(spelling) === name && isFinished(spelling, name) && !frame.excess(name);
      return isPlain ? speller.recognize?.(spelling) : undefined;
    },
    name(text) {
      const first = finish(speller.encode(text), text);
      if (typeof first === 'string' || !speller.shorten) return first;
      const second = finish(speller.shorten(text), text);
      return typeof second === 'string' || second.needed - second.limit < first.needed - first.limit
        ? second
        : first;
    },
  };
}
