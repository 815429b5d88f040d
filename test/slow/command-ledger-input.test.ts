// What `encode` and `ledger pin` pass from their input to a ledger.
import { readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { presets } from '../../src/index.js';
import { initLedger, openLedger } from '../../src/node.js';
import { namecodec } from '../support/programs.js';
import { scratch } from '../support/scratch.js';
import { cell, row, rows, workbook } from '../support/workbooks.js';

const SITE = { ...presets.username, domains: ['example.com'] };
const refusal = (advice) => ({ status: 2, stdout: '', stderr: expect.stringMatching(advice) });

async function site(context, options = SITE) {
  const cwd = scratch(context);
  const ledger = await initLedger(join(cwd, 'names'), options);
  return { cwd, ledger, call: (args, input) => namecodec(args, { cwd, input }) };
}

describe.concurrent('a wish', () => {
  it('names a new string, and no known one', async (context) => {
    const { call } = await site(context);
    const nameOf = async (args) => (await call(`encode --ledger names --like ${args}`)).stdout;
    expect(await nameOf('mholt mira.holt@example.com')).toBe('mholt\n');
    expect(await nameOf('mholt max.holt@example.com')).toBe('mholt2\n');
    expect(await nameOf('other max.holt@example.com')).toBe('mholt2\n');
  });

  it('for an id needs no notice', async (context) => {
    const { call } = await site(context);
    expect(await call('encode --ledger names --like Ann 5f7c')).toEqual({
      status: 0,
      stdout: 'ann\n',
      stderr: '',
    });
  });

  it("comes from a row's cell, unless that is empty", async (context) => {
    const { call } = await site(context);
    const table = 'Name,Email\nİsmail Arılık,a@example.com\n,bob@example.com\nNobody,\n';
    expect(await call('encode --ledger names --like-column name --pairs', table)).toMatchObject({
      status: 0,
      stdout: 'a@example.com\tismail-arilik\nbob@example.com\tbob\n',
    });
  });

  it.for([
    ['has shifted', 'Email,Name\na@example.com,Lee, Ann\nb@example.com,Bob\n'],
    [
      'was never calculated',
      workbook({ Staff: rows(['Email', 'Name']) + row(2, cell('a@example.com'), '<c><f>C2</f></c>') }),
    ],
  ])('fails the row where its cell %s', async ([, table], context) => {
    const { call, ledger } = await site(context);
    const { status, stderr } = await call('encode --ledger names --like-column 2', table);
    expect([status, stderr]).toEqual([1, expect.stringContaining('line 2: BAD_INPUT')]);
    expect(await ledger.find('a@example.com')).toBeUndefined();
  });

  it.for([
    ['--like x a@example.com', /--like needs --ledger/],
    ['--like x --ledger new a@example.com', /NO_LEDGER.*ledger init new --plain/],
    ['--like x --ledger old a@example.com', /NEEDS_UPGRADE/],
    ['--like x --ledger names a@example.com b@example.com', /for one string/],
    ['--like x --ledger names', /for one string/],
    ['--like x --like-column 1 --ledger names', /cannot be used with/],
    ['--like-column name --ledger names a@example.com', /needs a table/],
    ['--like-column wish --ledger names', /no column "wish".*1 "Name", 2 "Email".*--like-column/],
  ])('is refused in %s', async ([args, advice], context) => {
    const { call, cwd, ledger } = await site(context);
    await openLedger(join(cwd, 'old'), {});
    expect(await call(`encode ${args}`, 'Name,Email\nAnn,a@example.com\n')).toEqual(refusal(advice));
    expect([readdirSync(cwd), await ledger.find('a@example.com')]).toEqual([['names', 'old'], undefined]);
  });
});

it.concurrent('the config of a plain ledger serves wherever a ledger does', async (context) => {
  const { call, cwd, ledger } = await site(context, { ...SITE, plain: true });
  writeFileSync(join(cwd, 'site.json'), JSON.stringify(ledger.config));
  expect((await call('encode --config site.json --ledger names jürgen@example.com')).stdout).toBe('jurgen\n');
  const { stdout, stderr } = await call('config --config site.json --reserved Deploy');
  expect([JSON.parse(stdout).plain, stderr]).toEqual([true, expect.stringContaining('protects nothing')]);
  expect(await call('encode --config site.json --ledger new a')).toEqual(refusal(/NO_LEDGER.*ledger init/));
  expect(await call('encode --config site.json a')).toEqual(refusal(/BAD_OPTIONS.*ledger/));
});

it.concurrent('ledger pin takes the table that encode writes', async (context) => {
  const { call, ledger } = await site(context);
  const { stdout } = await call('encode --prefix u', 'username;Email\nold;ann@example.com\n');
  expect(await call('ledger pin names', stdout)).toEqual(refusal(/--name-column/));
  expect((await call('ledger pin names --name-column username_2', stdout)).status).toBe(0);
  expect(await ledger.find('ann@example.com')).toBe('uann--example-com');
});

it.concurrent('the advice for two spellings in a ledger makes them one person', async (context) => {
  const { call } = await site(context, { domains: ['example.com'] });
  const both = 'encode --ledger names sam@example.com Sam@example.com';
  expect((await call(both)).stderr).toMatch(/"ledger forget".*--case lower.*"ledger configure"/);
  await call('ledger forget names Sam@example.com');
  await call('ledger configure names --domain example.com --case lower');
  expect(await call(both)).toEqual({ status: 0, stdout: 'sam\nsam\n', stderr: '' });
});
