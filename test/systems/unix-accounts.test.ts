// Accounts in a scratch prefix, beside the users and groups that every Debian system has.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { outputOf, run } from '../support/programs.js';
import { scratch } from '../support/scratch.js';
import { accountNames, expectAdded } from './accounts.js';
import { unpacked } from './support.js';

function makePrefix(context) {
  const master = (file) => readFileSync(`/usr/share/base-passwd/${file}.master`, 'utf8');
  const prefix = scratch(context, {
    'etc/passwd': `${master('passwd')}systemd-network:*:998:998::/:/bin/false\n`,
    'etc/group': `${master('group')}systemd-network:*:998:\nssh_keys:*:997:\n`,
  });
  const list = (file) => readFileSync(join(prefix, 'etc', file), 'utf8').match(/^[^:\n]+/gm);
  return { prefix, list, users: list('passwd'), groups: list('group') };
}

it.for(['unix-user', 'linux-user'])('useradd accepts the names of %s', async (target, context) => {
  const { prefix, list, users, groups } = makePrefix(context);
  const useradd = (name) => run('useradd', ['--prefix', prefix, '--no-log-init', '--user-group', '--', name]);
  expect((await useradd('sudo')).stderr).toContain('group sudo exists');
  expect((await useradd('Foo: Bar')).stderr).toContain('invalid user name');

  const names = accountNames(target, { held: [...users, ...groups], count: 200 });
  for (const name of names) expect(await useradd(name)).toMatchObject({ status: 0, stderr: '' });
  expectAdded(list('passwd'), { held: users, names });
  expectAdded(list('group'), { held: groups, names });
});

it('systemd-sysusers accepts the names of systemd-user', async (context) => {
  const { prefix, list, users, groups } = makePrefix(context);
  const sysusers = (names) => [
    unpacked('usr/bin/systemd-sysusers'),
    ['--root', prefix, '-'],
    { input: ['r - 1000-59999', ...names.map((name) => `u ${name}`)].join('\n') },
  ];
  for (const name of ['john.smith', 'a'.repeat(32)])
    expect((await run(...sysusers([name]))).stderr).toContain('is not a valid user or group name');

  const names = accountNames('systemd-user', { held: [...users, ...groups], count: 2000 });
  await outputOf(...sysusers(names));
  expectAdded(list('passwd'), { held: users, names });
  expectAdded(list('group'), { held: groups, names });
});
