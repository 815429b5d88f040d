import { badOption } from '../base/errors.js';
import { quote, unknown } from '../base/messages.js';
import { findRepeated } from '../base/validate.js';
import { type Codec, defineCodec } from './codec.js';

/** An immutable set of codecs. */
export interface Registry {
  /** In the order in which they were added. */
  readonly codecs: readonly Codec[];
  /** The codec with this id. Throws a `NameError` if there is no such codec. */
  get(id: string): Codec;
  /** A new registry that also holds these codecs. */
  with(...codecs: readonly Codec[]): Registry;
}

// Programs may have given a codec of their own an id that a later release took. Theirs must keep working.
const laterCodecs = new WeakSet<Codec>();

export const givesWay = (codec: Codec): boolean => laterCodecs.has(codec);

/** Makes a built-in codec give way to a plug-in with its id. */
export function addedLater(codec: Codec): Codec {
  laterCodecs.add(codec);
  return codec;
}

/** Gives a registry of just these codecs. To add to the built-in ones, use `registry.with`. */
export function createRegistry(list: readonly Codec[] = []): Registry {
  if (!Array.isArray(list)) throw badOption('registry', `Pass a list of codecs, not ${quote(list)}.`);
  const codecs = Object.freeze(Array.from(list, defineCodec));
  const ids = codecs.map((codec) => codec.id);
  const repeated = findRepeated(ids);
  if (repeated)
    throw badOption('registry', `Two codecs have the id ${quote(repeated)}. Give one another id.`);
  return Object.freeze({
    codecs,
    get(id: string): Codec {
      const codec = codecs[ids.indexOf(id)];
      if (!codec) throw badOption('codec', unknown('codec', id, ids));
      return codec;
    },
    with(...more: readonly Codec[]): Registry {
      const isReplaced = (codec: Codec): boolean =>
        givesWay(codec) && more.some((other) => other?.id === codec.id);
      return createRegistry([...codecs.filter((codec) => !isReplaced(codec)), ...more]);
    },
  });
}
