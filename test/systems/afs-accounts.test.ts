// Accounts and home volumes in a cell of OpenAFS.
import { beforeAll, expect, it } from 'vitest';
import { createEncoder } from '../../src/index.js';
import { accountNames, expectAdded } from './accounts.js';
import { useGuest } from './guest.js';
import { linesOf } from './support.js';
import { mountVolume } from './volumes.js';

const guest = useGuest();
beforeAll(() => mountVolume(guest, 'OpenAFS'));

const createUsers = (names) =>
  guest.run(`xargs -a ${guest.put(names.join('\n'))} -n 500 pts createuser -noauth -name`);
const createVolume = (name) => guest.run(`vos create afs a user.${name} -noauth`);

async function listEntries() {
  const [_heading, ...rows] = linesOf(await guest.outputOf('pts listentries -users -groups -noauth'));
  return rows.map((row) => row.split(' ')[0]);
}

it('pts accepts the names of afs-user', async () => {
  expect((await createUsers(['sam@example.org'])).stderr).toContain('unable to create user');
  expect((await createUsers(['Taken', 'taken'])).stderr).toContain('already exists');

  const held = await listEntries();
  const names = accountNames('afs-user', { held: held.filter((name) => name !== 'taken'), count: 1000 });
  expect(await createUsers(names)).toMatchObject({ status: 0, stderr: '' });
  expectAdded(await listEntries(), { held, names });
});

it('vos makes a home volume for the longest name of afs-user, and for none longer', async () => {
  const name = createEncoder({ target: 'afs-user' }).encode('alexandra.montgom');
  expect(await createVolume(name)).toMatchObject({ status: 0 });
  expect((await createVolume(`${name}e`)).stderr).toContain('exceeds the size limit');
});

it.each(['readonly', 'backup'])('vos refuses user.%s, which the option reserved avoids', async (word) => {
  expect((await createVolume(word)).stderr).toContain('Illegal volume name');
  const { encode } = createEncoder({ target: 'afs-user', reserved: ['readonly'] });
  expect(await createVolume(encode(word))).toMatchObject({ status: 0 });
});
