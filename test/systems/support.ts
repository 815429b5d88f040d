import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { createServer } from 'node:net';
import { fromRoot } from '../support/scratch.js';

/** A path in the folder that `.ci/unpack` fills. */
export function unpacked(path) {
  const found = fromRoot(`.cache/systems/${path}`);
  if (!existsSync(found)) throw new Error(`${found} is missing. Run .ci/install as root.`);
  return found;
}

export const linesOf = (text) => text.split('\n').filter(Boolean);

export async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
}
