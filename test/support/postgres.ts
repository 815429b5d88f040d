// A scratch PostgreSQL server on loopback, and a PgBouncer before it.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { chownSync, existsSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { findProgram, needs, outputOf } from './programs.js';
import { scratch } from './scratch.js';

const DEBIAN = '/usr/lib/postgresql';
const NOBODY = 65534;
/** Both programs refuse to run as root. */
const user = process.getuid?.() === 0 ? { uid: NOBODY, gid: NOBODY } : {};

/** The folder of the server's programs, if they are installed. */
export function findPostgres() {
  if (existsSync(DEBIAN)) {
    const folders = readdirSync(DEBIAN).map((version) => join(DEBIAN, version, 'bin'));
    return folders.findLast((folder) => existsSync(join(folder, 'initdb')));
  }
  const initdb = findProgram('initdb');
  return initdb && dirname(initdb);
}

export async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
}

/** Starts a new server. `stop` and `start` keep its data; `remove` ends it for good. */
export async function startPostgres() {
  const folder = mkdtempSync(join(tmpdir(), 'namecodec-postgres-'));
  if (user.uid) chownSync(folder, NOBODY, NOBODY);
  const call = (program, ...args) =>
    outputOf(join(findPostgres(), program), ['-D', 'data', ...args], { cwd: folder, ...user });
  const port = await freePort();
  const settings = `-c listen_addresses=127.0.0.1 -c port=${port} -c unix_socket_directories=${folder}`;
  const start = () => call('pg_ctl', '-w', '-l', 'log', '-o', settings, 'start');
  const stop = () => call('pg_ctl', '-w', '-m', 'immediate', 'stop');

  await call('initdb', '--no-sync', '--auth=trust', '--username=postgres', '--encoding=UTF8', '--locale=C');
  await start();
  return {
    url: `postgres://postgres@127.0.0.1:${port}/postgres`,
    port,
    /** It holds the socket, and `data`. */
    folder,
    /** Runs a program as the server's user, in `data`. */
    runBeside: (program, args) => outputOf(program, args, { cwd: join(folder, 'data'), ...user }),
    start,
    stop,
    async remove() {
      if (existsSync(join(folder, 'data/postmaster.pid'))) await stop();
      rmSync(folder, { recursive: true, force: true });
    },
  };
}

/** Starts PgBouncer in transaction mode, on a private socket, until the test ends. Gives the start of its URLs. */
export async function startPgBouncer(context, server, { role = 'postgres', settings = '' } = {}) {
  needs(context, 'pgbouncer');
  const folder = scratch(context, { users: `"${role}" ""\n` });
  if (user.uid) chownSync(folder, NOBODY, NOBODY);
  writeFileSync(
    join(folder, 'pgbouncer.ini'),
    `[databases]\n* = host=127.0.0.1 port=${server.port}\n[pgbouncer]\nunix_socket_dir = ${folder}\nlisten_port = 6432
auth_type = trust\nauth_file = users\npool_mode = transaction\n${settings}\n`,
  );
  const child = spawn('pgbouncer', ['pgbouncer.ini'], { cwd: folder, ...user });
  const closed = once(child, 'close');
  context.onTestFinished(() => child.kill('SIGKILL') && closed);
  let log = '';
  await new Promise((resolve, reject) => {
    child.stderr.on('data', (chunk) => {
      log += chunk;
      if (log.includes('process up')) resolve();
    });
    closed.then(() => reject(new Error(`PgBouncer did not start:\n${log}`)));
  });
  return `postgres://${role}@${encodeURIComponent(folder)}:6432/postgres`;
}
