// Names on the real systems that need no guest: file systems through FUSE, mtools and git. See also test/systems.
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, inject, it } from 'vitest';
import { createEncoder, registry } from '../src/index.js';
import { detectTarget } from '../src/node.js';
import { mount } from './support/mounts.js';
import { needs, outputOf, run } from './support/programs.js';
import { confusableStrings } from './support/samples.js';
import { scratch } from './support/scratch.js';

const CODECS = registry.codecs.map(({ id }) => id);
const AT_LIMITS = [84, 85, 127, 250, 255, 256].flatMap((length) =>
  [...'aAéあ'].map((char) => char.repeat(length)),
);
const STRINGS = [...AT_LIMITS, ...confusableStrings(inject('isThorough') ? 4000 : 200)];

/** Makes a file for each string that gets a name, holding that string. Gives those strings. */
function fill(folder, encoder, strings) {
  mkdirSync(folder);
  const named = strings.filter((text) => encoder.tryEncode(text));
  for (const text of named)
    writeFileSync(join(folder, encoder.encode(text)), text, { encoding: 'utf16le', flag: 'wx' });
  return named;
}

function expectListing(folder, { decode }, strings) {
  const files = readdirSync(folder).map((name) => [
    decode(name),
    readFileSync(join(folder, name), 'utf16le'),
  ]);
  expect(files.filter(([decoded, content]) => decoded !== content)).toEqual([]);
  expect(files.map(([decoded]) => decoded).sort()).toEqual(strings.toSorted());
}

describe.each([
  ['ntfs', 'windows'],
  ['exfat', 'windows'],
  ["this machine's own file system", 'linux'],
])('on %s', (kind, target) => {
  const open = (context) => (target === 'linux' ? scratch(context) : mount(context, kind).folder);

  it.for([...CODECS.map((codec) => ({ codec, target })), { codec: 'auto', target: 'portable' }])(
    'every name of $codec for $target is listed, and decodes to its content',
    (options, context) => {
      if (target === 'linux') needs(context, '/proc/sys/kernel');
      const folder = join(open(context), 'names');
      // The NTFS driver also holds names to Linux's 255 bytes.
      const encoder = createEncoder({
        ...options,
        target: kind === 'ntfs' ? [options.target, 'linux'] : options.target,
      });
      const named = fill(folder, encoder, STRINGS);
      expect(named.length).toBeGreaterThan(STRINGS.length - AT_LIMITS.length - 1);
      expectListing(folder, encoder, named);
    },
  );

  it(`detectTarget answers ${target}, and leaves nothing behind`, async (context) => {
    if (target === 'linux') needs(context, '/proc/sys/kernel');
    const folder = open(context);
    expect((await detectTarget(folder)).target).toBe(target);
    expect(readdirSync(folder)).toEqual([]);
  });
});

it.for(CODECS)('mtools stores the dos names of %s as plain 8.3 names', async (codec, context) => {
  needs(context, 'mformat', 'mcopy', 'mdir');
  const work = scratch(context);
  const mtools = (program, ...args) => outputOf(program, ['-i', 'image', ...args], { cwd: work });
  const encoder = createEncoder({ codec, target: 'dos' });
  const named = fill(join(work, 'in'), encoder, confusableStrings(500, 2));
  await mtools('mformat', '-C', '-T', '32768');
  await mtools('mcopy', '-s', 'in', '::');
  // Each line has the short name in fixed columns, and ends with the time unless there is a long name.
  const lines = (await mtools('mdir', '::in'))
    .split('\n')
    .filter((line) => /^[^ .].{12} +\d+ \d{4}-/.test(line));
  const shortNames = lines.map((line) =>
    [line.slice(0, 8).trim(), line.slice(9, 12).trim()].filter(Boolean).join('.'),
  );
  expect(shortNames.map((name) => encoder.decode(name.toUpperCase())).sort()).toEqual(named.toSorted());
  expect(named.length).toBeGreaterThan(50);
});

it('git adds every portable name under protectNTFS and protectHFS', async (context) => {
  needs(context, 'git');
  const work = scratch(context);
  const git = (...args) =>
    run('git', ['-c', 'core.protectNTFS=true', '-c', 'core.protectHFS=true', ...args], { cwd: work });
  const strings = [
    ...confusableStrings(300),
    '.GIT',
    'GIT~1',
    '.git.',
    '.git ',
    '.g\u200cit',
    'a\\.git',
    '.git:x',
  ];
  await git('init');
  for (const codec of CODECS) fill(join(work, codec), createEncoder({ codec, target: 'portable' }), strings);
  expect(await git('add', '.')).toMatchObject({ status: 0, stderr: '' });
  expect((await git('ls-files', '-z')).stdout.split('\0')).toHaveLength(CODECS.length * strings.length + 1);

  writeFileSync(join(work, 'git~1'), '');
  expect((await git('add', '.')).stderr).toContain('invalid path');
});
