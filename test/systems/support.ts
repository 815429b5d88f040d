import { existsSync } from 'node:fs';
import { fromRoot } from '../support/scratch.js';

/** A path in the folder that `.ci/unpack` fills. */
export function unpacked(path) {
  const found = fromRoot(`.cache/systems/${path}`);
  if (!existsSync(found)) throw new Error(`${found} is missing. Run .ci/install as root.`);
  return found;
}

export const linesOf = (text) => text.split('\n').filter(Boolean);
