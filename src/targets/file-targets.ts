// The targets for files, and for names that are kept as files.
import { hazard, illegal, type Target } from './target.js';

const numbered = (stem: string, digits: string): string[] => [...digits].map((digit) => stem + digit);

const EVERY_DIFFERENCE = ['case', 'folding', 'normal-form', 'invisibles', 'padding'] as const;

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
const AFS_SYSTEM_NAME = illegal('end', ['@sys'], 'AFS replaces it');
const AFS_NAMES = [AFS_SYSTEM_NAME, illegal('start', ['.__afs'], 'AFS may delete it')];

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
const DEVICE_NAMES = [
  illegal('stem', DEVICES, DEVICE),
  hazard('stem', ['com0', 'lpt0', 'clock$'], 'it may be a device'),
];
const DOS_NAMES = [...DEVICE_NAMES, SHORT_ALIAS];
const PADDING = [illegal('start', [' '], 'Windows drops it'), illegal('end', [' ', '.'], 'Windows drops it')];
const NTFS_FILES =
  '$mft $mftmirr $logfile $volume $attrdef $bitmap $boot $badclus $secure $upcase $extend $quota $objid $reparse $usnjrnl';
const WINDOWS_NAMES = [...DOS_NAMES, ...PADDING, hazard('name', NTFS_FILES.split(' '), 'NTFS uses it')];
const WINDOWS = { ...FILE, forbidden: '<>:"\\|?*\x01-\x1f', ignores: ['case', 'padding'] } as const;

const MACOS_NAMES = [
  hazard('start', ['._'], 'macOS uses it'),
  hazard('name', ['.journal', '.journal_info_block'], 'HFS+ uses it'),
];

const GIT_FILES =
  'auto_merge bisect_head cherry_pick_head fetch_head merge_head orig_head rebase_head revert_head';

export const FILE_TARGETS: readonly Target[] = [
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
    ignores: EVERY_DIFFERENCE,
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
    ignores: EVERY_DIFFERENCE,
    patterns: [
      ...LINUX_NAMES,
      ...NFS_NAMES,
      ...AFS_NAMES,
      ...WINDOWS_NAMES,
      ...MACOS_NAMES,
      illegal('name', ['.git', 'git~1'], 'git refuses it'),
    ],
  },
  {
    id: 'git-branch',
    ...WINDOWS,
    // Git keeps a branch as a file, so this adds the rules of git-check-ref-format(1) to those of `portable`.
    forbidden: `${WINDOWS.forbidden}\x7f ~^[`,
    unicode: '9.0',
    // To change a branch, git makes a file with `.lock` after its name.
    maxLength: { bytes: 250, decomposed: 250 },
    ignores: EVERY_DIFFERENCE,
    patterns: [
      illegal('name', ['@', 'head'], 'git refuses it'),
      illegal('start', ['-', '.'], 'git refuses it'),
      illegal('end', ['.', '.lock'], 'git refuses it'),
      illegal('part', ['..', '@{'], 'git refuses it'),
      hazard('name', GIT_FILES.split(' '), 'git may take it for a file of its own'),
      hazard('start', ['+'], 'git push takes it for --force'),
      // Branches' names are typed into shells, and scripts of CI paste them there.
      hazard('start', ['#'], 'shells treat it specially'),
      hazard('part', [..."!$&'();`{}"], 'shells treat it specially'),
      ...DEVICE_NAMES,
      AFS_SYSTEM_NAME,
    ],
  },
];
