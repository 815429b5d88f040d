// A writer of a folder stalls at its link while many others commit. Its change must never run twice.
import promises from 'node:fs/promises';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { initLedger, openLedger } from '../../src/node.js';
import { failure, filesOf, onNextLink, people, replaceCall } from '../ledger/folder-faults.js';
import { refused } from '../ledger/places.js';
import { releasedEntry } from '../ledger/release.js';
import { scratch } from '../support/scratch.js';

/** After the link, `meanwhile` gets the rivals' ledger, and then they commit `count` times. */
async function stalledAtLink(context, { count, release, reply }, meanwhile) {
  const folder = scratch(context);
  const ledger = await initLedger(folder);
  await ledger.encode('ann');
  const open = release ? (await import(await releasedEntry(context, release))).openLedger : openLedger;
  const rival = await open(folder);
  onNextLink(context, folder, async ({ link, draft, file }) => {
    await link(draft, file);
    await meanwhile?.(rival);
    for (const text of people(count)) await rival.encode(text);
    if (reply) throw failure(reply);
  });
  return ledger;
}

it('forget knows that it is done after 40 other commits', async (context) => {
  const ledger = await stalledAtLink(context, { count: 40 }, (rival) => rival.pin('ann', 'second'));
  expect(await ledger.forget('ann')).toBe('ann');
  expect(await ledger.find('ann')).toBe('second');
});

describe.for([
  { count: 260 },
  { count: 40, release: '1.1.0' },
  { count: 40, release: '1.1.0', reply: 'EEXIST' },
])('where the history no longer tells (%j)', (rivals) => {
  it('forget says so, and retires no second name', async (context) => {
    const ledger = await stalledAtLink(context, rivals, (rival) => rival.pin('ann', 'second'));
    await refused(ledger.forget('ann'), 'OUTCOME_UNKNOWN');
    expect(await ledger.find('ann')).toBe('second');
  });

  it('encode finds its name', async (context) => {
    expect(await (await stalledAtLink(context, rivals)).encode('bob')).toBe('bob');
  });

  it('encode does not bring back a string that was erased meanwhile', async (context) => {
    const ledger = await stalledAtLink(context, rivals, (rival) => rival.forget('bob'));
    await refused(ledger.encode('bob'), 'OUTCOME_UNKNOWN');
    expect(await ledger.find('bob')).toBeUndefined();
  });
});

it('does not forget again where a full disk keeps it from deleting the old copies', async (context) => {
  const folder = scratch(context);
  const ledger = await initLedger(folder);
  await ledger.encode('ann');
  const { unlink } = promises;
  // The disk is full until the writer has given up its turn.
  const restore = replaceCall(context, 'unlink', async (file) => {
    if (file.endsWith('.table')) throw failure('ENOSPC');
    if (file.endsWith('.ticket')) restore();
    return unlink(file);
  });
  await refused(ledger.forget('ann'), 'IO_ERROR', { message: expect.stringContaining('Old copies remain') });
  expect(filesOf(folder, 'state')).toEqual([join(folder, 'tables/3.state')]);
});

it('says that the outcome is unknown where the ledger cannot be read after the link', async (context) => {
  let restore = null;
  const ledger = await stalledAtLink(context, { count: 0 }, () => {
    restore = replaceCall(context, 'readFile', () => Promise.reject(failure('EACCES')));
  });
  await refused(ledger.move('ann', 'anna'), 'OUTCOME_UNKNOWN', {
    message: expect.stringContaining('denied'),
  });
  restore();
  expect(await ledger.find('anna')).toBe('ann');
});
