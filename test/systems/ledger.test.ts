// Ledgers under racing writers, each of which has a mount and a cache of its own, as separate machines would.
import { beforeAll, describe, expect, it } from 'vitest';
import { useGuest } from './guest.js';
import { addressesOf, claimsOf, conflictsOf, TIGHT } from './ledger-race.js';
import { linesOf } from './support.js';
import { mountVolume } from './volumes.js';

const NAMECODEC = 'node /repository/dist/cli.js';
const guest = useGuest();

/** Starts a writer on each of the ledgers' paths at once, and gives what they claimed. */
async function race(ledgers, flags) {
  const inputs = ledgers.map((_, writer) => addressesOf(writer, 60));
  const files = inputs.map((addresses) => guest.put(addresses.join('\n')));
  await guest.outputOf(`writers=()
    ${ledgers.map((ledger, writer) => `${NAMECODEC} encode --ledger ${ledger} ${flags} <${files[writer]} >/tmp/${writer} & writers+=($!)`).join('\n')}
    for writer in "\${writers[@]}"; do wait "$writer"; done`);
  const outputs = [];
  for (const writer of ledgers.keys()) outputs.push(await guest.outputOf(`cat /tmp/${writer}`));
  return claimsOf(inputs, outputs);
}

describe.each(['NFS 3', 'NFS 4.2', 'OpenAFS'])('%s', (kind) => {
  const clients = [];
  const pathsOf = (name) => clients.map(({ folder }) => `${folder}/${kind.replace(' ', '-')}-${name}`);
  beforeAll(async () => {
    while (clients.length < 3) clients.push(await mountVolume(guest, kind));
  });

  it('has a device, and so a cache, for each mount', async () => {
    const devices = await guest.outputOf(`stat --format %d ${clients.map(({ folder }) => folder).join(' ')}`);
    expect(new Set(linesOf(devices)).size).toBe(clients.length);
  });

  it.each([1])('racing writers agree on every name in a ledger of format %i', async (format) => {
    const ledgers = pathsOf(`format-${format}`);
    const claims = await race(ledgers, TIGHT);
    expect(conflictsOf(claims)).toEqual([]);

    await clients[0].remount();
    const names = guest.put(claims.map(([, name]) => name).join('\n'));
    const decoded = await guest.outputOf(`${NAMECODEC} decode --ledger ${ledgers[0]} <${names}`);
    expect(linesOf(decoded)).toEqual(claims.map(([address]) => address));
    expect(await guest.outputOf(`${NAMECODEC} ledger verify ${ledgers[0]}`)).toContain(
      `${new Map(claims).size} entries, 0 damaged`,
    );
  });
});

it('writers that do not share their ledger disagree', async () => {
  expect(conflictsOf(await race(['/tmp/one', '/tmp/two', '/tmp/three'], TIGHT))).not.toEqual([]);
});
