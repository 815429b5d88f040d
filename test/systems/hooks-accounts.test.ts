// The two ways of examples/ to make a list's accounts.
import { describe, expect, it } from 'vitest';
import { PROJECT, STAFF, startMachine } from './hooks/site.js';

const PLAY = `ansible-playbook -i hosts -e list=/root/staff.csv ${PROJECT}/examples/make-accounts.yml`;

const HERE = 'here ansible_connection=local ansible_python_interpreter=/usr/bin/python3';
const refusal = (words) => ({ succeeded: false, said: expect.stringContaining(words) });

async function start(context, command) {
  const machine = await startMachine(context);
  await machine.write('hosts', [HERE]);
  return {
    ...machine,
    async make(addresses) {
      await machine.write('staff.csv', ['Room,Email', ...addresses.map((address) => `12,${address}`)]);
      // Ansible refuses streams that do not block.
      const { status, stdout } = await machine.run(`set -o pipefail; : | ${command} 2>&1 | cat`);
      return { succeeded: status === 0, said: stdout };
    },
    members: async () =>
      (await machine.outputOf('getent group ledger-users | cut -d : -f 4')).match(/[^,\n]+/g)?.sort() ?? [],
  };
}

describe.for([
  ['useradd', 'make-accounts staff.csv'],
  ['Ansible', PLAY],
])('%s', ([, command]) => {
  it('makes the accounts of a list once, and gives nobody the name of an account or group', async (context) => {
    const { make, members, outputOf } = await start(context, command);
    expect(await make(Object.keys(STAFF))).toMatchObject({ succeeded: true });
    expect(await members()).toEqual(Object.values(STAFF).sort());

    await outputOf('useradd deploy; groupadd lab');
    const newcomers = ['deploy@example.com', 'lab@example.com'];
    expect(await make([...Object.keys(STAFF), ...newcomers])).toMatchObject({ succeeded: true });
    expect(await members()).toEqual([...Object.values(STAFF), 'deploy2', 'lab2'].sort());
    expect((await outputOf('ls /home')).trim().split('\n').sort()).toEqual(await members());
  });

  it('adopts an account that was made by hand only once it is put in the group', async (context) => {
    const { make, members, outputOf } = await start(context, command);
    await outputOf('namecodec encode --ledger /var/lib/names deploy@example.com; useradd deploy');
    expect(await make(['deploy@example.com'])).toEqual({
      succeeded: false,
      said: expect.stringMatching(/'deploy' already exists|deploy exists, and/),
    });
    expect(await members()).toEqual([]);

    await outputOf('usermod -aG ledger-users deploy');
    expect(await make(['deploy@example.com'])).toMatchObject({ succeeded: true });
  });

  it('makes nothing from a list with a slip, nor without the ledger', async (context) => {
    const { make, members, withoutLedger } = await start(context, command);
    expect(await make(['kim@example.com', 'ann@example'])).toEqual(refusal('BAD_INPUT'));
    await withoutLedger(async () => expect(await make(['kim@example.com'])).toEqual(refusal('NO_LEDGER')));
    expect(await members()).toEqual([]);
  });
});

it('Ansible gives no name while a host cannot say which are taken', async (context) => {
  const { make, write, outputOf } = await start(context, PLAY);
  await write('hosts', [HERE, 'away ansible_ssh_executable=/usr/bin/false']);
  expect(await make(['kim@example.com'])).toEqual(refusal('[away]'));
  expect(await outputOf('namecodec ledger list /var/lib/names')).toBe('');
});
