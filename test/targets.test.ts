// The names that people get on single targets, and the advice that docs/targets.md gives.
import { expect, it } from 'vitest';
import { checkPath, createEncoder, registry } from '../src/index.js';
import { IS_LEGAL } from './oracles/legal-names.js';
import { summary } from './support/problems.js';
import { allStrings } from './support/samples.js';

it.each([
  ['linux-user', 'p.meyer-roth', 'p.meyer-roth'],
  ['linux-user', 'jo_ann_', 'jo_ann_'],
  ['linux-user', 'www-data', 'xx-www-data'],
  ['linux-user', 'ssh_keys', 'xx-ssh_keys'],
  ['linux-user', '_apt', 'xx-_apt'],
  ['linux-user', 'systemd-oom', 'xx-systemd-oom'],
  ['ad-user', 'administrators', 'xx-administrators'],
  ['ad-user', 'dnsadmins', 'xx-dnsadmins'],
  ['ad-user', 'dnsupdateproxy', 'xx-dnsupdateproxy'],
  ['ad-user', 'guests', 'xx-guests'],
  ['ad-user', 'replicator', 'xx-replicator'],
  ['postgres-role', 'john_smith', 'john_smith'],
  ['postgres-role', 'admin', 'admin'],
  ['postgres-role', 'user', 'xx0user'],
  ['postgres-role', 'public', 'xx0public'],
  ['postgres-role', 'pg.smith', 'xx0pg_1smith'],
  ['s3-bucket', 'jo', 'xx-jo'],
  ['s3-bucket', '7up', '7up'],
  ['s3-bucket', 'li.an', 'xx1-li-ana'],
  ['git-branch', 'fix-12', 'fix-12'],
  ['git-branch', 'Fix', 'Fix%xg'],
  ['git-branch', 'head', '%68ead'],
  ['git-branch', 'yarn.lock', 'yarn%2Elock'],
  ['git-branch', '$(a b)', '%24%28a%20b%29'],
])('on %s, %s at the first domain is %s', (target, localPart, name) => {
  const { encode, decode } = createEncoder({ target, domains: ['example.com'] });
  expect(encode(`${localPart}@example.com`)).toBe(name);
  expect(decode(name)).toBe(`${localPart}@example.com`);
});

it.each(registry.codecs.map(({ id }) => id))('%s keeps to the documented rules of S3 buckets', (codec) => {
  const { encode, decode } = createEncoder({ target: 's3-bucket', codec });
  const pieces = [
    'a',
    '1',
    '.',
    '@',
    'xn',
    'sthree',
    'amzn.s3.demo',
    's3alias',
    'ol.s3',
    'x.s3',
    'table.s3',
    'an',
  ];
  const strings = allStrings(pieces, 3).filter((text) => text.length <= 20);
  expect(
    strings.filter((text) => !IS_LEGAL['s3-bucket'](encode(text)) || decode(encode(text)) !== text),
  ).toEqual([]);
});

it.each([
  ['afs-user', 'readonly', /^readonly$/, { reserved: ['readonly'] }],
  ['ad-user', 'system', /^system$/, { reserved: ['system', 'batch', 'dialup'] }],
  ['ad-user', 'con', /^con$/, { reserved: ['con', 'prn', 'aux', 'nul'] }],
  ['git-branch', 'a'.repeat(40), /^[0-9a-f]{40}$/, { prefix: 'b-' }],
  ['legacy-user', 'default', /^default$/, { reserved: ['default'] }],
  ['dns-label', 'jo@gmail.com', /^..--/, { prefix: 'user-' }],
  ['s3', 'soap', /^soap$/, { reserved: ['soap'] }],
  [
    'onedrive',
    'a.TMP',
    /\.tmp$/i,
    { target: ['onedrive', { id: 'synced', patterns: [{ match: 'end', texts: ['.tmp'] }] }] },
  ],
])('on %s, the name of %s matches %s, but not with the options %j', (target, text, trouble, options) => {
  expect(createEncoder({ target }).encode(text)).toMatch(trouble);
  expect(createEncoder({ target, ...options }).encode(text)).not.toMatch(trouble);
});

it("a second target holds a folder's path on Windows to 247 characters", () => {
  const target = ['windows', { id: 'folder', maxPathLength: { utf16: 247 } }];
  const problemsAt = (length) => summary(checkPath('C:\\'.padEnd(length, 'a'), target));
  expect([247, 248].map(problemsAt)).toEqual([[], ['illegal PATH_TOO_LONG']]);
});
