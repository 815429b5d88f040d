// Writes beside a file and renames at the end, so that the file is never seen half done.
import { randomUUID } from 'node:crypto';
import { constants, createReadStream, readFileSync, rmSync, type Stats, writeFileSync } from 'node:fs';
import { access, type FileHandle, open, rename, stat } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { codeOf, describeCause, ignoring } from '../../node/io-errors.js';

export interface Draft {
  write(text: string): Promise<void>;
  /** A new draft of the same file, in which `start` stands in place of the first `length` bytes. */
  withStart(start: string, length: number): Promise<Draft>;
  /** Puts the draft in the file's place. */
  publish(): Promise<void>;
}

const unpublished = new Set<string>();

function removeOnExit(path: string): void {
  if (unpublished.size === 0) {
    process.on('exit', () => {
      for (const draft of unpublished) rmSync(draft, { force: true });
    });
    for (const [signal, number] of Object.entries({ SIGHUP: 1, SIGINT: 2, SIGTERM: 15 }))
      process.on(signal, () => process.exit(128 + number));
  }
  unpublished.add(path);
}

/** Gives the draft the file's owner, group and permissions. Only root can give a file away, so this may fail. */
async function takeAttributes(handle: FileHandle, { uid, gid, mode }: Stats): Promise<boolean> {
  const own = await handle.stat();
  if (own.uid !== uid || own.gid !== gid) {
    const isDone = await handle.chown(uid, gid).then(() => true, ignoring('EPERM', 'EINVAL', 'ENOTSUP'));
    if (!isDone) return false;
  }
  await handle.chmod(mode & 0o777).catch(ignoring('EPERM', 'ENOTSUP'));
  return true;
}

/** For a file that cannot be swapped for another. It is synchronous, so that no signal ends it halfway. */
function overwrite(file: string, draft: string): void {
  const content = readFileSync(draft);
  try {
    writeFileSync(file, content);
  } catch (error) {
    unpublished.delete(draft);
    throw new Error(`${describeCause(error)}. The results are in ${draft}`, { cause: error });
  }
}

export async function openDraft(file: string): Promise<Draft> {
  const existing = await stat(file).catch(ignoring('ENOENT'));
  // A rename would get past a write protection.
  if (existing) await access(file, constants.W_OK);
  const path = join(dirname(file), `.namecodec-${randomUUID()}`);
  removeOnExit(path);
  const handle = await open(path, 'wx', existing && 0o600);

  return {
    write: (text) => handle.writeFile(text),
    async withStart(start, length) {
      await handle.close();
      const next = await openDraft(file);
      await next.write(start);
      for await (const text of createReadStream(path, { start: length, encoding: 'utf8' }))
        await next.write(text);
      return next;
    },
    async publish() {
      const canSwap = !existing || (await takeAttributes(handle, existing));
      await handle.sync();
      await handle.close();
      if (!canSwap) return overwrite(file, path);
      // A file that is mounted by itself, as into a container, is busy.
      await rename(path, file).catch((error) =>
        codeOf(error) === 'EBUSY' ? overwrite(file, path) : Promise.reject(error),
      );
    },
  };
}
