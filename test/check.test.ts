import { expect, it } from 'vitest';
import { check, collisionKey, createEncoder, defineTarget, isValid, targets } from '../src/index.js';
import { rulesOf } from '../src/targets/check.js';
import { compileValidator } from '../src/targets/validator.js';
import { UNUSUAL_TARGETS } from '../tools/law-cases.js';
import { summary } from './support/problems.js';
import { confusableStrings } from './support/samples.js';

it.each([
  ['unix-user', 'john-smith', []],
  ['unix-user', '', ['illegal EMPTY']],
  ['unix-user', '7a.b-', ['illegal BAD_START 0', 'illegal BAD_CHARACTER 2', 'illegal BAD_END 4']],
  ['unix-user', 'docker', ['illegal RESERVED_NAME']],
  ['unix-user', 'systemd-x', ['illegal BAD_START 0']],
  ['linux-user', 'p.meyer-roth_', []],
  ['linux-user', '_apt.', ['illegal BAD_START 0', 'illegal BAD_END 4']],
  ['linux-user', 'ssh_keys', ['illegal RESERVED_NAME']],
  ['ad-user', 'dnsadmins', ['illegal RESERVED_NAME']],
  ['unix-user', 'dnsadmins', []],
  ['postgres-role', 'data', []],
  ['postgres-role', 'system_user', ['illegal RESERVED_NAME']],
  ['postgres-role', 'pg_a-b', ['illegal BAD_CHARACTER 4', 'illegal BAD_START 0']],
  ['s3-bucket', '007', []],
  ['s3-bucket', 'ab', ['illegal TOO_SHORT']],
  ['s3-bucket', 'a.b-s3alias', ['illegal BAD_CHARACTER 1', 'illegal BAD_END 3']],
  ['git-branch', 'fix#12@v1.2', []],
  ['git-branch', 'Head', ['illegal RESERVED_NAME']],
  ['git-branch', 'a..b.LOCK', ['illegal BAD_END 4', 'illegal BAD_SEQUENCE 1']],
  ['git-branch', '+a;b', ['hazard BAD_START 0', 'hazard BAD_SEQUENCE 2']],
  ['dns-label', 'root', []],
  ['dns-label', 'xn--a', ['hazard BAD_START 0']],
  ['legacy-user', 'a-b', ['illegal BAD_CHARACTER 1']],
  ['posix', '-a', ['illegal BAD_START 0', 'hazard BAD_START 0']],
  ['linux', '-a\n', ['hazard CONTROL_CHARACTER 2', 'hazard BAD_START 0']],
  ['linux', 'a\u202eb', ['hazard INVISIBLE_CHARACTER 1']],
  ['linux', 'a/\0\ud800', ['illegal BAD_CHARACTER 1', 'illegal BAD_CHARACTER 2', 'illegal BAD_CHARACTER 3']],
  ['afs', 'x@sys', ['illegal BAD_END 1']],
  ['afs', '.__afs1', ['hazard BAD_START 0', 'illegal BAD_START 0']],
  ['windows', 'nul.txt', ['illegal RESERVED_NAME']],
  ['windows', 'NuL .tar.gz', ['illegal RESERVED_NAME']],
  [{ id: 'stems', patterns: [{ match: 'stem', texts: ['nul'] }] }, 'nul:x', ['illegal RESERVED_NAME']],
  [['s3-bucket', 'dns-label'], 'ab', ['illegal TOO_SHORT']],
  ['windows', 'COM¹', ['illegal RESERVED_NAME']],
  ['windows', 'null.txt', []],
  ['windows', 'a.', ['illegal BAD_END 1']],
  ['windows', 'LONGNA~1.TXT', ['hazard BAD_SEQUENCE 6']],
  ['macos', 'a\u{1f970}', ['hazard UNKNOWN_CHARACTER 1']],
  ['macos', 'a\uffff', ['illegal BAD_CHARACTER 1']],
  ['dos', 'AUTOEXEC.BAT', []],
  ['dos', 'a.b.c', ['illegal BAD_DOT 1']],
  ['dos', 'ninechars.c', ['illegal TOO_LONG']],
  ['onedrive', 'a_VTI_b', ['illegal BAD_SEQUENCE 1']],
  ['portable', '.GIT', ['hazard BAD_START 0', 'illegal RESERVED_NAME']],
  [['linux', 'ntfs'], 'a:b', ['illegal BAD_CHARACTER 1']],
])('on %s, %j has the problems %j', (target, name, problems) => {
  expect(summary(check(name, target))).toEqual(problems);
  expect(isValid(name, target)).toBe(!problems.some((problem) => problem.startsWith('illegal')));
});

