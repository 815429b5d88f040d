// Writers in processes of their own: racing, killed, upgraded under, and cut off from their server.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { setTimeout } from 'node:timers/promises';
import { describe, expect, it } from 'vitest';
import { initLedger, openLedger, upgradeLedger } from '../../src/node.js';
import { createRandom } from '../../tools/random.js';
import { dump, numbered, STORES, usePlaces } from '../ledger/places.js';
import { releasedEntry } from '../ledger/release.js';
import { fromRoot } from '../support/scratch.js';

const { newPlace, serverFor } = usePlaces();
const WRITER = fromRoot('test/ledger/writer.js');
const ENDLESS = 1e6;

/** `ended` gives the pairs of string and name that the writer has printed. */
function startWriter(context, args, env = {}) {
  const child = spawn(process.execPath, [WRITER, ...args.map(String)], { env: { ...process.env, ...env } });
  context.onTestFinished(() => child.kill('SIGKILL'));
  const printed = { stdout: '', stderr: '' };
  for (const stream of ['stdout', 'stderr']) {
    child[stream].on('data', (chunk) => {
      printed[stream] += chunk;
    });
  }
  const ended = once(child, 'close').then(() =>
    printed.stdout
      .split('\n')
      .slice(0, -1)
      .map((line) => line.split(' ')),
  );
  return { child, printed, ended, isWriting: Promise.race([once(child.stdout, 'data'), ended]) };
}

const allPairs = async (writers) => (await Promise.all(writers.map(({ ended }) => ended))).flat();

async function expectKept(place, pairs) {
  const ledger = await openLedger(place, undefined, { create: false });
  const [texts, names] = [0, 1].map((side) => pairs.map((pair) => pair[side]));
  expect(await ledger.decodeAll(names)).toEqual(texts);
  expect(await ledger.encodeAll(texts)).toEqual(names);
  const { entries, problems } = await ledger.verify();
  expect(problems).toEqual([]);
  return entries;
}

async function newLedger(context, kind, maxLength) {
  const place = await newPlace(context, kind === 'postgres' ? kind : 'folder');
  // In format 1, the writers race to make the ledger too.
  if (kind !== 'format 1') await initLedger(place, { target: 'legacy-user', maxLength });
  return place;
}

describe.for(['format 1', ...STORES])('%s', (kind) => {
  it('eight processes agree on every name, in a name space that forces collisions', async (context) => {
    const place = await newLedger(context, kind, 4);
    const writers = numbered(8, (index) =>
      startWriter(context, [place, 4, 10 * index, 200, [1, 1, 5, 20][index % 4]]),
    );
    const pairs = await allPairs(writers);
    expect(writers.map(({ printed }) => printed.stderr).join('')).toBe('');
    expect([pairs.length, await expectKept(place, pairs)]).toEqual([1600, 270]);
  });

  it('writers that are killed at random points lose no name that they had printed', async (context) => {
    const place = await newLedger(context, kind, 6);
    const { below } = createRandom(12);
    const pairs = [];
    for (let round = 0; round < 6; round++) {
      const writers = numbered(4, (index) =>
        startWriter(context, [place, 6, 5000 * round + 20 * index, ENDLESS, 1 + 9 * index]),
      );
      const kill = async ({ child, isWriting }, delay) => {
        await isWriting;
        await setTimeout(delay);
        child.kill('SIGKILL');
      };
      await Promise.all(writers.map((writer) => kill(writer, below(150))));
      pairs.push(...(await allPairs(writers)));
      expect(writers.map(({ child }) => child.signalCode)).toEqual(writers.map(() => 'SIGKILL'));
    }
    await expectKept(place, pairs);
  });
});

