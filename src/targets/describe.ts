// A target's rules in words, for the command and the manual.
import { ALIASES } from './builtin.js';
import { type Limits, tightest, UNIT_NAMES } from './length.js';
import type { Difference, Pattern, Target } from './target.js';

export const PURPOSES: Readonly<Record<string, string>> = {
  'unix-user': 'Linux and FreeBSD accounts',
  'linux-user': 'Linux accounts that keep dots, hyphens and underscores',
  'nfs-user': 'NFSv4 owners',
  'systemd-user': 'systemd sysusers and homed',
  'afs-user': 'AFS accounts with a volume user.NAME',
  'ad-user': 'Active Directory logon names',
  'dns-label': 'Kubernetes names, and DNS labels outside IDNA',
  'legacy-user': 'AIX, HP-UX and NIS accounts',
  'postgres-role': 'PostgreSQL roles and schemas that need no quotes',
  's3-bucket': 'S3 buckets, without dots',
  posix: 'The POSIX portable characters',
  'posix-14': 'The POSIX minimum',
  linux: 'ext4, XFS and btrfs',
  nfs: 'NFS from a Linux server',
  afs: 'AFS',
  ecryptfs: 'eCryptfs with encrypted names',
  windows: 'NTFS, exFAT and FAT32',
  macos: 'APFS and HFS+',
  dos: '8.3 names on FAT',
  s3: 'One segment of an S3 key',
  onedrive: 'OneDrive and SharePoint',
  portable: 'Linux, ext4 casefold, NFS, AFS, Windows, macOS and git at once',
  'git-branch': "One component of a git branch's name, safe where case is ignored",
};

const DIFFERENCES: Record<Difference, string> = {
  case: 'letter case',
  folding: 'full case folding (ß is ss)',
  'normal-form': 'normal forms',
  invisibles: 'invisible characters',
  padding: 'leading spaces, and trailing spaces and dots',
};

const MATCHES: Record<Pattern['match'], string> = {
  name: 'names',
  stem: 'stems',
  start: 'starts',
  end: 'ends',
  part: 'parts',
};

const describeLimits = (limits: Limits): string =>
  limits.map(({ unit, limit }) => `${limit} ${UNIT_NAMES[unit]}`).join(' and ');

function describeLength({ eightDotThree, minLength, maxLength }: Target): string {
  if (eightDotThree) return '8, then a dot and 3';
  return (minLength ? `${minLength} to ` : '') + describeLimits(tightest([maxLength]));
}

export const aliasesOf = (id: string): string[] =>
  Object.keys(ALIASES).filter((alias) => ALIASES[alias] === id);

/** Pairs of a heading and a rule. `code` formats text that is meant to the letter. */
export function describeTarget(target: Target, code: (text: string) => string): [string, string][] {
  const { characters, forbidden, first, last, unicode, ignores = [], patterns = [] } = target;
  const any = `any but NUL and ${code(`/${forbidden ?? ''}`)}${unicode === '9.0' ? '; best within Unicode 9.0' : ''}`;
  const rules: [string, string | undefined][] = [
    ['Aliases', aliasesOf(target.id).map(code).join(', ')],
    ['Characters', characters ? code(characters) : any],
    ['First', first && code(first)],
    ['Last', last && code(last)],
    ['Length', describeLength(target)],
    ['Path length', describeLimits(tightest([target.maxPathLength]))],
    ['Ignores', ignores.map((difference) => DIFFERENCES[difference]).join('; ')],
    ['Case', target.changesCase ? 'not preserved' : undefined],
    ...patterns.map(({ match, texts, severity, reason }): [string, string] => [
      `${severity === 'hazard' ? 'Hazardous' : 'Illegal'} ${MATCHES[match]}`,
      `${texts.map(code).join(' ')} (${reason})`,
    ]),
  ];
  return rules.filter((rule): rule is [string, string] => Boolean(rule[1]));
}
