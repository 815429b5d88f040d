import { expect, it } from 'vitest';
import { CLI, outputOf } from '../support/programs.js';

const help = (...words) => outputOf(process.execPath, [CLI, ...words]);
const commandsIn = (text) => text.match(/(?<=^ {2})(?!namecodec)[a-z]+/gm);
const flagsIn = (text) => text.match(/(?<=^ {2}(?:-\w, )?)--[a-z-]+/gm) ?? [];

it('-h of every command fits a screen of 80 by 24 with its prompt, and --help has all of its flags', async () => {
  const commands = [
    [],
    ...commandsIn(await help('-h')).map((name) => [name]),
    ...commandsIn(await help('ledger', '-h')).map((name) => ['ledger', name]),
  ];
  expect(commands.length).toBeGreaterThan(20);
  for (const words of commands) {
    const [short, long] = await Promise.all([help(...words, '-h'), help(...words, '--help')]);
    const rows = short.split('\n').reduce((sum, line) => sum + Math.max(1, Math.ceil(line.length / 80)), 0);
    expect(rows, words.join(' ')).toBeLessThanOrEqual(24);
    expect(flagsIn(long)).toEqual(expect.arrayContaining(flagsIn(short)));
  }
});

it('encode -h has the flags of the common jobs, and leaves the rare ones to --help', async () => {
  const [short, long] = [flagsIn(await help('encode', '-h')), flagsIn(await help('encode', '--help'))];
  expect(short).toEqual(expect.arrayContaining(['--preset', '--domain', '--ledger', '--input', '--output']));
  expect([short.includes('--alphabet'), long.includes('--alphabet')]).toEqual([false, true]);
});
