// A folder whose newest state is lost or replaced must not pass for the older ledger that is left.
import { cpSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { importLedger, initLedger, openLedger } from '../../src/node.js';
import { FIXTURE_LINES } from '../ledger/expect-fixture.js';
import { filesOf, killAtLink, people, removeAll, rewrite } from '../ledger/folder-faults.js';
import { filesUnder, refused } from '../ledger/places.js';
import { scratch } from '../support/scratch.js';

const [SMITH, SMITHERS] = ['john.smith@example.org', 'john.smithers@example.org'];

/** A ledger whose one table outlasts some small changes, and a copy of it. */
async function backedUp(context) {
  const [folder, backup] = [scratch(context), scratch(context)];
  const ledger = await initLedger(folder, { target: 'legacy-user', codec: 'readable' });
  await ledger.encodeAll(people(20));
  cpSync(folder, backup, { recursive: true });
  return { folder, backup, ledger };
}

const ROLLBACKS = {
  'an old state is copied over the newest': (folder, backup) =>
    rewrite(filesOf(folder, 'state')[0], () => readFileSync(filesOf(backup, 'state')[0], 'latin1')),
  'the newest state is deleted, and missing files are put back': (folder, backup) => {
    removeAll(folder, 'state');
    cpSync(backup, folder, { recursive: true, force: false });
  },
};

async function expectSeen(folder) {
  const before = filesUnder(folder);
  const ledger = await openLedger(folder);
  const [{ problems }] = await Promise.all([
    ledger.verify(),
    refused(ledger.encode(SMITHERS), 'LEDGER_DAMAGED'),
    refused(ledger.forget(people(1)[0]), 'LEDGER_DAMAGED'),
  ]);
  expect(problems[0].message).toContain('gone back');
  expect(filesUnder(folder)).toEqual(before);
}

describe.for(Object.entries(ROLLBACKS))('where %s', ([, rollBack]) => {
  it('the receipt shows the loss of one name', async (context) => {
    const { folder, backup, ledger } = await backedUp(context);
    await ledger.encode(SMITH);
    rollBack(folder, backup);
    await expectSeen(folder);
  });

  it('the tables show the loss of two, even without receipts', async (context) => {
    const { folder, backup, ledger } = await backedUp(context);
    for (const text of [SMITH, 'ann']) await ledger.encode(text);
    rollBack(folder, backup);
    removeAll(folder, 'receipt');
    await expectSeen(folder);
  });
});

it('sees the loss of a state that only a reader has made known, beside its predecessor', async (context) => {
  const { folder, ledger } = await backedUp(context);
  await killAtLink(context, folder, 'after', () => ledger.encode(SMITH));
  expect(await (await openLedger(folder)).encode(SMITH)).toBe('johnsmit');
  expect(filesOf(folder, 'state')).toHaveLength(2);
  rmSync(filesOf(folder, 'state')[1]);
  await expectSeen(folder);
});

it('does not go back, while it is open, to a copy that replaces the whole folder', async (context) => {
  const { folder, backup, ledger } = await backedUp(context);
  await ledger.encode(SMITH);
  rmSync(join(folder, 'tables'), { recursive: true });
  cpSync(backup, folder, { recursive: true });
  await refused(ledger.encode(SMITHERS), 'LEDGER_DAMAGED');
  expect(await (await openLedger(folder)).verify()).toEqual({ entries: 20, problems: [] });
});

it('takes neither a killed writer, a lost receipt nor old files for a rollback', async (context) => {
  const { folder, backup, ledger } = await backedUp(context);
  await killAtLink(context, folder, 'before', () => ledger.encode(SMITH));
  const next = await openLedger(folder);
  expect(await next.verify()).toEqual({ entries: 20, problems: [] });
  // This state lists no table of its own number, and the killed writer's table has that number.
  await killAtLink(context, folder, 'after', () => next.configure({ ...next.config, prefix: 'x' }));
  const last = await openLedger(folder);
  expect(await last.encode('ann')).toBe('xann');
  removeAll(folder, 'receipt');
  cpSync(backup, folder, { recursive: true, force: false });
  expect(await last.verify()).toEqual({ entries: 21, problems: [] });
});

it('makes an empty ledger among the tables of a killed import', async (context) => {
  const folder = scratch(context);
  await killAtLink(context, folder, 'before', () => importLedger(folder, FIXTURE_LINES));
  expect(await (await initLedger(folder)).verify()).toEqual({ entries: 0, problems: [] });
});
