// Ledgers under racing writers, each of which has a mount and a cache of its own, as separate machines would.
import { beforeAll, describe, expect, it } from 'vitest';
import { useGuest } from './guest.js';
import {
  claimsOf,
  conflictsOf,
  expectRecorded,
  LEDGER_FLAGS,
  WRITERS,
  writerArguments,
} from './ledger-race.js';
import { linesOf } from './support.js';
import { mountVolume } from './volumes.js';

const guest = useGuest();
const namecodec = (args) => guest.outputOf(`node /repository/dist/cli.js ${args}`);

/** Starts all writers at once, and gives what they claimed. */
async function race(ledgerOf) {
  const writers = guest.put(writerArguments(ledgerOf).join('\n'));
  // The pipe keeps each writer's lines whole.
  const output = await guest.outputOf(
    `xargs -a ${writers} -L 1 -P 0 node /repository/test/ledger/writer.js | cat`,
  );
  return claimsOf(output);
}

it('writers that do not share their ledger disagree', async () => {
  const ledgerOf = (writer) => `/tmp/own-${writer}`;
  for (let writer = 0; writer < WRITERS; writer++)
    await namecodec(`ledger init ${ledgerOf(writer)} ${LEDGER_FLAGS}`);
  expect(conflictsOf(await race(ledgerOf))).not.toEqual([]);
});

describe.each(['NFS 3', 'NFS 4.2', 'OpenAFS'])('%s', (kind) => {
  const clients = [];
  /** Gives the path of one ledger, as each client sees it. */
  const shared = (name) => (client) => `${clients[client].folder}/${kind.replace(' ', '-')}-${name}`;

  beforeAll(async () => {
    while (clients.length < WRITERS) clients.push(await mountVolume(guest, kind));
    // Mounts that share a cache also share a device.
    const devices = await guest.outputOf(`stat --format %d ${clients.map(({ folder }) => folder).join(' ')}`);
    expect(new Set(linesOf(devices)).size).toBe(clients.length);
  });

  it.each([1, 2])('racing writers agree on every name in a ledger of format %i', async (format) => {
    const ledgerOf = shared(`format-${format}`);
    if (format === 2) await namecodec(`ledger init ${ledgerOf(0)} ${LEDGER_FLAGS}`);
    const claims = await race(ledgerOf);
    expect(JSON.parse(await guest.outputOf(`cat ${ledgerOf(1)}/ledger.json`))).toMatchObject({ format });
    await clients[0].remount();
    await expectRecorded(namecodec, ledgerOf(0), claims);
  });

  it("each client of a full ledger sees another's change at once", async () => {
    const ledgerOf = shared('changed');
    expect(await guest.call('change-ledger.js', [ledgerOf(0), ledgerOf(1)])).toEqual({
      beforeClaim: 'NOT_IN_LEDGER',
      afterClaim: 'sam@example.com',
      afterMove: 'samantha@example.com',
      afterForget: 'NOT_IN_LEDGER',
    });
  });
});
