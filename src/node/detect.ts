import { opendir } from 'node:fs/promises';
import { identifyFileSystem } from './file-systems.js';
import { describeCause, ioError, requirePath } from './io-errors.js';
import { type Behaviour, probe } from './probe.js';

/** What `detectTarget` found. */
export interface Detection {
  /** The id of a built-in target. */
  readonly target: string;
  /** Why, for people. It ends with a warning if the driver falls short of the target. */
  readonly reason: string;
}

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

/**
 * Tells which target fits the file system under a folder. It may make, and then removes, a subfolder there.
 *
 * @example
 * const { target } = await detectTarget('/mnt/share'); // 'nfs'
 */
export async function detectTarget(folder: string): Promise<Detection> {
  requirePath(folder);
  const known = await opendir(folder)
    .then((handle) => handle.close())
    .then(() => identifyFileSystem(folder))
    .catch((error) => Promise.reject(ioError('read', folder, error)));
  const subject = known ? `The file system is ${known.name}` : 'The file system is of no known type';
  if (known?.target) {
    const warning = known.warning ? ` Warning: ${known.warning}` : '';
    return { target: known.target, reason: `${subject}.${warning}` };
  }
  try {
    const [target, finding] = judge(await probe(folder), known?.plain);
    return { target, reason: `${subject}, and ${finding}.` };
  } catch (error) {
    return { target: 'portable', reason: `${subject}, and cannot be probed: ${describeCause(error)}.` };
  }
}
