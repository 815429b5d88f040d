// Reads a URL and the `PG*` variables. The package `pg` would pass over whatever it does not know, and so reach
// another database than `psql` does. Here each of libpq's parameters is listed, and any other is refused.
import { unescape as decode } from 'node:querystring';
import { badOption, NameError } from '../../base/errors.js';
import { quote } from '../../base/messages.js';

/** The values that a parameter may have: in words, and as a test. */
type Values = readonly [expected: string, pattern: RegExp];

const oneOf = (...words: string[]): Values => [
  `one of ${words.join(', ')}`,
  new RegExp(`^(${words.join('|')})$`),
];
const only = (word: string): Values => [word, new RegExp(`^${word}$`)];
const unsupported = (cure: string): Values => [`left out. ${cure}`, /^$/];
const ANY: Values = ['', /^/];
const INTEGER: Values = ['a whole number', /^\s*-?\d+\s*$/];
const TLS_VERSION: Values = ['a version such as TLSv1.3', /^TLSv1(\.[123])?$/];

const PARAMETERS = {
  host: ['PGHOST', ['one host, or the folder of a socket', /^(?!@)[^,]*$/]],
  hostaddr: ['PGHOSTADDR', ['one IP address', /^([\d.]+|[\da-f]*:[^,]+)$/i]],
  port: ['PGPORT', ['one number', /^\s*0*[1-9]\d{0,4}\s*$/]],
  dbname: ['PGDATABASE', ANY],
  user: ['PGUSER', ANY],
  password: ['PGPASSWORD', ANY],
  passfile: ['PGPASSFILE', ANY],
  options: ['PGOPTIONS', ANY],
  connect_timeout: ['PGCONNECT_TIMEOUT', ['a number of seconds', /^\s*-?\d+(\.\d+)?\s*$/]],
  target_session_attrs: [
    'PGTARGETSESSIONATTRS',
    oneOf('any', 'read-write', 'read-only', 'primary', 'standby', 'prefer-standby'),
  ],
  application_name: ['PGAPPNAME', ANY],
  fallback_application_name: [undefined, ANY],
  keepalives: [undefined, INTEGER],
  keepalives_idle: [undefined, INTEGER],
  sslmode: [
    'PGSSLMODE',
    oneOf('disable', 'allow', 'prefer', 'require', 'verify-ca', 'verify-full', 'no-verify'),
  ],
  requiressl: ['PGREQUIRESSL', oneOf('0', '1')],
  sslrootcert: ['PGSSLROOTCERT', ANY],
  sslcrl: ['PGSSLCRL', ANY],
  sslcert: ['PGSSLCERT', ANY],
  sslkey: ['PGSSLKEY', ANY],
  sslpassword: [undefined, ANY],
  sslnegotiation: ['PGSSLNEGOTIATION', oneOf('postgres', 'direct')],
  ssl_min_protocol_version: ['PGSSLMINPROTOCOLVERSION', TLS_VERSION],
  ssl_max_protocol_version: ['PGSSLMAXPROTOCOLVERSION', TLS_VERSION],

  // The package's own.
  ssl: [undefined, oneOf('true', 'false', '1', '0', 'no-verify')],
  uselibpqcompat: [undefined, oneOf('true', 'false')],
  statement_timeout: [undefined, INTEGER],
  lock_timeout: [undefined, INTEGER],
  idle_in_transaction_session_timeout: [undefined, INTEGER],
  query_timeout: [undefined, INTEGER],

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
  client_encoding: [undefined, ANY],
  keepalives_interval: [undefined, ANY],
  keepalives_count: [undefined, ANY],
  tcp_user_timeout: [undefined, ANY],
  load_balance_hosts: [undefined, ANY],
  max_protocol_version: [undefined, ANY],
  sslcompression: [undefined, ANY],
  krbsrvname: [undefined, ANY],
  gsslib: [undefined, ANY],
  gssdelegation: [undefined, ANY],
} as const satisfies Record<string, readonly [variable: string | undefined, values: Values]>;

export type Parameters = Partial<Record<keyof typeof PARAMETERS, string>>;

// Where a password holds a bare `/`, `?`, `#` or `&`, a part of it would pass for something that messages show.
const URL_PARTS =
  /^\w+:\/\/(?:(?<user>[^:/?#]*)(?::(?<password>[^/?#]*))?@)?(?:\[(?<ipv6>[^\]@]*)\]|(?<host>[^:/?#@]*))(?::(?<port>\d+))?(?:\/(?<dbname>[^?#@]*))?(?:\?(?<query>(?:[^#@&=]+=[^#@&]*(?:&|$)|&)*))?$/;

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
    const [variable, [expected, pattern]] = PARAMETERS[name];
    const value = inUrl[name] ?? (variable && process.env[variable]);
    if (!value) continue;
    if (!pattern.test(value)) {
      const [option, what] = inUrl[name] ? [name, "The URL's parameter"] : [variable ?? name, 'The variable'];
      throw badOption(option, `${what} ${option} cannot be honoured. For a ledger it must be ${expected}.`);
    }
    parameters[name] = value;
  }
  // `allow` takes either. Release 1.1.0 used TLS for it in a URL, and none for it in the variable.
  if (parameters.sslmode === 'allow' && !inUrl.sslmode) parameters.sslmode = 'disable';
  return parameters;
}
