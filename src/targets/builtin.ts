// The built-in targets. They are frozen: a change here renames people's accounts and files.
import { frozenCopy } from '../validate.js';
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
    illegal('name', SYSTEM_ACCOUNTS, 'systems have such an account or group'),
    illegal('start', ['systemd-'], 'systemd names its accounts so'),
  ],
};

const SHELL = [hazard('start', ['-', '~', '.'], 'shells take it for an option, a home or a hidden file')];
const FILE = { kind: 'file', patterns: SHELL } as const;
const POSIX = {
  kind: 'file',
  characters: 'A-Za-z0-9._-',
  patterns: [illegal('start', ['-'], 'POSIX forbids it'), ...SHELL],
} as const;

const LINUX_NAMES = [...SHELL, hazard('name', ['lost+found'], 'fsck uses it')];
const LINUX = { ...FILE, maxLength: 255, maxPathLength: 4095, patterns: LINUX_NAMES };
const NFS_NAMES = [hazard('start', ['.nfs'], 'NFS names deleted files so')];
const AFS_NAMES = [
  illegal('end', ['@sys'], 'AFS replaces it'),
  illegal('start', ['.__afs'], 'the AFS salvager deletes it'),
];

const DEVICE = 'Windows takes it for a device';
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
const SHORT_ALIAS = hazard('part', numbered('~', '0123456789'), 'it may be the 8.3 alias of another file');
const DOS_NAMES = [
  illegal('stem', DEVICES, DEVICE),
  hazard('stem', ['com0', 'lpt0', 'clock$'], 'some programs take it for a device'),
  SHORT_ALIAS,
];
const PADDING = [illegal('start', [' '], 'Windows drops it'), illegal('end', [' ', '.'], 'Windows drops it')];
const NTFS_FILES =
  '$mft $mftmirr $logfile $volume $attrdef $bitmap $boot $badclus $secure $upcase $extend $quota $objid $reparse $usnjrnl';
const WINDOWS_NAMES = [...DOS_NAMES, ...PADDING, hazard('name', NTFS_FILES.split(' '), 'NTFS uses it')];
const WINDOWS = { ...FILE, forbidden: '<>:"\\|?*\x01-\x1f', ignores: ['case', 'padding'] } as const;

const MACOS_NAMES = [
  hazard('start', ['._'], 'macOS keeps attributes in such files'),
  hazard('name', ['.journal', '.journal_info_block'], 'HFS+ uses it'),
];

const TARGETS: readonly Target[] = [
  { id: 'unix-user', description: 'Linux and BSD accounts', ...USER, maxLength: 32 },
  { id: 'nfs-user', description: 'NFSv4 owners', ...USER, maxLength: 32 },
  { id: 'systemd-user', description: 'systemd sysusers and homed', ...USER, maxLength: 31 },
  { id: 'afs-user', description: 'AFS accounts with a volume user.NAME', ...USER, maxLength: 17 },
  { id: 'ad-user', description: 'Active Directory logon names', ...USER, maxLength: 20, ignores: ['case'] },
  { id: 'dns-label', description: 'Kubernetes and DNS labels', ...LABEL, maxLength: 63 },
  {
    id: 'legacy-user',
    description: 'AIX, HP-UX and NIS accounts',
    ...USER,
    characters: 'a-z0-9',
    maxLength: 8,
  },
  { id: 'posix', description: 'The POSIX portable characters', ...POSIX, maxLength: 255 },
  { id: 'posix-14', description: 'The POSIX minimum', ...POSIX, maxLength: 14, maxPathLength: 255 },
  { id: 'linux', description: 'ext4, XFS and btrfs', ...LINUX },
  { id: 'nfs', description: 'NFS from a Linux server', ...LINUX, patterns: [...LINUX_NAMES, ...NFS_NAMES] },
  { id: 'afs', description: 'AFS', ...LINUX, patterns: [...SHELL, ...AFS_NAMES] },
  { id: 'ecryptfs', description: 'eCryptfs with encrypted names', ...LINUX, maxLength: 143 },
  {
    id: 'windows',
    description: 'NTFS, exFAT and FAT32',
    ...WINDOWS,
    maxLength: { utf16: 255 },
    maxPathLength: { utf16: 259 },
    windowsPaths: true,
    patterns: [...SHELL, ...WINDOWS_NAMES],
  },
  {
    id: 'macos',
    description: 'APFS and HFS+',
    ...FILE,
    unicode: '9.0',
    maxLength: { bytes: 255, decomposed: 255 },
    maxPathLength: 1023,
    ignores: ['case', 'folding', 'normal-form', 'invisibles'],
    patterns: [...SHELL, ...MACOS_NAMES, hazard('part', [':'], 'Finder shows it as a slash')],
  },
  {
    id: 'dos',
    description: '8.3 names on FAT',
    ...FILE,
    characters: "A-Za-z0-9.`$%'@{}~!#()&_^-",
    maxLength: 12,
    eightDotThree: true,
    ignores: ['case', 'padding'],
    changesCase: true,
    windowsPaths: true,
    patterns: [...SHELL, ...DOS_NAMES],
  },
  {
    id: 's3',
    description: 'One segment of an S3 key',
    ...FILE,
    maxLength: 1024,
    maxPathLength: 1024,
    patterns: [...SHELL, hazard('end', ['.'], 'the S3 console cannot download it')],
  },
  {
    id: 'onedrive',
    description: 'OneDrive and SharePoint',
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
      hazard('part', ['#', '%'], 'some organizations block it'),
      SHORT_ALIAS,
    ],
  },
  {
    id: 'portable',
    description: 'Linux, ext4 casefold, NFS, AFS, Windows, macOS and git at once',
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
export const targets: Readonly<Record<string, Target>> = frozenCopy(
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