it('writers of release 1.1.0 and of this one share a folder, and see each other erase', async (context) => {
  const entry = await releasedEntry(context, '1.1.0');
  const place = await newLedger(context, 'folder', 4);
  const ledgers = [await openLedger(place), await (await import(entry)).openLedger(place)];
  const writers = numbered(6, (index) =>
    startWriter(
      context,
      [place, 4, 10 * index, 100, [1, 1, 5][index % 3]],
      index % 2 ? { NAMECODEC_ENTRY: entry } : {},
    ),
  );
  await Promise.all(writers.map(({ isWriting }) => isWriting));
  for (let round = 0; round < 10; round++) {
    const name = await ledgers[round % 2].encode(`${round}@secret.example`);
    expect(await ledgers[1 - (round % 2)].forget(`${round}@secret.example`)).toBe(name);
  }
  const pairs = await allPairs(writers);
  expect(writers.map(({ printed }) => printed.stderr).join('')).toBe('');
  expect([pairs.length, await expectKept(place, pairs)]).toEqual([600, 160]);
  expect(await ledgers[1].verify()).toEqual({ entries: 160, problems: [] });
  expect(await dump(place)).not.toContain('secret');
});

it.for(STORES)(
  'pin, move, forget and configure get their turn among busy writers (%s)',
  async (store, context) => {
    const place = await newLedger(context, store, 8);
    const writers = numbered(4, (index) => startWriter(context, [place, 8, index * ENDLESS, ENDLESS, 5]));
    await Promise.all(writers.map(({ isWriting }) => isWriting));
    const ledger = await openLedger(place);
    for (let round = 0; round < 10; round++) {
      await ledger.pin(`old${round}@secret.example`, `pin${round}`);
      await ledger.move(`old${round}@secret.example`, `new${round}@secret.example`);
      expect(await ledger.forget(`new${round}@secret.example`)).toBe(`pin${round}`);
      expect((await ledger.verify()).problems).toEqual([]);
    }
    await ledger.configure({ ...ledger.config, prefix: 'x' });
    const hasNoticed = ({ printed, child }) => printed.stdout.includes(' x') || child.exitCode !== null;
    while (!writers.every(hasNoticed)) await setTimeout(20);
    for (const { child } of writers) child.kill('SIGKILL');
    const pairs = await allPairs(writers);
    expect(writers.map(({ printed }) => printed.stderr).join('')).toBe('');
    await expectKept(place, pairs);
    expect(await dump(place)).not.toContain('secret');
  },
);

it('a server that stops in mid-run keeps every name that was printed, even if it does not wait for its disk', async (context) => {
  const server = await serverFor(context);
  const place = `${await newLedger(context, 'postgres', 6)}%20-csynchronous_commit%3Doff`;
  const pairs = [];
  for (let round = 0; round < 3; round++) {
    const writers = numbered(8, (index) =>
      startWriter(context, [place, 6, 50_000 * round + 20 * index, ENDLESS, 1 + index]),
    );
    await Promise.all(writers.map(({ isWriting }) => isWriting));
    await server.stop();
    pairs.push(...(await allPairs(writers)));
    for (const { printed } of writers) expect(printed.stderr).toContain("code: 'IO_ERROR'");
    await server.start();
  }
  await expectKept(place, pairs);
});

it.for(['this release', 'release 1.0.0'])(
  'an upgrade stops the format 1 writers of %s, and keeps their names',
  async (release, context) => {
    const env = release === 'this release' ? {} : { NAMECODEC_ENTRY: await releasedEntry(context) };
    for (let round = 0; round < 3; round++) {
      const place = await newLedger(context, 'format 1');
      const writers = numbered(4, (index) => startWriter(context, [place, 5, 20 * index, ENDLESS], env));
      await Promise.all(writers.map(({ isWriting }) => isWriting));
      expect((await upgradeLedger(place, [])).problems).toEqual([]);
      await expectKept(place, await allPairs(writers));
      for (const { printed } of writers) expect(printed.stderr).toMatch(/code: '(IO_ERROR|LEDGER_MISMATCH)'/);
    }
  },
);
