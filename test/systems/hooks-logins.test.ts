// The login hooks of examples/, each called by its host.
import { describe, expect, it } from 'vitest';
import { freePort } from '../support/postgres.js';
import { MIRA, PROJECT, STAFF, STRANGERS, startSite } from './hooks/site.js';

/** Asks what every hook must do. `logIn` gives the account that a login enters, or undefined. */
async function expectRightLogins(site, logIn) {
  for (const [address, name] of Object.entries(STAFF)) expect(await logIn(address)).toBe(name);
  expect(await logIn('Mira.Holt@Example.COM')).toBe('mira-holt');
  expect(await logIn('JÜRGEN.MÜLLER@example.com')).toBe('jurgen-muller');
  for (const login of STRANGERS) expect([login, await logIn(login)]).toEqual([login, undefined]);

  await site.withoutLedger(async () => expect(await logIn(MIRA)).toBeUndefined());
  expect(await logIn(MIRA)).toBe('mira-holt');

  await site.outputOf('namecodec ledger move /var/lib/names kim@example.com kim.berg@example.com');
  expect(await logIn('kim@example.com')).toBeUndefined();
  expect(await logIn('kim.berg@example.com')).toBe('kim');
}

it('sshd lets a certificate into the account of its address, and no other', async (context) => {
  const site = await startSite(context);
  const port = await freePort();
  await site.write('/etc/ssh/sshd_config', [
    `Include ${PROJECT}/examples/sshd.conf`,
    `ListenAddress 127.0.0.1:${port}`,
    'HostKey /root/host',
    'UsePAM yes',
  ]);
  await site.outputOf(`
    useradd --system sshd
    useradd --system namecodec
    for key in host user /etc/ssh/user_ca; do ssh-keygen -q -t ed25519 -N '' -f $key; done`);
  await site.serve('/usr/sbin/sshd -D -e', 'Server listening');

  async function enters(account, principals) {
    await site.outputOf('ssh-keygen -q -s /etc/ssh/user_ca -I test -n "$1" user.pub', principals);
    const ssh = `ssh -F none -o BatchMode=yes -o StrictHostKeyChecking=accept-new -i user -p ${port}`;
    const { stdout, stderr } = await site.run(`${ssh} -l "$1" 127.0.0.1 id -un`, account);
    if (stdout !== `${account}\n`) expect(stderr).toContain('Permission denied');
    return stdout !== '';
  }
  // Here the client chooses the account, so it tries each.
  async function logIn(principals) {
    const entered = [];
    for (const account of [...Object.values(STAFF), 'deploy'])
      if (await enters(account, principals)) entered.push(account);
    return entered.join() || undefined;
  }

  expect(await logIn(`staff,eve@example.org,${MIRA}`)).toBe('mira-holt');
  await expectRightLogins(site, logIn);
  await site.hangLedger();
  expect(await enters('mira-holt', MIRA)).toBe(false);
});

it('Open OnDemand gets the account of a login as the first line, or no line', async (context) => {
  const site = await startSite(context, [...Object.keys(STAFF), 'ann+lab@example.com', 'bo%41@example.com']);
  // As mod_ood_proxy does: through a shell, as the web server's user, with no regard to the exit status.
  async function map(argument) {
    const call = `setpriv --reuid www-data --regid www-data --clear-groups sh -c "$1"`;
    const { stdout } = await site.run(`cd /; ${call}`, `/usr/local/sbin/ondemand-user-map '${argument}'`);
    return stdout.split('\n')[0] || undefined;
  }
  // Apache's `r:escape` writes what a form does.
  const logIn = (login) => map(new URLSearchParams({ '': login }).toString().slice(1));

  expect(await logIn('ann+lab@example.com')).toBe('ann-lab');
  expect(await logIn('bo%41@example.com')).toBe('bo-41');
  for (const login of [
    'ann lab@example.com',
    '%6bim@example.com',
    '\\x6bim@example.com',
    `${MIRA}\0x`,
    `${MIRA}\n`,
    '',
  ])
    expect([login, await logIn(login)]).toEqual([login, undefined]);
  expect(await map('\\x6bim%40example.com')).toBeUndefined();
  await expectRightLogins(site, logIn);
  await site.hangLedger();
  expect(await logIn(MIRA)).toBeUndefined();
});

