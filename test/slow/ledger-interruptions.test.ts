// A writer of a folder is killed, or stalls, before each of its calls to the file system in turn.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { importLedger, initLedger, openLedger, upgradeLedger } from '../../src/node.js';
import { FIXTURE_LINES } from '../ledger/expect-fixture.js';
import { filesOf, people, removeAll } from '../ledger/folder-faults.js';
import { collect, dump, numbered, refused } from '../ledger/places.js';
import { releasedEntry } from '../ledger/release.js';
import { CLI, run } from '../support/programs.js';
import { fromRoot, scratch } from '../support/scratch.js';

const INTERRUPTED = ['--import', fromRoot('test/ledger/interrupt.js'), CLI];
const SITE = { target: 'legacy-user', codec: 'readable' };
const [SMITH, SMITHERS] = ['john.smith@secret.example', 'john.smithers@example.org'];

const killedAt = (step, args, options) =>
  run(process.execPath, [...INTERRUPTED, ...args], { env: { INTERRUPT: `kill ${step}` }, ...options });

/** Calls `attempt` for step 1, 2, … until it gives `false`: the run has ended before that step. */
async function atEachStep(context, attempt, next = (step) => step + 1) {
  let step = 1;
  while (await attempt(step, join(scratch(context), 'names'))) step = next(step);
  expect(step).toBeGreaterThan(15);
}

async function started(folder) {
  const ledger = await initLedger(folder, SITE);
  await ledger.encode(SMITH);
  return ledger;
}

const pairsOf = async (ledger) =>
  (await collect(ledger.entries())).map(({ name, text }) => `${name} ${text}`).join();

it.for([
  [['encode', SMITHERS, 'ann', '--ledger'], [], `ann ann,johnsmi2 ${SMITHERS},johnsmit ${SMITH}`],
  [['ledger', 'move'], [SMITH, SMITHERS], `johnsmit ${SMITHERS}`],
  [['ledger', 'forget'], [SMITH], ''],
])(
  'a killed %j has happened whole or not at all, and forget clears what it left',
  ([before, after, done], context) =>
    atEachStep(context, async (step, folder) => {
      const ledger = await started(folder);
      const { status, stdout } = await killedAt(step, [...before, folder, ...after]);
      expect(stdout === '' ? [`johnsmit ${SMITH}`, done] : [done]).toContain(await pairsOf(ledger));
      await Promise.allSettled([SMITH, SMITHERS].map(ledger.forget));
      expect(await dump(folder)).not.toContain('john.smith');
      expect(await ledger.encode('john.smith@other.example')).not.toBe('johnsmit');
      expect((await ledger.verify()).problems).toEqual([]);
      return status === null;
    }),
);

it('after a killed writer, the loss of the newest state is seen once anybody has been told its name', (context) =>
  atEachStep(context, async (step, folder) => {
    await (await initLedger(folder, SITE)).encodeAll(people(9));
    const { status } = await killedAt(step, ['encode', '--ledger', folder, SMITH]);
    if ((await (await openLedger(folder)).find(SMITH)) === undefined) return true;
    rmSync(filesOf(folder, 'state').at(-1));
    await refused(
      openLedger(folder).then(({ encode }) => encode(SMITHERS)),
      'LEDGER_DAMAGED',
    );
    return status === null;
  }));

it('a killed import leaves all or nothing that opens, and can be run again', (context) =>
  atEachStep(context, async (step, folder) => {
    const { status } = await killedAt(step, ['ledger', 'import', folder], {
      input: FIXTURE_LINES.join('\n'),
    });
    const open = () => openLedger(folder, undefined, { create: false });
    const importAgain = () => importLedger(folder, FIXTURE_LINES).catch(open);
    expect(await collect((await open().catch(importAgain)).export())).toEqual(FIXTURE_LINES);
    return status === null;
  }));

it('a killed upgrade leaves a ledger that no release misreads, and can be run again', async (context) => {
  const released = await import(await releasedEntry(context));
  const original = scratch(context);
  const texts = ['sam', ...numbered(5, (index) => `john.smith${index}@secret.example`)];
  const names = await (await openLedger(original, { target: 'legacy-user' })).encodeAll(texts);
  const list = join(scratch(context), 'list');
  writeFileSync(list, 'sam\n');

  async function attempt(step, folder) {
    cpSync(original, folder, { recursive: true });
    const { status } = await killedAt(step, ['ledger', 'upgrade', folder, '--input', list]);
    for (const open of [released.openLedger, openLedger]) {
      const ledger = await open(folder).catch((error) => {
        expect(error.code).toMatch(/NEWER_VERSION|LEDGER_DAMAGED/);
      });
      if (ledger) expect(await Promise.all(names.map(ledger.decode))).toEqual(texts);
    }
    expect(await upgradeLedger(folder, ['sam'])).toEqual({ entries: texts.length, problems: [] });
    const ledger = await openLedger(folder);
    expect(await Promise.all(texts.map(ledger.forget))).toEqual(names);
    expect(await dump(folder)).not.toContain('secret');
    return status === null;
  }
  // The steps in the middle are 256 that are alike.
  await atEachStep(context, attempt, (step) => step + (step > 35 && step < 270 ? 13 : 1));
});

it('a writer that has stalled can neither reuse a name nor bring back a forgotten string', (context) =>
  atEachStep(context, async (step, folder) => {
    const ledger = await started(folder);
    const args = [...INTERRUPTED, 'encode', '--ledger', folder, SMITHERS];
    const writer = spawn(process.execPath, args, { env: { INTERRUPT: `stall ${step}` } });
    context.onTestFinished(() => writer.kill('SIGKILL'));
    const [output, closed] = [collect(writer.stdout), once(writer, 'close')];
    const hasStalled = await Promise.race([
      once(writer.stderr, 'data').then(() => true),
      closed.then(() => false),
    ]);
    if (!hasStalled) return false;

    // The others would wait some seconds before they took the writer for dead.
    removeAll(folder, 'ticket');
    const rivals = numbered(3, (index) => `john.smithson${index}@example.org`);
    const names = [];
    for (const text of rivals) names.push(await ledger.encode(text));
    await ledger.forget(SMITH);
    writer.stdin.end('\n');

    expect(await closed).toEqual([0, null]);
    expect(await ledger.decodeAll([...names, (await output).join('').trim()])).toEqual([...rivals, SMITHERS]);
    expect(await dump(folder)).not.toContain('secret');
    expect(await ledger.verify()).toEqual({ entries: 5, problems: [] });
    return true;
  }));
