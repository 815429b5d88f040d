// Reads a URL and the `PG*` variables. The package `pg` would pass over whatever it does not know, and so reach
// another database than `psql` does. Here each of libpq's parameters is listed, and any other is refused.
import { isIP } from 'node:net';
import { unescape as decode } from 'node:querystring';
import { badOption, NameError } from '../../base/errors.js';
import { quote } from '../../base/messages.js';
import { ANYTHING, oneOf, type Shape } from '../../base/validate.js';

const matching = (expected: string, pattern: RegExp): Shape => [
  expected,
  (value) => pattern.test(`${value}`),
];
const only = (word: string): Shape => [word, (value) => value === word];
const unsupported = (cure: string): Shape => [`left out. ${cure}`, () => false];
const NUMBER = matching('a number', /^\s*-?\d+(\.\d+)?\s*$/);
const TLS_VERSION = oneOf('TLSv1', 'TLSv1.1', 'TLSv1.2', 'TLSv1.3');
const PORT: Shape = [
  'one number up to 65535',
  (value) => Number.isInteger(Number(value)) && Number(value) > 0 && Number(value) <= 65_535,
];

const PARAMETERS = {
  host: ['PGHOST', matching('one host, or the folder of a socket', /^(?!@)[^,]*$/)],
  hostaddr: ['PGHOSTADDR', ['one IP address', (value) => isIP(`${value}`) > 0]],
  port: ['PGPORT', PORT],
  dbname: ['PGDATABASE', ANYTHING],
  user: ['PGUSER', ANYTHING],
  password: ['PGPASSWORD', ANYTHING],
  passfile: ['PGPASSFILE', ANYTHING],
  options: ['PGOPTIONS', ANYTHING],
  connect_timeout: ['PGCONNECT_TIMEOUT', NUMBER],
  target_session_attrs: [
    'PGTARGETSESSIONATTRS',
    oneOf('any', 'read-write', 'read-only', 'primary', 'standby', 'prefer-standby'),
  ],
  application_name: ['PGAPPNAME', ANYTHING],
  fallback_application_name: [undefined, ANYTHING],
  keepalives: [undefined, NUMBER],
  keepalives_idle: [undefined, NUMBER],
  sslmode: [
    'PGSSLMODE',
    oneOf('disable', 'allow', 'prefer', 'require', 'verify-ca', 'verify-full', 'no-verify'),
  ],
  requiressl: ['PGREQUIRESSL', oneOf('0', '1')],
  sslrootcert: ['PGSSLROOTCERT', ANYTHING],
  sslcrl: ['PGSSLCRL', ANYTHING],
  sslcert: ['PGSSLCERT', ANYTHING],
  sslkey: ['PGSSLKEY', ANYTHING],
  sslpassword: [undefined, ANYTHING],
  sslnegotiation: ['PGSSLNEGOTIATION', oneOf('postgres', 'direct')],
  ssl_min_protocol_version: ['PGSSLMINPROTOCOLVERSION', TLS_VERSION],
  ssl_max_protocol_version: ['PGSSLMAXPROTOCOLVERSION', TLS_VERSION],

  // The package's own.
  ssl: [undefined, oneOf('true', 'false', '1', '0', 'no-verify')],
  uselibpqcompat: [undefined, oneOf('true', 'false')],
  statement_timeout: [undefined, NUMBER],
  lock_timeout: [undefined, NUMBER],
  idle_in_transaction_session_timeout: [undefined, NUMBER],
  query_timeout: [undefined, NUMBER],

  // Taken only where they ask for no more than `pg` does anyway.
  channel_binding: ['PGCHANNELBINDING', oneOf('disable', 'prefer')],
  gssencmode: ['PGGSSENCMODE', oneOf('disable', 'prefer')],
  sslsni: ['PGSSLSNI', only('1')],
  sslcertmode: ['PGSSLCERTMODE', only('allow')],
  min_protocol_version: ['PGMINPROTOCOLVERSION', only('3.0')],
  replication: ['PGREPLICATION', oneOf('false', 'off', 'no', '0')],
  service: ['PGSERVICE', unsupported('Give the host, the database and the user themselves')],
  sslcrldir: ['PGSSLCRLDIR', unsupported('Give one file as sslcrl')],
  requirepeer: ['PGREQUIREPEER', unsupported('Keep the socket in a folder that only the server may write')],
  require_auth: ['PGREQUIREAUTH', unsupported('Check the server with sslmode=verify-full')],

  // These change nothing that a ledger could notice, with one host, no GSSAPI, and all text in UTF-8.
  client_encoding: [undefined, ANYTHING],
  keepalives_interval: [undefined, ANYTHING],
  keepalives_count: [undefined, ANYTHING],
  tcp_user_timeout: [undefined, ANYTHING],
  load_balance_hosts: [undefined, ANYTHING],
  max_protocol_version: [undefined, ANYTHING],
  sslcompression: [undefined, ANYTHING],
  krbsrvname: [undefined, ANYTHING],
  gsslib: [undefined, ANYTHING],
  gssdelegation: [undefined, ANYTHING],
} as const satisfies Record<string, readonly [variable: string | undefined, shape: Shape]>;

