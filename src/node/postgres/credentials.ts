// The password and the certificates, from the files in which libpq looks for them.
import { readFile, stat } from 'node:fs/promises';
import { isIP } from 'node:net';
import { userInfo } from 'node:os';
import { join } from 'node:path';
import type { ConnectionOptions, SecureVersion } from 'node:tls';
import { ignoring, ioError } from '../io-errors.js';
import type { Parameters } from './parameters.js';

const IS_WINDOWS = process.platform === 'win32';
/** libpq calls its default socket `localhost`. The folder depends on how it was built. */
const USUAL_SOCKETS = ['/tmp', '/run/postgresql', '/var/run/postgresql'];
const FIELD = /(?:\\.|[^\\:])*:/g;

/** A hook's environment may lack `USER` and `HOME`. In a container, its uid may lack an account too. */
function ownAccount(): { username?: string; homedir?: string } {
  try {
    return userInfo();
  } catch {
    return {};
  }
}

export const defaultUser = (): string | undefined =>
  process.env[IS_WINDOWS ? 'USERNAME' : 'USER'] || ownAccount().username;

function inHome(unixPath: string, windowsName: string): string | undefined {
  const home = IS_WINDOWS ? process.env.APPDATA : process.env.HOME || ownAccount().homedir;
  return home && (IS_WINDOWS ? join(home, 'postgresql', windowsName) : join(home, unixPath));
}

export interface Login {
  readonly host: string;
  readonly port: number;
  readonly database: string;
  readonly user: string;
}

/** Reads the file for each new connection, so that a running service follows a change of password. */
export async function findPassword(
  { host, port, database, user }: Login,
  file = inHome('.pgpass', 'pgpass.conf'),
): Promise<string> {
  const stats = file && (await stat(file).catch(ignoring('ENOENT', 'ENOTDIR')));
  if (stats && !IS_WINDOWS && stats.mode & 0o077) {
    throw new Error(`others may read the passwords in ${file}, so it needs "chmod 600"`);
  }
  const wanted = [
    USUAL_SOCKETS.includes(host) ? [host, 'localhost'] : [host],
    [`${port}`],
    [database],
    [user],
  ];
  for (const line of stats ? (await readFile(file, 'utf8')).split(/\r?\n/) : []) {
    const fields = (`${line}:`.match(FIELD) ?? []).map((field) => field.slice(0, -1));
    const values = fields.map((field) => field.replace(/\\(.)/g, '$1'));
    const matches = wanted.every((names, at) => fields[at] === '*' || names.includes(values[at] ?? ''));
    // Unlike libpq, release 1.1.0 took a bare colon for a part of the password.
    if (matches && values[4]) return values.slice(4).join(':');
  }
  const line = `${host}:${port}:${database}:${user}:PASSWORD`;
  throw new Error(`the server wants a password, and ${file ?? 'PGPASSFILE'} has no line ${line}`);
}

/** A file that was named must be there. The default one need not. */
async function readTlsFile(given: string | undefined, defaultName: string): Promise<Buffer | undefined> {
  const file = given ?? inHome(join('.postgresql', defaultName), defaultName);
  if (!file) return undefined;
  return readFile(file)
    .catch(given ? undefined : ignoring('ENOENT', 'ENOTDIR', 'EACCES'))
    .catch((error) => Promise.reject(ioError('read', file, error)));
}

/**
 * As in release 1.1.0, `prefer` and `require` insist on TLS and check the certificate in full. libpq's weaker
 * meaning must be asked for, with `uselibpqcompat`.
 */
export async function tlsOptions(parameters: Parameters, host: string): Promise<ConnectionOptions | false> {
  const { sslrootcert, sslcrl, sslcert, sslkey, ssl_min_protocol_version: minVersion } = parameters;
  const isImplied =
    (sslrootcert ?? sslcrl ?? sslcert ?? sslkey ?? minVersion) ||
    parameters.requiressl === '1' ||
    parameters.sslnegotiation === 'direct';
  const mode = parameters.sslmode ?? (isImplied ? 'verify-full' : 'disable');
  if (mode === 'disable') return false;

  const ca = sslrootcert === 'system' ? undefined : await readTlsFile(sslrootcert, 'root.crt');
  const cert = await readTlsFile(sslcert, 'postgresql.crt');
  const isWeak = parameters.uselibpqcompat === 'true' && (mode === 'prefer' || mode === 'require');
  // A public authority signs for anybody, so only one's own makes the host's name needless.
  const skipsName = ca && (isWeak || mode === 'verify-ca');
  return {
    ca,
    cert,
    key: (cert || sslkey) && (await readTlsFile(sslkey, 'postgresql.key')),
    passphrase: parameters.sslpassword,
    crl: (ca || sslcrl) && (await readTlsFile(sslcrl, 'root.crl')),
    rejectUnauthorized: mode !== 'no-verify' && !(isWeak && !ca && sslrootcert !== 'system'),
    ...(skipsName && { checkServerIdentity: () => undefined }),
    // With `hostaddr`, the certificate must still be that of `host`.
    host,
    servername: isIP(host) ? undefined : host,
    minVersion: minVersion as SecureVersion | undefined,
    maxVersion: parameters.ssl_max_protocol_version as SecureVersion | undefined,
  } as ConnectionOptions;
}
