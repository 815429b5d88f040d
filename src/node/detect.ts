import { opendir, statfs } from 'node:fs/promises';
import { describeCause, ioError, requirePath } from './io-errors.js';
import { type Behaviour, probe } from './probe.js';

export interface Detection {
  /** The id of a built-in target. */
  readonly target: string;
  readonly reason: string;
}

interface FileSystem {
  readonly name: string;
  /** Given where the type settles the matter. */
  readonly target?: string;
  /** The target if a probe finds no surprise. */
  readonly plain?: string;
}

// By the numbers of Linux's include/uapi/linux/magic.h. Even ext4, XFS and tmpfs can be set to ignore case,
// so those are probed as well.
const FILE_SYSTEMS = new Map<number, FileSystem>([
  [0xef53, { name: 'ext4' }],
  [0x58465342, { name: 'XFS' }],
  [0x9123683e, { name: 'btrfs', target: 'linux' }],
  [0x01021994, { name: 'tmpfs' }],
  [0x794c7630, { name: 'overlayfs' }],
  [0x65735546, { name: 'FUSE' }],
  [0x6969, { name: 'NFS', plain: 'nfs' }],
  [0x5346414f, { name: 'AFS', target: 'afs' }],
  [0x6b414653, { name: 'AFS', target: 'afs' }],
  [0xf15f, { name: 'eCryptfs', target: 'ecryptfs' }],
  [0x2011bab0, { name: 'exFAT', target: 'windows' }],
  [0x4d44, { name: 'FAT' }],
  // What the client lets through, the server's other clients may still be unable to open.
  [0x517b, { name: 'SMB', plain: 'portable' }],
  [0xff534d42, { name: 'SMB', plain: 'portable' }],
  [0xfe534d42, { name: 'SMB', plain: 'portable' }],
]);

const SHORTEST_LONG_NAME = 14;
const ECRYPTFS_LIMIT = 143;

export function judge(seen: Behaviour, plain = 'linux'): [target: string, finding: string] {
  const strict = !seen.ignoresCase && !seen.normalizes && seen.keepsSymbols && seen.keepsUnicode;
  if (seen.longest < 255) {
    const finding = `keeps names of ${seen.longest} characters at most`;
    if (seen.longest < SHORTEST_LONG_NAME) return ['dos', finding];
    if (strict && seen.longest >= ECRYPTFS_LIMIT) return ['ecryptfs', finding];
    return seen.ignoresCase
      ? ['portable', `${finding}, which no target matches: set maxLength`]
      : ['posix-14', finding];
  }
  if (strict) return [plain, 'keeps apart all the names that were tried'];
  if (!seen.keepsUnicode) {
    return seen.ignoresCase
      ? [
          'portable',
          'ignores case and alters text beyond ASCII, which no target matches: use posix and windows at once',
        ]
      : ['posix', 'alters text beyond ASCII'];
  }
  if (seen.normalizes && seen.keepsSymbols && seen.countsCharacters) return ['macos', 'ignores normal forms'];
  if (!seen.normalizes && !seen.folds && !seen.keepsSymbols) {
    // Linux drivers for NTFS may count bytes where Windows counts characters.
    const limit = seen.countsCharacters
      ? ''
      : '. It takes 255 bytes at most: for long names beyond ASCII, use windows and linux at once';
    return ['windows', `refuses what Windows refuses${limit}`];
  }
  return ['portable', 'merges or refuses names in a way that matches no single system'];
}

/** Tells which target fits the file system under a folder. It may make, and then removes, a subfolder there. */
export async function detectTarget(folder: string): Promise<Detection> {
  requirePath(folder);
  const type = await opendir(folder)
    .then((handle) => handle.close())
    .then(async () => (await statfs(folder, { bigint: true })).type)
    .catch((error) => Promise.reject(ioError('read', folder, error)));
  const known = process.platform === 'linux' ? FILE_SYSTEMS.get(Number(BigInt.asUintN(32, type))) : undefined;
  const subject = known ? `The file system is ${known.name}` : 'The file system is of no known type';
  if (known?.target) return { target: known.target, reason: `${subject}.` };
  try {
    const [target, finding] = judge(await probe(folder), known?.plain);
    return { target, reason: `${subject}, and ${finding}.` };
  } catch (error) {
    return { target: 'portable', reason: `${subject}, and cannot be probed: ${describeCause(error)}.` };
  }
}
