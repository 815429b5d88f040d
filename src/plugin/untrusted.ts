// Wraps a codec that is not trusted, so that whatever it does wrong reaches the caller as a `NameError`.

import { NameError } from '../base/errors.js';
import { printable } from '../base/messages.js';
import type { Codec, CodecContext, Speller } from './codec.js';

function createSafeSpeller(codec: Codec, context: CodecContext): Speller {
  function catching<Input extends unknown[], Output>(action: (...input: Input) => Output): typeof action {
    return (...input) => {
      try {
        return action(...input);
      } catch (cause) {
        if (cause instanceof NameError) throw cause;
        const reason = cause instanceof Error ? printable(cause.message) : 'no reason given';
        throw new NameError('CODEC_FAULT', `The codec ${codec.id} failed (${reason}). Fix the codec.`, {
          cause,
        });
      }
    };
  }

  const speller = catching(() => codec.create(context))();
  if (typeof speller?.encode !== 'function' || typeof speller.decode !== 'function') {
    throw new NameError(
      'CODEC_FAULT',
      `The "create" of the codec ${codec.id} must return "encode" and "decode".`,
    );
  }
  return {
    encode: catching(speller.encode.bind(speller)),
    escape: speller.escape && catching(speller.escape.bind(speller)),
    shorten: speller.shorten && catching(speller.shorten.bind(speller)),
    // Parsers commonly throw on junk, and junk is no fault of the codec.
    decode(name) {
      try {
        const text = speller.decode(name);
        return typeof text === 'string' ? text : undefined;
      } catch (error) {
        if (error instanceof NameError) throw error;
        return undefined;
      }
    },
  };
}

export const wrapUntrusted = (codec: Codec): Codec => ({
  ...codec,
  create: (context) => createSafeSpeller(codec, context),
});
