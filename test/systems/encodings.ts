// The options under which names go to the real systems.
import { presets } from '../../src/index.js';

const composed = (text) => text.normalize('NFC');
const lowered = (text) => composed(composed(text).toLowerCase().replaceAll('\u03c2', '\u03c3'));

/** A preset for files as it is, except that eCryptfs must add its lower limit. */
export const filePreset = (id, target) =>
  target === 'ecryptfs' ? { ...presets[id], target: [presets[id].target, target] } : presets[id];

/**
 * The ways to name files on a system of `target`. Each has an `id` and its `options`. Where those take several
 * strings for one, `canonical` is equal for such strings.
 */
export const fileEncodings = (target) => [
  { id: 'auto', options: { target, codec: 'auto' } },
  { id: 'hybrid', options: { target, codec: 'hybrid' } },
  { id: 'the preset key', options: filePreset('key', target) },
  { id: 'the preset title', options: filePreset('title', target), canonical: composed },
  { id: 'the preset username', options: presets.username, canonical: lowered },
];

/** The options under which account names go to a system of `target`. */
export const accountOptions = (target) => [
  { target, codec: 'auto' },
  { target, codec: 'hybrid' },
  { ...presets.username, target },
];
