// The targets for accounts, and for other short labels in ASCII.
import { DOMAIN_GROUPS, POSTGRES_KEYWORDS, SYSTEM_ACCOUNTS, UNDERSCORED_ACCOUNTS } from './reserved-names.js';
import { hazard, illegal, type Target } from './target.js';

const SYSTEM_ACCOUNT = 'it is a system account or group';
const LABEL = { kind: 'account', characters: 'a-z0-9-', first: 'a-z', last: 'a-z0-9' } as const;
const USER = {
  ...LABEL,
  patterns: [
    illegal('name', SYSTEM_ACCOUNTS, SYSTEM_ACCOUNT),
    illegal('start', ['systemd-'], 'systemd uses it'),
  ],
};

export const ACCOUNT_TARGETS: readonly Target[] = [
  { id: 'unix-user', ...USER, maxLength: 32 },
  {
    id: 'linux-user',
    ...USER,
    characters: 'a-z0-9._-',
    // Windows and Samba would drop a last dot from the name of the home folder.
    last: 'a-z0-9_-',
    maxLength: 32,
    patterns: [...USER.patterns, illegal('name', UNDERSCORED_ACCOUNTS, SYSTEM_ACCOUNT)],
  },
  { id: 'nfs-user', ...USER, maxLength: 32 },
  { id: 'systemd-user', ...USER, maxLength: 31 },
  { id: 'afs-user', ...USER, maxLength: 17 },
  {
    id: 'ad-user',
    ...USER,
    maxLength: 20,
    ignores: ['case'],
    patterns: [...USER.patterns, illegal('name', DOMAIN_GROUPS, 'it is a group of the domain')],
  },
  { id: 'dns-label', ...LABEL, maxLength: 63, patterns: [hazard('start', ['xn--'], 'it means Punycode')] },
  { id: 'legacy-user', ...USER, characters: 'a-z0-9', maxLength: 8 },
  {
    id: 'postgres-role',
    kind: 'account',
    characters: 'a-z0-9_',
    first: 'a-z',
    maxLength: 63,
    patterns: [
      illegal('name', POSTGRES_KEYWORDS, 'it is a key word'),
      illegal('name', ['information_schema', 'postgres', 'public'], 'PostgreSQL uses it'),
      illegal('start', ['pg_'], 'PostgreSQL reserves it'),
    ],
  },
  {
    id: 's3-bucket',
    ...LABEL,
    first: 'a-z0-9',
    minLength: 3,
    maxLength: 63,
    patterns: [
      illegal('start', ['xn--', 'sthree-', 'amzn-s3-demo-'], 'S3 reserves it'),
      illegal('end', ['-s3alias', '--ol-s3', '--x-s3', '--table-s3', '-an'], 'S3 reserves it'),
    ],
  },
];
