// The file systems that a guest can mount. Each has the `type` that `stat -f` must report, a script that
// `makes` it in the current folder, and the command that `mounts` it, less the mount point.
import { hfsPlusImage } from './hfs-plus-image.js';

const image = (size, program) => `truncate --size ${size} image; ${program} image`;
const onExt4 = (folder) => `${image('512M', 'mkfs.ext4 -q')}; mkdir ${folder}; mount -o loop image ${folder}`;
const ntfs = (mounts, type = '7366746e') => ({ type, makes: image('1G', 'mkntfs -FfQ'), mounts });
const FUSE = '65735546';

/** Without `nosharecache`, all mounts of one export would share one cache, and so act as one client. */
const nfs = (options, path) => ({
  type: '6969',
  makes: `[[ -d /export ]] || { ${onExt4('/export')}; start-nfs /export; }`,
  mounts: `mount -t nfs -o nosharecache,${options} 127.0.0.1:${path}`,
});

const VOLUMES = {
  ext4: { type: 'ef53', makes: image('64M', 'mkfs.ext4 -q'), mounts: 'mount -o loop image' },
  casefold: {
    type: 'ef53',
    // By default the kernel reads a whole folder for each new name, in case an older kernel hashed it otherwise.
    // The flag 2 in `s_encoding_flags` turns that off. mkfs.ext4 cannot set it yet, so the superblock is patched.
    // New folders inherit the attribute F from the root, which takes it only while it is empty.
    makes: `${image('512M', 'mkfs.ext4 -q -O casefold,^metadata_csum -N 300000')}
      printf '\\2' | dd of=image bs=1 seek=${1024 + 0x27e} conv=notrunc
      mkdir root; mount -o loop image root; rmdir root/lost+found; chattr +F root; umount root`,
    mounts: 'mount -o loop image',
  },
  ntfs3: ntfs('mount -t ntfs3 -o loop,nocase,windows_names image'),
  'ntfs3 with default options': ntfs('mount -t ntfs3 -o loop image'),
  'ntfs-3g with default options': ntfs('ntfs-3g image', FUSE),
  vfat: { type: '4d44', makes: image('256M', 'mkfs.vfat -F 32'), mounts: 'mount -t vfat -o loop,utf8 image' },
  exfat: { type: '2011bab0', makes: image('128M', 'mkfs.exfat'), mounts: 'mount -t exfat -o loop image' },
  hfsplus: { type: '482b', image: hfsPlusImage, mounts: 'mount -t hfsplus -o loop image' },
  ecryptfs: {
    type: 'f15f',
    makes: `${onExt4('lower')}; mkdir lower/private; modprobe ecryptfs; keyctl link @u @s
      mapfile -t keys < <(echo test | ecryptfs-add-passphrase --fnek - | grep -oE '[0-9a-f]{16}')
      echo "ecryptfs_sig=\${keys[0]},ecryptfs_fnek_sig=\${keys[1]}" >keys`,
    mounts: 'mount -i -t ecryptfs -o "$(<keys),ecryptfs_cipher=aes,ecryptfs_key_bytes=16" lower/private',
  },
  'NFS 3': nfs('vers=3,nolock,proto=tcp,mountproto=tcp,port=2049,mountport=20048', '/export'),
  'NFS 4.2': nfs('vers=4.2', '/'),
  OpenAFS: {
    type: FUSE,
    makes: `[[ -d /vicepa ]] || { ${onExt4('/vicepa')}; start-afs; }`,
    mounts: 'mount-afs',
  },
};

let volumes = 0;

/** Makes and mounts one of `VOLUMES`. Gives its `folder`, and `remount`, which empties the client's caches. */
export async function mountVolume(guest, kind) {
  const { type, image, makes = `cp ${guest.put(image())} image`, mounts } = VOLUMES[kind];
  const home = `/mnt/${volumes++}`;
  const folder = `${home}/mount`;

  async function mountAfter(script) {
    const found = await guest.outputOf(`mkdir -p ${folder}; cd ${home}
      { ${script}; ${mounts} ${folder}; } >&2
      stat --file-system --format %t ${folder}`);
    // Every test would pass in a plain folder.
    if (found.trim() !== type) throw new Error(`${folder} is not ${kind}: its type is ${found}`);
  }

  await mountAfter(makes);
  return { folder, remount: () => mountAfter(`umount ${folder}`) };
}
