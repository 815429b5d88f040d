// The package as its users get it.
import { cpSync, existsSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, it } from 'vitest';
import { outputOf } from '../support/programs.js';
import { fromRoot, scratch } from '../support/scratch.js';

const ROOT = fromRoot('');
const bin = (name) => fromRoot(`node_modules/.bin/${name}`);

const USE =
  "console.log(createEncoder({ domains: ['example.com'] }).encode('john.smith@example.com'), typeof openLedger);";
const CONSUMER = {
  'package.json': '{ "private": true }',
  'import.mjs': `import { createEncoder } from 'namecodec'; import { openLedger } from 'namecodec/node'; ${USE}`,
  'require.cjs': `const { createEncoder } = require('namecodec'); const { openLedger } = require('namecodec/node'); ${USE}`,
  'types.mts': `
    import { createEncoder, NameError } from 'namecodec';
    import { createEncoder as createCore } from 'namecodec/core';
    import { openLedger } from 'namecodec/node';
    import { checkLaws } from 'namecodec/testing';
    export const name: string = createEncoder({ case: 'lower' }).encode(createCore({ codec: 'percent' }).encode('a'));
    export const later: Promise<string> = openLedger('names').then((ledger) => ledger.encode(name));
    export const needed = (error: unknown) => error instanceof NameError && error.needed;
    export const named: number = checkLaws('auto')[0].named;
    // @ts-expect-error
    createEncoder({ case: 'upper' });
    // @ts-expect-error
    createEncoder({ domain: 'example.com' });
    createEncoder({ codec: { id: 'same', create: ({ keeps }) => ({ encode: (text) => text, decode: (name) => keeps(name) ? name : undefined }) } });`,
  'site.json': JSON.stringify({
    target: [
      'posix',
      { id: 'own', kind: 'file', ignores: ['case'], patterns: [{ match: 'end', texts: ['.x'] }] },
    ],
    codec: 'percent',
    case: 'keep',
  }),
  'by-hand.json': '{ "case": "lower", "domains": ["example.com"] }',
  'mistyped.json': '{ "case": "lower", "maxLength": "12" }',
  'node10.ts': `
    import { createEncoder } from 'namecodec';
    import { createEncoder as createCore } from 'namecodec/core';
    import { detectTarget } from 'namecodec/node';
    import { checkLaws } from 'namecodec/testing';
    import byHand from './by-hand.json';
    import mistyped from './mistyped.json';
    import site from './site.json';
    export const names: string[] = [createEncoder(site), createEncoder(byHand), createCore(site)].map(({ encode }) => encode('a'));
    export const target: Promise<string> = detectTarget('.').then((found) => found.target);
    export const named: number = checkLaws('auto')[0].named;
    // @ts-expect-error
    createEncoder(mistyped);`,
};

/** The working tree as a repository of its own, so that packing does not rebuild dist/ under other tests. */
async function copyOfProject(context) {
  const copy = scratch(context);
  const files = await outputOf('git', ['ls-files', '-z', '--cached', '--others', '--exclude-standard'], {
    cwd: ROOT,
  });
  for (const file of files.split('\0').filter((file) => file && existsSync(fromRoot(file))))
    cpSync(fromRoot(file), join(copy, file));
  for (const args of [
    ['init'],
    ['add', '.'],
    ['-c', 'user.name=Test', '-c', 'user.email=test@example.com', 'commit', '-m', 'Copy'],
  ]) {
    await outputOf('git', args, { cwd: copy });
  }
  return copy;
}

async function pack(context) {
  const copy = await copyOfProject(context);
  symlinkSync(fromRoot('node_modules'), join(copy, 'node_modules'));
  return join(copy, (await outputOf('npm', ['pack', '--silent'], { cwd: copy })).trim().split('\n').at(-1));
}

async function expectUsable(context, source) {
  const cwd = scratch(context, CONSUMER);
  await outputOf('npm', ['install', '--prefer-offline', '--no-audit', '--no-fund', source], { cwd });
  const input = 'Email\njohn.smith@example.com\n';
  expect(
    await outputOf(join(cwd, 'node_modules/.bin/namecodec'), ['encode', '--column', 'email'], { input }),
  ).toContain(',john-smith--example-com\n');
  for (const script of ['import.mjs', 'require.cjs'])
    expect(await outputOf(process.execPath, [script], { cwd })).toBe('john-smith function\n');
  for (const flags of [
    '--module nodenext types.mts',
    '--module commonjs --moduleResolution node10 --resolveJsonModule --esModuleInterop node10.ts',
  ]) {
    expect(await outputOf(bin('tsc'), `--noEmit --strict --target es2022 ${flags}`.split(' '), { cwd })).toBe(
      '',
    );
  }
}

it('the tarball passes publint and arethetypeswrong, and works when installed', async (context) => {
  const tarball = await pack(context);
  expect(await outputOf(bin('publint'), ['--strict', tarball])).toContain('All good');
  // By .attw.json the package is an ES module alone, which Node can `require` from 20.19 on.
  await outputOf(bin('attw'), [tarball], { cwd: ROOT });
  await expectUsable(context, tarball);
});

it('a git URL works when installed', async (context) => {
  await expectUsable(context, `git+${pathToFileURL(await copyOfProject(context))}`);
});
