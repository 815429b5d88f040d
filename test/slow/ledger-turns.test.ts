// A long change of a folder must get its turn beside a stream of short ones.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { expect, it } from 'vitest';
import { createFolderStore } from '../../src/node/folder/store.js';
import { initLedger } from '../../src/node.js';
import { removeAll } from '../ledger/folder-faults.js';
import { releasedEntry } from '../ledger/release.js';
import { giveUp, needs, run } from '../support/programs.js';
import { fromRoot, scratch } from '../support/scratch.js';

const WRITER = fromRoot('test/ledger/writer.js');
const MOST_RUNS = 5;
const OWN_PROCESS_IDS = ['--pid', '--fork', '--kill-child', '--mount-proc'];

const clockOff = (milliseconds) => [
  process.execPath,
  '--import',
  `data:text/javascript,const Real = Date;
    globalThis.Date = class extends Real {
      constructor(...args) { super(args[0] || Date.now()); }
      static now = () => Real.now() + ${milliseconds};
    };`,
];

/** Expects that a change of 300 ms commits beside a busy writer, which `program` runs. */
async function expectTurn(context, [program, ...args], { env, onFirstRun } = {}) {
  const folder = scratch(context);
  await initLedger(folder, { target: 'legacy-user', maxLength: 8 });
  const writer = spawn(program, [...args, WRITER, folder, '8', '0', '1000000'], {
    env: { ...process.env, ...env },
  });
  const closed = once(writer, 'close');
  try {
    await Promise.race([once(writer.stdout.resume(), 'data'), closed]);
    let runs = 0;
    await createFolderStore(folder).change(async (transaction) => {
      expect(++runs).toBeLessThanOrEqual(MOST_RUNS);
      if (runs === 1) onFirstRun?.(folder);
      await setTimeout(300);
      await transaction.add([{ name: 'long', key: 'long', text: 'long' }]);
    });
    expect(writer.exitCode).toBeNull();
  } finally {
    writer.kill('SIGKILL');
    await closed;
  }
}

it.for(['this release', '1.1.0'])(
  'beside a writer of %s in another PID namespace',
  async (release, context) => {
    needs(context, 'root', 'unshare');
    if ((await run('unshare', [...OWN_PROCESS_IDS, 'true'])).status !== 0)
      giveUp(context, 'needs PID namespaces');
    const env = release === '1.1.0' ? { NAMECODEC_ENTRY: await releasedEntry(context, release) } : {};
    await expectTurn(context, ['unshare', ...OWN_PROCESS_IDS, process.execPath], { env });
  },
);

it.for([6000, -6000])('beside a clock that is off by %i ms', (milliseconds, context) =>
  expectTurn(context, clockOff(milliseconds)),
);

it('after a pause in which the other took it for dead', (context) =>
  expectTurn(context, [process.execPath], {
    onFirstRun: () => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 6000),
  }));

it('after its ticket was deleted', (context) =>
  expectTurn(context, [process.execPath], { onFirstRun: (folder) => removeAll(folder, 'ticket') }));

it('behind a writer that has died on another machine, whose clock was far ahead', async (context) => {
  const folder = scratch(context);
  const ledger = await initLedger(folder);
  writeFileSync(join(folder, 'tables', `${Date.now() + 1e9}-elsewhere-1-0.ticket`), '');
  expect(await ledger.encode('ann')).toBe('ann');
});
