// Tells which file system a folder is on. Only Linux gives types that stay the same from machine to machine.
import { existsSync } from 'node:fs';
import { readFile, stat, statfs } from 'node:fs/promises';
import { join } from 'node:path';

export interface FileSystem {
  readonly name: string;
  /** Given where the type alone decides. */
  readonly target?: string;
  /** The target if a probe finds no surprise. */
  readonly plain?: string;
  /** Where the driver falls short of the target, and what helps. */
  readonly warning?: string;
}

const AFS: FileSystem = { name: 'AFS', target: 'afs' };
const FUSE: FileSystem = { name: 'FUSE' };
// By default Linux lets through names that Windows cannot open, so a probe would answer `linux`.
const NTFS: FileSystem = { name: 'NTFS', target: 'windows' };
const NTFS_3G: FileSystem = {
  ...NTFS,
  warning: 'ntfs-3g takes 255 bytes at most. For long names beyond ASCII, use windows and linux at once.',
};
const HFS_PLUS: FileSystem = {
  name: 'HFS+',
  target: 'macos',
  warning:
    "Linux's hfsplus driver alters some Cyrillic letters, and all beyond U+FFFF, such as emoji. " +
    'Use the codec percent or compact, which write only ASCII.',
};
// What the client lets through, the server's other clients may still be unable to open.
const SMB: FileSystem = { name: 'SMB', plain: 'portable' };

// By the numbers that Linux's drivers give to statfs(2). Even ext4, XFS and tmpfs can be set to ignore case,
// so those are probed as well.
const BY_TYPE = new Map<number, FileSystem>([
  [0xef53, { name: 'ext4' }],
  [0x58465342, { name: 'XFS' }],
  [0x9123683e, { name: 'btrfs', target: 'linux' }],
  [0x01021994, { name: 'tmpfs' }],
  [0x794c7630, { name: 'overlayfs' }],
  [0x65735546, FUSE],
  [0x6969, { name: 'NFS', plain: 'nfs' }],
  [0x5346414f, AFS],
  [0x6b414653, AFS],
  [0xf15f, { name: 'eCryptfs', target: 'ecryptfs' }],
  [0x5346544e, NTFS],
  [0x7366746e, NTFS],
  [0x2011bab0, { name: 'exFAT', target: 'windows' }],
  [0x4d44, { name: 'FAT' }],
  [0x482b, HFS_PLUS],
  [0x517b, SMB],
  [0xff534d42, SMB],
  [0xfe534d42, SMB],
]);

interface Mount {
  /** The folder of the file system that is mounted: `/`, unless this is a bind mount. */
  readonly root: string;
  readonly point: string;
  readonly source: string;
}

/** The mounts of the device that holds a folder. proc_pid_mountinfo(5) describes the table. */
async function mountsOf(folder: string): Promise<Mount[]> {
  const { dev } = await stat(folder, { bigint: true });
  const majorAndMinor = `${(dev >> 8n) & 0xfffn}:${(dev & 0xffn) | ((dev >> 12n) & 0xfff00n)}`;
  const fromOctal = (_: string, digits: string): string => String.fromCharCode(Number.parseInt(digits, 8));
  return (await readFile('/proc/self/mountinfo', 'utf8')).split('\n').flatMap((line) => {
    const fields = line.split(' ').map((field) => field.replace(/\\(\d{3})/g, fromOctal));
    const [, , device, root = '', point = ''] = fields;
    return device === majorAndMinor ? [{ root, point, source: fields[fields.indexOf('-') + 2] ?? '' }] : [];
  });
}

/** All that is served through FUSE has one type, so its mounts must tell the rest. */
async function identifyFuse(folder: string): Promise<FileSystem> {
  const mounts = await mountsOf(folder);
  if (mounts.some(({ source }) => source === 'AFS')) return AFS;
  // Every NTFS volume has this file in its root, though no listing shows it.
  const top = mounts.find(({ root }) => root === '/');
  return top && existsSync(join(top.point, '$UpCase')) ? NTFS_3G : FUSE;
}

export async function identifyFileSystem(folder: string): Promise<FileSystem | undefined> {
  const { type } = await statfs(folder, { bigint: true });
  const known = process.platform === 'linux' ? BY_TYPE.get(Number(BigInt.asUintN(32, type))) : undefined;
  // Where /proc is not mounted, the probe must do.
  return known === FUSE ? identifyFuse(folder).catch(() => FUSE) : known;
}
