// A ledger's folder on disks that are shared, limited, or over a network.
import {
  appendFileSync,
  chmodSync,
  chownSync,
  existsSync,
  mkdirSync,
  readdirSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import promises from 'node:fs/promises';
import { basename, join } from 'node:path';
import { expect, it } from 'vitest';
import { importLedger, initLedger, openLedger } from '../../src/node.js';
import { FIXTURE_LINES } from '../ledger/expect-fixture.js';
import { failure, onNextLink, people, replaceCall } from '../ledger/folder-faults.js';
import { filesUnder } from '../ledger/places.js';
import { mount } from '../support/mounts.js';
import { needs, outputOf } from '../support/programs.js';
import { fromRoot, scratch } from '../support/scratch.js';

const NOBODY = 65534;
const SHARER = `
  const { initLedger, openLedger } = await import(${JSON.stringify(fromRoot('dist/node.js'))});
  const [folder, user, action, first] = process.argv.slice(1);
  process.umask(0o077);
  process.setgroups([${NOBODY}]), process.setgid(+user && 4242), process.setuid(+user);
  const ledger = await (action === 'init' ? initLedger : openLedger)(folder, { target: 'legacy-user' });
  const texts = Array.from({ length: 30 }, (_, index) => 'person' + (+first + index) + '@research.example.org');
  await Promise.all(texts.map(ledger.encode));
  if (ledger.format === 2) await ledger.forget(texts[0]);
  console.log((await ledger.verify()).problems.length);`;

it.for([
  ['init', 'owned by the service', [NOBODY, 0], 0o700],
  ['init', 'open to its group', [0, NOBODY], 0o770],
  ['open', 'owned by the service', [NOBODY, 0], 0o700],
  ['open', 'open to its group', [0, NOBODY], 0o2770],
])(
  'after %s, root and a service user share a folder %s, whatever their umask',
  async ([action, , owner, mode], context) => {
    needs(context, 'root');
    const parent = scratch(context);
    const folder = join(parent, 'names');
    mkdirSync(folder);
    chmodSync(parent, 0o755);
    chownSync(folder, ...owner);
    chmodSync(folder, mode);
    for (const [turn, user] of [0, NOBODY, 0, NOBODY].entries()) {
      const args = [folder, user, turn === 0 ? action : 'open', turn * 20].map(String);
      expect(await outputOf(process.execPath, ['--input-type=module', '-e', SHARER, ...args])).toBe('0\n');
    }
    const modes = readdirSync(folder, { recursive: true }).map(
      (path) => statSync(join(folder, path)).mode & 0o7777,
    );
    expect(new Set(modes)).toEqual(new Set([mode, mode & 0o444]));
  },
);

it('says so where hard links are missing, and leaves nothing behind', async (context) => {
  const { folder } = mount(context, 'exfat', 8);
  for (const make of [initLedger, openLedger, (place) => importLedger(place, FIXTURE_LINES)]) {
    await expect(make(join(folder, 'site/names'))).rejects.toMatchObject({
      code: 'IO_ERROR',
      message: expect.stringContaining('no hard links'),
    });
    expect(readdirSync(folder)).toEqual([]);
  }
});

it('loses nothing on a full disk, and gives known names from a read-only one', async (context) => {
  const disk = mount(context, 'ntfs', 4);
  const folder = join(disk.folder, 'ledger');
  const ledger = await initLedger(folder, { target: 'legacy-user' });
  const names = await ledger.encodeAll(people(50));
  const files = filesUnder(folder).map((file) => basename(file));
  const filler = join(disk.folder, 'filler');
  expect(() => {
    for (;;) appendFileSync(filler, Buffer.alloc(4096));
  }).toThrow('ENOSPC');
  const isFull = { code: 'IO_ERROR', message: expect.stringContaining('the disk is full') };
  expect(await ledger.encodeAll(people(500))).toMatchObject([...names, ...Array(450).fill(isFull)]);
  expect(filesUnder(folder).map((file) => basename(file))).toEqual(files);
  rmSync(filler);

  disk.makeReadOnly();
  const readOnly = await openLedger(folder);
  // Calls that are made together share a batch.
  expect(await Promise.allSettled(['new', ...people(1)].map(readOnly.encode))).toMatchObject([
    { reason: { message: expect.stringContaining('read-only') } },
    { value: names[0] },
  ]);
  expect(await readOnly.encodeAll(people(50))).toEqual(names);
  expect(await readOnly.verify()).toEqual({ entries: 50, problems: [] });
});

/** Commits two rivals. */
async function overtake(folder) {
  const rival = await openLedger(folder);
  return [await rival.encode('john.smith@example.org'), await rival.encode('ann')];
}

it('does not believe a link that succeeds in the place of a deleted state', async (context) => {
  const folder = scratch(context);
  const ledger = await initLedger(folder, { target: 'legacy-user', codec: 'readable' });
  // NFS links by handle, which works for as long as a snapshot holds the deleted draft.
  onNextLink(context, folder, async ({ link, draft, file }) => {
    const snapshot = join(scratch(context), 'draft');
    await link(draft, snapshot);
    expect(await overtake(folder)).toEqual(['johnsmit', 'ann']);
    await link(snapshot, file);
  });
  expect(await ledger.encode('john.smithers@example.org')).toBe('johnsmi2');
  expect(await ledger.verify()).toEqual({ entries: 3, problems: [] });
});

it('does not believe a link that reports failure after it has succeeded', async (context) => {
  const folder = scratch(context);
  const ledger = await initLedger(folder);
  await ledger.encode('old');
  onNextLink(context, folder, async ({ link, draft, file }) => {
    await link(draft, file);
    await overtake(folder);
    throw failure('EEXIST');
  });
  expect(await ledger.move('old', 'new')).toBe('old');
  expect(await ledger.verify()).toEqual({ entries: 3, problems: [] });
});

it('forgets also the copies that NFS keeps of open files, or says that it could not', async (context) => {
  const folder = scratch(context);
  const ledger = await initLedger(folder);
  await ledger.encodeAll(['ann', 'bob']);
  const copy = join(folder, 'tables/.nfs0001');
  writeFileSync(copy, 'ann');
  await ledger.forget('ann');
  expect(existsSync(copy)).toBe(false);
  // Not even root can unlink a folder.
  mkdirSync(copy);
  await expect(ledger.forget('bob')).rejects.toThrow('Old copies remain');
});

it.for(['stat', 'readFile', 'open', 'unlink'])(
  'goes on where %s reports a deleted file as EIO, as OpenAFS does',
  async (call, context) => {
    const folder = scratch(context);
    const ledger = await initLedger(folder);
    await ledger.encodeAll(['ann', 'bob']);
    if (call === 'stat') writeFileSync(join(folder, 'tables/1-elsewhere-1-0.ticket'), '');
    const real = promises[call];
    const restore = replaceCall(context, call, async (path, ...rest) => {
      if (!(call === 'stat' ? /ticket$/ : /(state|table)$/).test(path) || rest[0] === 'wx')
        return real(path, ...rest);
      restore();
      if (call === 'stat' || call === 'unlink') rmSync(path);
      throw failure('EIO');
    });
    expect(await ledger.forget('ann')).toBe('ann');
    expect([promises[call], await ledger.verify()]).toEqual([real, { entries: 2, problems: [] }]);
  },
);
