// The ledger's subcommands: what they read and print, and their exit status.
import { readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { initLedger, openLedger } from '../../src/node.js';
import { collect } from '../ledger/places.js';
import { namecodec } from '../support/programs.js';
import { scratch } from '../support/scratch.js';

const SITE = { target: 'legacy-user', codec: 'readable', domains: ['example.com'], case: 'lower' };
const ok = (stdout) => ({ status: 0, stdout, stderr: '' });
const failed = (status, complaint, stdout = '') => ({
  status,
  stdout,
  stderr: expect.stringMatching(complaint),
});

async function site(context, files) {
  const cwd = scratch(context, files);
  const ledger = await initLedger(join(cwd, 'names'), SITE);
  const pairs = async () => (await collect(ledger.entries())).map(({ name, text }) => `${name} ${text}`);
  return { cwd, ledger, pairs, call: (args, input) => namecodec(args, { cwd, input }) };
}

describe.concurrent('the command', () => {
  it('makes a ledger only with init, import or, after a notice, encode', async (context) => {
    const cwd = scratch(context, { list: 'sam\n' });
    const commands = [
      'encode --no-create a --ledger x',
      'ledger find x a',
      'ledger pin x a b',
      'ledger move x a b',
      'ledger rename x a b',
      'ledger forget x a',
      'ledger configure x -c readable',
      'ledger export x',
      'ledger list x',
      'ledger upgrade x -i list',
    ];
    for (const result of await Promise.all(commands.map((args) => namecodec(args, { cwd }))))
      expect(result).toEqual(failed(2, /NO_LEDGER/));
    expect(await namecodec('encode --no-create a', { cwd })).toEqual(failed(2, /needs --ledger/));
    expect(readdirSync(cwd)).toEqual(['list']);
    expect(await namecodec('encode --ledger x sam', { cwd })).toEqual(
      failed(0, /notice: Started a new ledger/, 'sam\n'),
    );
    expect(await namecodec('encode --ledger x sam', { cwd })).toEqual(ok('sam\n'));
    expect(await namecodec('ledger init x', { cwd })).toEqual(failed(2, /LEDGER_EXISTS/));
    expect(await namecodec('ledger forget x sam', { cwd })).toEqual(
      failed(2, /NEEDS_UPGRADE.*ledger upgrade/),
    );
  });

  it('finds, moves and forgets an address however it is wrapped', async (context) => {
    const { call, pairs } = await site(context);
    expect(await call('encode --ledger names Ann@example.com bob@example.com')).toEqual(ok('ann\nbob\n'));
    expect(await call('ledger find names mailto:ANN@example.com eve@example.com')).toEqual(
      failed(1, /argument 2: NOT_IN_LEDGER/, 'ann\n\n'),
    );
    expect(
      await call(['ledger', 'move', 'names', 'Ann <ann@example.com>', 'anna@example.com']),
    ).toMatchObject({ status: 0, stdout: 'ann\n' });
    expect(await call('ledger move names anna@example.com bob@example.com')).toEqual(
      failed(1, /ALREADY_NAMED/),
    );
    expect(await call('ledger move names anna@example.com a@example.com,b@example.com')).toEqual(
      failed(2, /several addresses. Give one/),
    );
    expect(await call('ledger forget names', 'bob@example.com\n')).toEqual(failed(2, /Name the strings/));
    expect(await call('ledger forget names -i - --json', 'bob@example.com\n')).toEqual(
      ok('{"line":1,"input":"bob@example.com","result":"bob"}\n'),
    );
    expect(await pairs()).toEqual(['ann anna@example.com']);
  });

  it('takes a string that is recorded as it stands before its tidied form', async (context) => {
    const { call, ledger, pairs } = await site(context);
    const [stray, two] = ['john@example.com ', 'a@example.com, b@example.com'];
    await ledger.pinAll([
      { text: 'john@example.com', name: 'john' },
      { text: stray, name: 'stray' },
      { text: two, name: 'two' },
    ]);
    const printed = async (command, ...args) => (await call(['ledger', command, 'names', ...args])).stdout;
    expect(await printed('find', stray, ' john@example.com', two)).toBe('stray\njohn\ntwo\n');
    expect(await printed('rename', stray, 'stray2')).toBe('stray\n');
    expect(await printed('move', two, 'c@example.com')).toBe('two\n');
    expect(await printed('forget', stray)).toBe('stray2\n');
    expect(await pairs()).toEqual(['john john@example.com', 'two c@example.com']);
  });

  it('renames, and gives a retired name only with --reuse', async (context) => {
    const { call, ledger, pairs } = await site(context, { table: 'b@example.com,walter\n' });
    await ledger.pin('a@example.com', 'wchen');
    expect(await call('ledger rename names a@example.com walter')).toEqual(ok('wchen\n'));
    expect(await call('ledger rename names a@example.com wchen --force')).toEqual(
      failed(1, /NAME_TAKEN.*--reuse/),
    );
    expect(await call('ledger rename names a@example.com wchen --reuse')).toEqual(ok('walter\n'));
    expect(await call('ledger pin names --input table --reuse')).toMatchObject({ status: 0 });
    expect(await pairs()).toEqual(['walter b@example.com', 'wchen a@example.com']);
  });

  it('says how to get plain names, and changes nothing else for them', async (context) => {
    const cwd = scratch(context);
    const { stderr } = await namecodec('ledger init names --preset username -d example.com', { cwd });
    const [, cure] = stderr.match(/^namecodec: notice: .*: namecodec (.*)\n$/);
    expect(await namecodec(cure, { cwd })).toEqual(ok('plain: not set -> true\n'));
    expect(await namecodec('encode --ledger names zoë@example.com', { cwd })).toMatchObject({
      stdout: 'zoe\n',
    });
    expect(await namecodec('ledger configure names --no-plain', { cwd })).toEqual(
      ok('plain: true -> not set\n'),
    );
    expect(await namecodec('ledger init other --plain', { cwd })).toEqual(ok(''));
  });

  it('tells what new options drop, and tries them with --dry-run', async (context) => {
    const { call, ledger, cwd } = await site(context);
    await ledger.configure({ ...SITE, reserved: ['deploy'], plain: true });
    await ledger.encode('Ann@example.com');
    const change = 'ledger configure names -t legacy-user -c readable --case lower -d example.org';
    const tried = await call(`${change} --dry-run`);
    expect(tried.stderr).toMatch(
      /reserved.*"deploy"\.\n.*domains.*"example.com"\.\n.*"plain".*\n.*Nothing was changed/,
    );
    expect(await call('ledger configure names -d example.org --dry-run')).toEqual(
      failed(2, /BAD_OPTIONS.*--config/),
    );
    expect((await openLedger(join(cwd, 'names'))).config).toEqual(ledger.config);
    expect(await call(change)).toEqual(failed(0, /"deploy"/, tried.stdout));
  });

  it('pins a forbidden name only by force', async (context) => {
    const { call, pairs } = await site(context);
    expect(await call('ledger pin names john@example.com j.smith')).toEqual(failed(1, /BAD_NAME/));
    expect(await call('ledger pin names john@example.com')).toEqual(failed(2, /Give the name/));
    expect(await call('ledger pin names john@example.com j.smith --force')).toEqual(ok(''));
    expect(await pairs()).toEqual(['j.smith john@example.com']);
  });

  it.for([
    ['', 'a@example.com,ann\nb@example.com,bob\n'],
    ['', 'a@example.com\tann\n\nB@example.com\t bob \n'],
    ['', 'email;username\r\nAnn <a@example.com>;ann\r\nb@example.com;bob\r\n'],
    [' --column 2', 'ann\ta@example.com\nbob\tb@example.com\n'],
    [' --column post', 'Kennung,Post\nann,a@example.com\nbob,b@example.com\n'],
  ])('pins a table%s: %j', async ([flags, table], context) => {
    const { call, pairs } = await site(context, { table });
    expect(await call(`ledger pin names --input table${flags}`)).toMatchObject({ status: 0 });
    expect(await pairs()).toEqual(['ann a@example.com', 'bob b@example.com']);
  });

  it.for([
    [
      'a@example.com,ann\nb@example.com,ann\nc@example.com,root\n',
      1,
      /line 2: NAME_TAKEN.*\n.*line 3: BAD_NAME/,
    ],
    ['a@example.com,ann\nb@example.com\nc@example.com,\n', 1, /line 2: BAD_INPUT.*\n.*line 3: BAD_INPUT/],
    ['name,email\nann,a@example.com\n', 1, /--column 2/],
    ['a@example.com ann\nb@example.com bob\n', 2, /two columns/],
    ['17,ann\n18,bob\n', 2, /may be a header or a pin/],
  ])('pins nothing of %j', async ([table, status, complaint], context) => {
    const { call, pairs } = await site(context);
    expect(await call('ledger pin names', table)).toEqual(failed(status, complaint));
    expect(await pairs()).toEqual([]);
  });

  it('shows the options, and says what a change of them does', async (context) => {
    const { cwd, call, ledger } = await site(context);
    await ledger.encode('Ann@example.com');
    writeFileSync(join(cwd, 'site.json'), (await call('ledger configure names')).stdout);
    expect(await call('ledger configure names --config site.json -d example.org')).toEqual(
      ok('domains: ["example.com"] -> ["example.com","example.org"]\n'),
    );
    expect(await call('ledger configure names -d example.org')).toEqual(failed(2, /BAD_OPTIONS.*"case"/));
    expect(await call('encode --ledger names --config site.json a')).toEqual(failed(2, /LEDGER_MISMATCH/));
  });

  it('imports its export, also as PowerShell saves it, but not one that is cut short', async (context) => {
    const { call, ledger } = await site(context);
    await ledger.encodeAll(['ann@example.com', 'zoë\0\ud800']);
    const { stdout } = await call('ledger export names');
    expect(await call('ledger import copy', stdout.slice(0, -10))).toEqual(failed(2, /Nothing was imported/));
    expect(
      await call('ledger import copy', Buffer.from(`\ufeff${stdout.replaceAll('\n', '\r\n')}`, 'utf16le')),
    ).toEqual(ok(''));
    expect(await call('ledger export copy')).toEqual(ok(stdout));
  });

  it('upgrades, and reports the names that do not decode', async (context) => {
    const cwd = scratch(context, { list: 'sam\nj.smith\n' });
    await openLedger(join(cwd, 'old'), { domains: ['example.com'] });
    expect(await namecodec('ledger upgrade old', { cwd })).toEqual(failed(2, /give --input/));
    expect(await namecodec('ledger upgrade old -i list', { cwd })).toEqual(
      failed(1, /j.smith stays taken/, 'Upgraded: 2 entries\n'),
    );
    expect(await namecodec('ledger list old', { cwd })).toEqual(ok('sam\tsam@example.com\n'));
  });

  it("names with a plug-in's codec", async (context) => {
    const plugin = `const flip = (text) => [...text].reverse().join('');
      export default { id: 'flip', create: () => ({ encode: flip, decode: flip }) };`;
    const cwd = scratch(context, { 'flip.mjs': plugin });
    expect(await namecodec('ledger init names --no-plain --plugin flip.mjs -c flip', { cwd })).toEqual(
      ok(''),
    );
    expect(await namecodec('encode --ledger names --plugin flip.mjs sam', { cwd })).toEqual(ok('mas\n'));
    expect(await namecodec('encode --ledger names sam', { cwd })).toEqual(failed(2, /Unknown codec "flip"/));
  });
});
