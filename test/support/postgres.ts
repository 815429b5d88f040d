// A scratch PostgreSQL server on loopback.
import { once } from 'node:events';
import { chownSync, existsSync, mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { findProgram, outputOf } from './programs.js';

const DEBIAN = '/usr/lib/postgresql';
const NOBODY = 65534;

/** The folder of the server's programs, if they are installed. */
export function findPostgres() {
  if (existsSync(DEBIAN)) {
    const folders = readdirSync(DEBIAN).map((version) => join(DEBIAN, version, 'bin'));
    return folders.findLast((folder) => existsSync(join(folder, 'initdb')));
  }
  const initdb = findProgram('initdb');
  return initdb && dirname(initdb);
}

async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
}

/** Starts a new server. `stop` and `start` keep its data; `remove` ends it for good. */
export async function startPostgres() {
  const folder = mkdtempSync(join(tmpdir(), 'namecodec-postgres-'));
  // The server refuses to run as root.
  const user = process.getuid?.() === 0 ? { uid: NOBODY, gid: NOBODY } : {};
  if (user.uid) chownSync(folder, NOBODY, NOBODY);
  const call = (program, ...args) =>
    outputOf(join(findPostgres(), program), ['-D', 'data', ...args], { cwd: folder, ...user });
  const port = await freePort();
  const settings = `-c listen_addresses=127.0.0.1 -c port=${port} -c unix_socket_directories=`;
  const start = () => call('pg_ctl', '-w', '-l', 'log', '-o', settings, 'start');
  const stop = () => call('pg_ctl', '-w', '-m', 'immediate', 'stop');

  await call('initdb', '--no-sync', '--auth=trust', '--username=postgres', '--encoding=UTF8', '--locale=C');
  await start();
  return {
    url: `postgres://postgres@127.0.0.1:${port}/postgres`,
    port,
    start,
    stop,
    async remove() {
      if (existsSync(join(folder, 'data/postmaster.pid'))) await stop();
      rmSync(folder, { recursive: true, force: true });
    },
  };
}
