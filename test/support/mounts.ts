// Real file systems in images of our own, which last as long as a test.
import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, truncateSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { giveUp, needs } from './programs.js';

const sh = (program, ...args) => execFileSync(program, args, { encoding: 'utf8', stdio: 'pipe' }).trim();

const ntfs = (options) => ({
  programs: ['mkntfs', 'lowntfs-3g'],
  mount(image, folder) {
    sh('mkntfs', '-FfQ', image);
    sh('lowntfs-3g', '-o', options, image, folder);
  },
});

const KINDS = {
  // Refuses what Windows refuses, ignores case, and lists every name in lower case.
  ntfs: ntfs('windows_names,ignore_case'),
  'ntfs-with-case': ntfs('windows_names'),
  exfat: {
    programs: ['mkfs.exfat', 'mount.exfat-fuse', 'losetup'],
    mount(image, folder, undo) {
      sh('mkfs.exfat', image);
      const device = sh('losetup', '--find', '--show', image);
      undo.push(() => sh('losetup', '--detach', device));
      sh('mount.exfat-fuse', device, folder);
    },
  },
};

/** Gives the mounted folder, and a way to mount it again read-only (NTFS alone). */
export function mount(context, kind, megabytes = 256) {
  needs(context, 'root', '/dev/fuse', ...KINDS[kind].programs);
  const work = mkdtempSync(join(tmpdir(), 'namecodec-mount-'));
  const [image, folder] = [join(work, 'image'), join(work, 'mount')];
  const undo = [() => rmSync(work, { recursive: true })];
  context.onTestFinished(() => {
    for (const step of undo.toReversed()) step();
  });
  mkdirSync(folder);
  writeFileSync(image, '');
  truncateSync(image, megabytes << 20);
  try {
    KINDS[kind].mount(image, folder, undo);
  } catch (error) {
    giveUp(context, `cannot mount ${kind} (${error.message})`);
  }
  undo.push(() => sh('umount', folder));
  function makeReadOnly() {
    sh('umount', folder);
    // The driver holds a lock on the image until it has written all out.
    sh(
      'sh',
      '-c',
      'for try in $(seq 50); do lowntfs-3g -o ro "$0" "$1" && exit; sleep 0.1; done; exit 1',
      image,
      folder,
    );
  }
  return { folder, makeReadOnly };
}
