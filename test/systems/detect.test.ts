// What `detectTarget` says of real mounts.
import { describe, expect, it } from 'vitest';
import { confusableStrings } from '../support/samples.js';
import { expectRoundTrip, fateOf } from './files.js';
import { useGuest } from './guest.js';
import { mountVolume } from './volumes.js';

const guest = useGuest();

it.each([
  ['ext4', 'linux', 'ext4'],
  ['casefold', 'portable', 'ext4'],
  ['ntfs3', 'windows', 'NTFS'],
  ['ntfs3 with default options', 'windows', 'NTFS'],
  ['ntfs-3g with default options', 'windows', 'Warning: ntfs-3g'],
  ['exfat', 'windows', 'exFAT'],
  ['vfat', 'windows', 'FAT'],
  ['hfsplus', 'macos', "Warning: Linux's hfsplus"],
  ['ecryptfs', 'ecryptfs', 'eCryptfs'],
  ['NFS 4.2', 'nfs', 'NFS'],
  ['OpenAFS', 'afs', 'AFS'],
])('%s gets the target %s, and nothing is left behind', async (kind, target, words) => {
  const folder = `${(await mountVolume(guest, kind)).folder}/folder`;
  await guest.outputOf(`mkdir ${folder}`);
  expect(await guest.call('detect.js', folder)).toEqual({ target, reason: expect.stringContaining(words) });
  expect(await guest.outputOf(`ls -A ${folder}`)).toBe('');
});

it('a FUSE mount is known through a bind mount of one of its folders', async () => {
  const { folder } = await mountVolume(guest, 'ntfs-3g with default options');
  await guest.outputOf(`mkdir ${folder}/inner '/mnt/a b' /mnt/inner
    mount --bind ${folder}/inner /mnt/inner; mount --bind ${folder} '/mnt/a b'; umount ${folder}`);
  expect(await guest.call('detect.js', '/mnt/inner')).toMatchObject({ target: 'windows' });
});

it('a folder that cannot be probed gets portable, and the reason', async () => {
  const { folder } = await mountVolume(guest, 'ext4');
  await guest.outputOf(`mount -o remount,ro ${folder}`);
  expect(await guest.call('detect.js', folder)).toEqual({
    target: 'portable',
    reason: expect.stringContaining('read-only'),
  });
});

describe('the warning of hfsplus', () => {
  const ALTERED = ['\u04d9', '\u{1f600}'];
  const open = async () => ({ guest, volume: await mountVolume(guest, 'hfsplus') });

  it('is true', async () => {
    const system = await open();
    for (const name of ALTERED) expect(await fateOf(system, [name])).toBe('altered');
  });

  it.each(['percent', 'compact'])('is right that %s helps', async (codec) =>
    expectRoundTrip(await open(), { options: { target: 'macos', codec } }, [
      ...ALTERED,
      ...confusableStrings(300),
    ]),
  );
});
