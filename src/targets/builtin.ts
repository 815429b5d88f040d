// The built-in targets. They are frozen: a change here renames people's accounts and files.
import { deepFreeze } from '../base/validate.js';
import { SYSTEM_ACCOUNTS } from './system-accounts.js';
import type { Pattern, Target } from './target.js';

const illegal = (match: Pattern['match'], texts: readonly string[], reason: string): Pattern => ({
  match,
  texts,
  reason,
});
const hazard = (...pattern: Parameters<typeof illegal>): Pattern => ({
  ...illegal(...pattern),
  severity: 'hazard',
});
const numbered = (stem: string, digits: string): string[] => [...digits].map((digit) => stem + digit);

const LABEL = { kind: 'account', characters: 'a-z0-9-', first: 'a-z', last: 'a-z0-9' } as const;
const USER = {
  ...LABEL,
  patterns: [
    illegal('name', SYSTEM_ACCOUNTS, 'it is a system account or group'),
    illegal('start', ['systemd-'], 'systemd uses it'),
  ],
};

const SHELL = [hazard('start', ['-', '~', '.'], 'shells treat it specially')];
const FILE = { kind: 'file', patterns: SHELL } as const;
const POSIX = {
  kind: 'file',
  characters: 'A-Za-z0-9._-',
  patterns: [illegal('start', ['-'], 'POSIX refuses it'), ...SHELL],
} as const;

const LINUX_NAMES = [...SHELL, hazard('name', ['lost+found'], 'fsck uses it')];
const LINUX = { ...FILE, maxLength: 255, maxPathLength: 4095, patterns: LINUX_NAMES };
const NFS_NAMES = [hazard('start', ['.nfs'], 'NFS uses it')];
const AFS_NAMES = [
  illegal('end', ['@sys'], 'AFS replaces it'),
  illegal('start', ['.__afs'], 'AFS may delete it'),
];

const DEVICE = 'it is a device on Windows';
const PORTS = '123456789¹²³';
const DEVICES = [
  'con',
  'prn',
  'aux',
  'nul',
  'conin$',
  'conout$',
  ...numbered('com', PORTS),
  ...numbered('lpt', PORTS),
];
const SHORT_ALIAS = hazard('part', numbered('~', '0123456789'), 'it may be an 8.3 alias');
const DOS_NAMES = [
  illegal('stem', DEVICES, DEVICE),
  hazard('stem', ['com0', 'lpt0', 'clock$'], 'it may be a device'),
  SHORT_ALIAS,
];
const PADDING = [illegal('start', [' '], 'Windows drops it'), illegal('end', [' ', '.'], 'Windows drops it')];
const NTFS_FILES =
  '$mft $mftmirr $logfile $volume $attrdef $bitmap $boot $badclus $secure $upcase $extend $quota $objid $reparse $usnjrnl';
const WINDOWS_NAMES = [...DOS_NAMES, ...PADDING, hazard('name', NTFS_FILES.split(' '), 'NTFS uses it')];
const WINDOWS = { ...FILE, forbidden: '<>:"\\|?*\x01-\x1f', ignores: ['case', 'padding'] } as const;

const MACOS_NAMES = [
  hazard('start', ['._'], 'macOS uses it'),
  hazard('name', ['.journal', '.journal_info_block'], 'HFS+ uses it'),
];

const TARGETS: readonly Target[] = [
  { id: 'unix-user', ...USER, maxLength: 32 },
  { id: 'nfs-user', ...USER, maxLength: 32 },
  { id: 'systemd-user', ...USER, maxLength: 31 },
  { id: 'afs-user', ...USER, maxLength: 17 },
  { id: 'ad-user', ...USER, maxLength: 20, ignores: ['case'] },
  { id: 'dns-label', ...LABEL, maxLength: 63, patterns: [hazard('start', ['xn--'], 'it means Punycode')] },
  {
    id: 'legacy-user',
    ...USER,
    characters: 'a-z0-9',
    maxLength: 8,
  },
  { id: 'posix', ...POSIX, maxLength: 255 },
  { id: 'posix-14', ...POSIX, maxLength: 14, maxPathLength: 255 },
  { id: 'linux', ...LINUX },
  { id: 'nfs', ...LINUX, patterns: [...LINUX_NAMES, ...NFS_NAMES] },
  { id: 'afs', ...LINUX, patterns: [...SHELL, ...AFS_NAMES] },
  { id: 'ecryptfs', ...LINUX, maxLength: 143 },
  {
    id: 'windows',
    ...WINDOWS,
    maxLength: { utf16: 255 },
    maxPathLength: { utf16: 259 },
    windowsPaths: true,
    patterns: [...SHELL, ...WINDOWS_NAMES],
  },
  {
    id: 'macos',
    ...FILE,
    unicode: '9.0',
    maxLength: { bytes: 255, decomposed: 255 },
    maxPathLength: 1023,
    ignores: ['case', 'folding', 'normal-form', 'invisibles'],
    patterns: [...SHELL, ...MACOS_NAMES, hazard('part', [':'], 'Finder shows it as a slash')],
  },
  {
    id: 'dos',
    ...FILE,
    characters: "A-Za-z0-9.`$%'@{}~!#()&_^-",
    maxLength: 12,
    eightDotThree: true,
    ignores: ['case', 'padding'],
    changesCase: true,
    windowsPaths: true,
    patterns: [...SHELL, ...DOS_NAMES, hazard('part', ["'"], 'mtools replaces it')],
  },
  {
    id: 's3',
    ...FILE,
    maxLength: 1024,
    maxPathLength: 1024,
    patterns: [...SHELL, hazard('end', ['.'], 'the S3 console refuses it')],
  },
  {
    id: 'onedrive',
    ...WINDOWS,
    maxLength: { utf16: 255 },
    maxPathLength: { utf16: 400 },
    // How OneDrive compares names is not documented, so assume the worst.
    ignores: ['case', 'folding', 'normal-form', 'invisibles', 'padding'],
    patterns: [
      ...SHELL,
      ...PADDING,
      illegal('stem', [...DEVICES, 'com0', 'lpt0'], DEVICE),
      illegal('name', ['.lock', 'desktop.ini'], 'OneDrive refuses it'),
      illegal('start', ['~$'], 'OneDrive refuses it'),
      illegal('part', ['_vti_'], 'OneDrive refuses it'),
      hazard('name', ['forms', '.ds_store'], 'OneDrive may not sync it'),
      hazard('part', ['#', '%'], 'some sites block it'),
      SHORT_ALIAS,
    ],
  },
  {
    id: 'portable',
    ...WINDOWS,
    unicode: '9.0',
    maxLength: { bytes: 255, decomposed: 255 },
    maxPathLength: { bytes: 1023, utf16: 259 },
    ignores: ['case', 'folding', 'normal-form', 'invisibles', 'padding'],
    patterns: [
      ...LINUX_NAMES,
      ...NFS_NAMES,
      ...AFS_NAMES,
      ...WINDOWS_NAMES,
      ...MACOS_NAMES,
      illegal('name', ['.git', 'git~1'], 'git refuses it'),
    ],
  },
];

/** The built-in targets, by id. */
export const targets: Readonly<Record<string, Target>> = deepFreeze(
  Object.fromEntries(TARGETS.map((target) => [target.id, target])),
);

export const ALIASES: Readonly<Record<string, string>> = {
  ext4: 'linux',
  xfs: 'linux',
  btrfs: 'linux',
  ntfs: 'windows',
  exfat: 'windows',
  fat32: 'windows',
  apfs: 'macos',
  'hfs+': 'macos',
};
