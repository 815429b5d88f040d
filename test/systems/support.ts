import { existsSync } from 'node:fs';
import { fromRoot } from '../support/scratch.js';

/** A path in the folder that `.ci/unpack` fills. */
export function unpacked(path) {
  const found = fromRoot(`.cache/systems/${path}`);
  if (!existsSync(found)) throw new Error(`${found} is missing. Run .ci/install as root.`);
  return found;
}

/** The strings of a failure look alike, so they are shown by their code units. */
export const show = (text) =>
  JSON.stringify(text).replace(/[^ -~]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`);

export const linesOf = (text) => text.split('\n').filter(Boolean);