export type Parameters = Partial<Record<keyof typeof PARAMETERS, string>>;

// Where a password holds a bare `/`, `?`, `#` or `&`, a part of it would pass for something that messages show.
const URL_PARTS =
  /^\w+:\/\/(?:(?<user>[^:/?#]*)(?::(?<password>[^/?#]*))?@)?(?:\[(?<ipv6>[^\]@]*)\]|(?<host>[^:/?#@]*))(?::(?<port>\d+))?(?:\/(?<dbname>[^?#@]*))?(?:\?(?<query>(?:[^#@&=]+=[^#@&]*(?:&|$)|&)*))?$/;

/** What the parameter `ssl` of the package means. */
const SSL_MODES: Readonly<Record<string, string>> = {
  true: 'verify-full',
  1: 'verify-full',
  false: 'disable',
  0: 'disable',
  'no-verify': 'no-verify',
};

function fromUrl(url: string): Parameters {
  const { query, ipv6, host = ipv6, ...parts } = URL_PARTS.exec(url)?.groups ?? {};
  if (host === undefined) {
    const advice =
      'After postgres:// write user:password@host:port/database?name=value, with one host, and percent-encode any / ? # @ & in a value.';
    throw new NameError('BAD_INPUT', `The ledger's URL cannot be read. ${advice}`);
  }
  const pairs = Object.entries({ ...parts, host }).map(([name, part = '']) => [name, decode(part)] as const);
  const parameters: Parameters = {};
  for (const [name, value] of [...pairs, ...new URLSearchParams(query)]) {
    if (!Object.hasOwn(PARAMETERS, name)) {
      const advice = 'Take it out, or see the manual for the known ones, such as dbname and options.';
      throw badOption(name, `The ledger's URL has the unknown parameter ${quote(name)}. ${advice}`);
    }
    if (value) parameters[name as keyof Parameters] = value;
  }
  return parameters;
}

/** What the URL leaves out comes from the variables. No message shows a value, since it may be a secret. */
export function readParameters(url: string): Parameters {
  const inUrl = fromUrl(url);
  if (inUrl.ssl) inUrl.sslmode ??= SSL_MODES[inUrl.ssl];
  if (inUrl.requiressl === '1') inUrl.sslmode ??= 'require';
  const parameters: Parameters = {};
  for (const name of Object.keys(PARAMETERS) as (keyof Parameters)[]) {
    const [variable, [expected, isValid]] = PARAMETERS[name];
    const value = inUrl[name] ?? (variable && process.env[variable]);
    if (!value) continue;
    if (!isValid(value)) {
      const [option, what] = inUrl[name] ? [name, "The URL's parameter"] : [variable ?? name, 'The variable'];
      throw badOption(option, `${what} ${option} cannot be honoured. For a ledger it must be ${expected}.`);
    }
    parameters[name] = value;
  }
  // `allow` takes either. Release 1.1.0 used TLS for it in a URL, and none for it in the variable.
  if (parameters.sslmode === 'allow' && !inUrl.sslmode) parameters.sslmode = 'disable';
  return parameters;
}