it.each(
  Object.entries({
    'unix-user': 32,
    'linux-user': 32,
    'postgres-role': 63,
    's3-bucket': 63,
    'git-branch': 250,
    'nfs-user': 32,
    'systemd-user': 31,
    'afs-user': 17,
    'ad-user': 20,
    'dns-label': 63,
    'legacy-user': 8,
    posix: 255,
    'posix-14': 14,
    linux: 255,
    nfs: 255,
    afs: 255,
    ecryptfs: 143,
    windows: 255,
    macos: 255,
    dos: 8,
    s3: 1024,
    onedrive: 255,
    portable: 255,
    ext4: 255,
    xfs: 255,
    btrfs: 255,
    ntfs: 255,
    exfat: 255,
    fat32: 255,
    apfs: 255,
    'hfs+': 255,
  }),
)('%s takes %i letters and no more', (target, limit) => {
  expect([limit, limit + 1].map((length) => isValid('a'.repeat(length), target))).toEqual([true, false]);
});

it("the encoder's validator agrees with check", () => {
  const accented = {
    id: 'accented',
    ignores: ['folding'],
    patterns: [
      { match: 'part', texts: ['é', 'ss'] },
      { match: 'name', texts: ['я'] },
    ],
  };
  const names = [...confusableStrings(1200, 3), 'elevenchars', 'twelveletter'];
  for (const target of [...Object.keys(targets), ...UNUSUAL_TARGETS, accented]) {
    const isClean = compileValidator(rulesOf(target)).isClean;
    const frozen = typeof target === 'string' ? target : [target].flat();
    const passed = names.filter(isClean);
    expect(passed.filter((name) => check(name, frozen).some(({ code }) => code !== 'TOO_LONG'))).toEqual([]);
    expect(passed.length).toBeGreaterThan(0);
  }
});

it("defineTarget makes a user's own, frozen", () => {
  const bucket = defineTarget({
    id: 'bucket',
    characters: 'a-z0-9.-',
    maxLength: 63,
    patterns: [{ match: 'part', texts: ['..'] }],
  });
  expect(summary(check('a..b', bucket))).toEqual(['illegal BAD_SEQUENCE 1']);
  expect(check(createEncoder({ target: bucket }).encode('a..b'), bucket)).toEqual([]);
  expect([bucket.patterns[0].texts, targets.windows.patterns[0].texts].map(Object.isFrozen)).toEqual([
    true,
    true,
  ]);
});

it.each([
  ['windows', 'Notes.txt', 'NOTES.TXT. ', true],
  ['windows', '  notes', 'notes', true],
  [{ id: 'shouting', changesCase: true }, 'a', 'A', true],
  ['windows', 'ς', 'Σ', true],
  ['windows', 'ß', 'ss', false],
  ['windows', 'é', 'e\u0301', false],
  ['macos', 'É', 'e\u0301', true],
  ['macos', 'a\u200cb', 'ab', true],
  ['portable', 'ß\u212a', 'SSk', true],
  ['portable', 'ı', 'İ', false],
  ['linux', 'a', 'A', false],
])('on %s, that %j and %j collide is %s', (target, one, other, collide) => {
  expect(collisionKey(one, target) === collisionKey(other, target)).toBe(collide);
});
