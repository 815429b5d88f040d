// The options under which names go to the real file systems.
import { createEncoder } from '../../src/index.js';

const exactly = (text) => text;

/**
 * Each has an `id`, its `options`, and `canonical`, which is equal for the strings that the options take for
 * one.
 */
export function encodersFor(target) {
  return [{ id: 'auto', options: { target, codec: 'auto' }, canonical: exactly }].map((entry) => ({
    ...entry,
    encoder: createEncoder(entry.options),
  }));
}

/** The options under which account names go to a system of `target`. */
export const accountOptions = (target) => [{ target, codec: 'auto' }];
