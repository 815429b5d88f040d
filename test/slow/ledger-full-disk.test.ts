// A ledger's folder on a disk that is full.
import { appendFileSync, rmSync, statfsSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { initLedger, openLedger } from '../../src/node.js';
import { filesOf, killAtLink, people, removeAll } from '../ledger/folder-faults.js';
import { giveUp, needs, outputOf, run } from '../support/programs.js';
import { scratch } from '../support/scratch.js';

/** A ledger of 3,000 entries on a small disk of its own. */
async function onSmallDisk(context) {
  needs(context, 'root', 'mount');
  const disk = scratch(context);
  if ((await run('mount', ['-t', 'tmpfs', '-o', 'size=2m', 'tmpfs', disk])).status !== 0)
    giveUp(context, 'cannot mount tmpfs');
  context.onTestFinished(() => outputOf('umount', [disk]));
  const folder = join(disk, 'names');
  const ledger = await initLedger(folder, { target: 'legacy-user' });
  const names = await ledger.encodeAll(people(3000));
  function leaveFree(bytes) {
    const { bavail, bsize } = statfsSync(disk);
    appendFileSync(join(disk, 'filler'), Buffer.alloc(bavail * bsize - bytes));
  }
  return { folder, ledger, names, leaveFree };
}

it.for(['before', 'after'])(
  'deletes the copy that a forget left, killed %s its link',
  async (when, context) => {
    const { folder, ledger, names, leaveFree } = await onSmallDisk(context);
    await killAtLink(context, folder, when, () => ledger.forget(people(1)[0]));
    // One that is killed while it writes its table has no draft yet.
    if (when === 'before') removeAll(folder, 'draft');
    leaveFree(0);
    const next = await openLedger(folder);
    expect(await next.forget(people(2)[1])).toBe(names[1]);
    expect(await next.encode('ann')).toBe('ann');
    expect(await next.verify()).toEqual({ entries: 3001, problems: [] });
  },
);

it('says how much free space a merge needs, and that is enough', async (context) => {
  const { folder, ledger, names, leaveFree } = await onSmallDisk(context);
  const size = filesOf(folder, 'table').reduce((sum, file) => sum + statSync(file).size, 0);
  leaveFree(size >> 1);
  const { code, message } = await ledger.forget(people(1)[0]).catch((error) => error);
  const needed = 1000 * Number(/the disk is full.* (\d+) kB/.exec(message)?.[1]);
  expect([code, needed > size, needed < 1.5 * size]).toEqual(['IO_ERROR', true, true]);

  rmSync(join(folder, '../filler'));
  leaveFree(needed);
  expect(await ledger.forget(people(1)[0])).toBe(names[0]);
});
