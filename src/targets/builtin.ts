// The built-in targets. They are frozen: a change to one renames people's accounts and files.
import { deepFreeze } from '../base/validate.js';
import { ACCOUNT_TARGETS } from './account-targets.js';
import { FILE_TARGETS } from './file-targets.js';
import type { Target } from './target.js';

/** The built-in targets, by id. */
export const targets: Readonly<Record<string, Target>> = deepFreeze(
  Object.fromEntries([...ACCOUNT_TARGETS, ...FILE_TARGETS].map((target) => [target.id, target])),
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
