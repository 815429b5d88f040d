// The built package on other runtimes, and in another locale, than those of the tests.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { build } from 'esbuild';
import { describe, expect, it } from 'vitest';
import { openPage } from '../support/browser.js';
import { CLI, outputOf, run } from '../support/programs.js';
import { fetchProgram, fromNpm, node } from '../support/runtimes.js';
import { fromRoot, readJson, scratch } from '../support/scratch.js';
import { ALL_PASS, vectors } from '../support/vectors.js';

const RUNTIMES = [
  { runtime: node('26.10.0'), flags: [] },
  { runtime: fromNpm('@oven/bun-linux-x64@1.5.0', 'bin/bun'), flags: ['--no-install'] },
  { runtime: fromNpm('@deno/linux-x64-glibc@2.9.6', 'deno'), flags: ['run', '--allow-all', '--no-lock'] },
];
// The oldest that conda-forge has of each range in "engines".
const OLDEST_NODES = ['20.19.3', '22.12.0', '24.3.0'];
// Neither Bun nor Deno may call home.
const env = { ...process.env, DO_NOT_TRACK: '1', DENO_NO_UPDATE_CHECK: '1' };

const urlOf = (path) => JSON.stringify(pathToFileURL(fromRoot(path)));

it('the vectors pass under a Turkish locale', async () => {
  const script = `
    import { readFileSync } from 'node:fs';
    import * as library from ${urlOf('dist/index.js')};
    import { runVectors } from ${urlOf('test/support/run-vectors.js')};
    const result = await runVectors(library, JSON.parse(readFileSync(0, 'utf8')));
    console.log(JSON.stringify(['IŞ'.toLocaleLowerCase(), result]));`;
  const output = await outputOf(process.execPath, ['--input-type=module', '--eval', script], {
    env: { ...env, LC_ALL: 'tr_TR.UTF-8' },
    input: JSON.stringify(vectors),
  });
  expect(JSON.parse(output)).toEqual(['ış', ALL_PASS]);
});

it('the vectors pass in Chromium', async (context) => {
  const page = await openPage(context, { locale: 'tr-TR' });
  const contents = `
    import * as library from './dist/index.js';
    import { runVectors } from './test/support/run-vectors.js';
    globalThis.run = (json) => runVectors(library, JSON.parse(json));`;
  const { outputFiles } = await build({
    stdin: { contents, resolveDir: fromRoot('') },
    bundle: true,
    write: false,
  });
  // The ledger needs `crypto.subtle`, which a blank page lacks and a file has.
  await page.goto(pathToFileURL(join(scratch(context, { 'page.html': '' }), 'page.html')).href);
  await page.addScriptTag({ content: outputFiles[0].text });
  expect(await page.evaluate((json) => globalThis.run(json), JSON.stringify(vectors))).toEqual(ALL_PASS);
});

describe.for(RUNTIMES)('on $runtime.id', ({ runtime, flags }) => {
  async function start(context, files = {}) {
    const program = await fetchProgram(context, runtime);
    const cwd = scratch(context, files);
    const script = (args, input = '') => run(program, [...flags, ...args], { cwd, env, input });
    return { cwd, script, command: (args, input) => script([CLI, ...args.split(' ')], input) };
  }
  const gives = (stdout) => ({ status: 0, stdout });

  it('the vectors pass', async (context) => {
    const { script } = await start(context, {
      'vectors.json': JSON.stringify(vectors),
      'vectors.mjs': `
        import * as library from ${urlOf('dist/index.js')};
        import { runVectors } from ${urlOf('test/support/run-vectors.js')};
        import vectors from './vectors.json' with { type: 'json' };
        console.log(JSON.stringify(await runVectors(library, vectors)));`,
    });
    const { stdout, stderr } = await script(['vectors.mjs']);
    expect(stderr).toBe('');
    expect(JSON.parse(stdout)).toEqual(ALL_PASS);
  });

  it('the command reads arguments, standard input and a table, and writes a file', async (context) => {
    const { cwd, command } = await start(context, {
      'staff.csv': Buffer.from('Name;Email\nZoë;Zoë <zoë@example.com>\n', 'latin1'),
    });
    const site = '--preset username --domain example.com';
    expect(await command(`decode ${site} zo-8oj`)).toMatchObject(gives('zoë@example.com\n'));
    expect(await command(`encode ${site} --strict`, 'John.Smith@example.com\nN/A\n')).toMatchObject({
      status: 1,
      stdout: 'john-smith\n\n',
    });
    expect(await command(`encode ${site} --input staff.csv --output names.csv`)).toMatchObject(gives(''));
    expect(readFileSync(join(cwd, 'names.csv'), 'utf8')).toContain('Zoë;Zoë <zoë@example.com>;zo-8oj\n');
  });

  it('racing writers agree on a ledger, which the library and this runtime then read', async (context) => {
    const { cwd, script, command } = await start(context, {
      'find.mjs': `
        import { openLedger } from ${urlOf('dist/node.js')};
        const ledger = await openLedger('names', undefined, { create: false });
        console.log(await ledger.find('jane.berg@example.com'));`,
    });
    await command('ledger init names --target legacy-user --codec readable --domain example.com');
    const list = Array.from({ length: 300 }, (_, number) => `john.smith${number}@example.com\n`).join('');
    const [first, second] = await Promise.all([1, 2].map(() => command('encode --ledger names', list)));
    expect(second).toMatchObject(gives(first.stdout));
    expect(
      await outputOf(process.execPath, [CLI, 'decode', '--ledger', 'names'], { cwd, input: first.stdout }),
    ).toBe(list);

    await command('ledger move names john.smith0@example.com jane.berg@example.com');
    expect(await script(['find.mjs'])).toMatchObject(gives('johnsmit\n'));
    expect(await command('ledger verify names')).toMatchObject(gives('300 entries, 0 damaged\n'));
  });
});

describe('the oldest Node of each range in "engines"', () => {
  const ranges = readJson('package.json').engines.node.match(/\d+\.\d+\.\d+/g);
  const load = async (context, version) =>
    run(
      await fetchProgram(context, node(version)),
      ['--print', 'typeof require("namecodec/node").openLedger'],
      {
        cwd: fromRoot(''),
      },
    );

  it('is tried for every range', () => {
    const majorOf = (version) => version.split('.')[0];
    expect(OLDEST_NODES.map(majorOf)).toEqual(ranges.map(majorOf));
  });

  it.for(OLDEST_NODES)('%s can require the package, and runs the command', async (version, context) => {
    expect(await load(context, version)).toMatchObject({ status: 0, stdout: 'function\n' });
    const program = await fetchProgram(context, node(version));
    expect(await outputOf(program, [CLI, 'encode', 'sam@example.com'])).toBe('sam--example-com\n');
  });

  it('is 22.12.0 in that line, since 22.11.0 cannot require the package', async (context) => {
    expect(ranges).toContain('22.12.0');
    expect((await load(context, '22.11.0')).stderr).toContain('ERR_REQUIRE_ESM');
  });
});
