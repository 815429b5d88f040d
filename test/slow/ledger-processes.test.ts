import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { expect, it } from 'vitest';
import { openLedger } from '../../src/node.js';
import { outputOf } from '../support/programs.js';
import { fromRoot, scratch } from '../support/scratch.js';

const WRITER = fromRoot('test/ledger/writer.js');

const reported = (output) =>
  output
    .split('\n')
    .slice(0, -1)
    .map((line) => line.split(' '));

it('eight processes agree on every name, in a name space that forces collisions', async (context) => {
  const folder = join(scratch(context), 'new');
  // Four characters leave 1,296 names for 270 strings.
  const write = (first) => outputOf(process.execPath, [WRITER, folder, '4', `${first}`, '200']);
  const pairs = (await Promise.all([0, 10, 20, 30, 40, 50, 60, 70].map(write))).flatMap(reported);
  const names = new Map(pairs);
  expect(pairs.filter(([text, name]) => names.get(text) !== name)).toEqual([]);
  expect([pairs.length, new Set(names.values()).size]).toEqual([1600, 270]);
  expect(await (await openLedger(folder)).verify()).toEqual({ entries: 270, problems: [] });
});

it('a killed writer loses no name that it had reported', async (context) => {
  const folder = scratch(context);
  const pairs = [];
  for (let round = 0; round < 8; round++) {
    const writer = spawn(process.execPath, [WRITER, folder, '8', `${round * 1e6}`, '1e6']);
    let output = '';
    writer.stdout.on('data', (chunk) => {
      output += chunk;
    });
    await once(writer.stdout, 'data');
    await setTimeout(round * 7);
    writer.kill('SIGKILL');
    await once(writer, 'close');
    pairs.push(...reported(output));
  }
  const ledger = await openLedger(folder);
  for (const [text, name] of pairs) expect(await ledger.decode(name)).toBe(text);
  expect(pairs.length).toBeGreaterThanOrEqual(8);
  expect((await ledger.verify()).problems).toEqual([]);
});
