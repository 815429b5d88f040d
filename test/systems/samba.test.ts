// Active Directory as Samba keeps it. No server runs: users go straight into a new domain's database, through
// the modules that enforce its rules.
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { outputOf, run } from '../support/programs.js';
import { scratch } from '../support/scratch.js';
import { accountNames, expectAdded } from './accounts.js';

async function provision(folder) {
  await outputOf('samba-tool', [
    ...['domain', 'provision', `--targetdir=${folder}`, '--configfile=/dev/null', '--server-role=dc'],
    ...['--realm=ad.example.com', '--domain=example', '--host-name=dc', '--host-ip=127.0.0.1'],
    '--option=interfaces=lo',
  ]);
  const url = ['--url', join(folder, 'private/sam.ldb')];
  const entry = (name) =>
    `dn: CN=${name},CN=Users,DC=ad,DC=example,DC=com\nobjectClass: user\nsAMAccountName: ${name}\n`;
  return {
    add: (names) => run('ldbadd', url, { input: names.map(entry).join('\n') }),
    async list() {
      const found = await outputOf('ldbsearch', [...url, '(sAMAccountName=*)', 'sAMAccountName']);
      return found.match(/(?<=^sAMAccountName: ).*/gm);
    },
  };
}

it("Samba's directory accepts the names of ad-user", async (context) => {
  const { add, list } = await provision(scratch(context));
  const held = await list();
  for (const name of ['administrators', 'guests', 'replicator', 'dnsadmins', 'dnsupdateproxy'])
    expect((await add([name])).stderr).toMatch(/already exists|already in use/i);

  const names = accountNames('ad-user', { held, count: 1000 });
  expect(await add(names)).toMatchObject({ status: 0, stderr: '' });
  expectAdded(await list(), { held, names });
});