describe('JupyterHub', () => {
  const TOKEN = 'token-of-the-administrator';

  async function startHub(context, settings = 'AUTHENTICATOR=DummyAuthenticator') {
    const site = await startSite(context);
    const url = `http://127.0.0.1:${await freePort()}`;
    await site.serve(
      `export PYTHONPATH=${PROJECT}/examples ${settings} HUB_URL=${url} HUB_TOKEN=${TOKEN}
      jupyterhub -f ${PROJECT}/test/systems/hooks/jupyterhub_config.py`,
      'JupyterHub is now running',
    );
    const post = (path, body) =>
      fetch(`${url}/hub/api/${path}`, {
        method: 'POST',
        headers: { authorization: `token ${TOKEN}` },
        body: JSON.stringify(body),
      });
    async function logIn(username) {
      const body = new URLSearchParams({ username, password: '' });
      const { status, headers } = await fetch(`${url}/hub/login`, {
        method: 'POST',
        body,
        redirect: 'manual',
      });
      // A refusal shows the form again.
      if (status === 200) return undefined;
      expect(status).toBe(302);
      const cookie = headers.getSetCookie().map((line) => line.split(';')[0]);
      const user = await fetch(`${url}/hub/api/user`, {
        headers: { cookie: cookie.join('; '), referer: `${url}/hub/` },
      });
      return (await user.json()).name;
    }
    const helper = () => site.outputOf('pgrep --exact --newest node');
    return { site, post, logIn, helper };
  }

  it.for(['DummyAuthenticator', 'NormalizingAuthenticator'])(
    'with %s, names the user after the address',
    async (authenticator, context) => {
      const { site, logIn } = await startHub(context, `AUTHENTICATOR=${authenticator}`);
      await expectRightLogins(site, logIn);
    },
  );

  it('names newcomers if it is told to, but not into an account that was made by hand', async (context) => {
    const { site, logIn } = await startHub(context, 'AUTHENTICATOR=DummyAuthenticator NAMES_NEWCOMERS=1');
    await site.outputOf('useradd ci');
    expect(await logIn('ann.lee@example.com')).toBe('ann-lee');
    for (const login of ['ann-lee', 'ci@example.com']) expect(await logIn(login)).toBeUndefined();
    await site.withoutLedger(async () => {
      for (const login of [MIRA, 'bo@example.com']) expect(await logIn(login)).toBeUndefined();
    });
  });

  it('takes both names and addresses in its API', async (context) => {
    const { post } = await startHub(context);
    const made = await post('users', { usernames: ['Kim@example.com'] });
    expect(await made.json()).toMatchObject([{ name: 'kim' }]);
    const group = await post('groups/lab', { users: ['mira-holt', 'kim@example.com'] });
    expect((await group.json()).users.sort()).toEqual(['kim', 'mira-holt']);
    expect((await post('users', { usernames: ['eve@example.org'] })).status).toBe(400);
  });

  it('keeps one process, which no login puts out of step', async (context) => {
    const { logIn, post, helper } = await startHub(context);
    expect(await logIn('a')).toBeUndefined();
    const first = await helper();
    // The login form takes control characters out, and the API does not.
    for (const end of ['\0', '\n', '\r', '\u2028', '\ud800', 'x'.repeat(500_000)]) {
      expect((await post('users', { usernames: [`${MIRA}${end}${MIRA}`] })).status).toBe(400);
      expect(await logIn('kim@example.com')).toBe('kim');
    }
    expect(await helper()).toBe(first);
  });

  it('replaces a process that has died, and one that hangs', async (context) => {
    const { site, logIn, helper } = await startHub(context);
    await logIn(MIRA);
    await site.outputOf(
      'kill -KILL $1; until grep -qx Threads:.1 /proc/$1/status; do sleep 0.1; done',
      (await helper()).trim(),
    );
    expect(await logIn(MIRA)).toBe('mira-holt');

    await site.outputOf('kill -STOP $1', await helper());
    expect(await logIn(MIRA)).toBeUndefined();
    expect(await logIn('kim@example.com')).toBe('kim');
  });
});
