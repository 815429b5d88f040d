// A scratch machine that is set up as docs/hooks.md says, with the files of examples/ installed.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { outputOf, run } from '../../support/programs.js';
import { fromRoot, scratch } from '../../support/scratch.js';
import { unpacked } from '../support.js';

export const PROJECT = '/usr/local/lib/namecodec';
export const MIRA = 'mira.holt@example.com';

/** The addresses that have accounts, and their names. */
export const STAFF = {
  [MIRA]: 'mira-holt',
  'kim@example.com': 'kim',
  'jürgen.müller@example.com': 'jurgen-muller',
};

/** Logins that get no account, although most would get somebody's from a careless hook. */
export const STRANGERS = [
  'eve@example.org',
  'mira-holt',
  'deploy',
  'deploy@example.com',
  '\u212aim@example.com',
  `Eve <${MIRA}>`,
  `\u200b${MIRA}`,
  `\ufeff${MIRA}`,
  `eve@example.org\n${MIRA}`,
  '--help',
];

const ENV = { PATH: '/usr/local/sbin:/usr/local/bin:/usr/sbin:/usr/bin', HOME: '/root', LANG: 'C.UTF-8' };

/** Waits until a server says that it is ready. Fails, with all that it said, if it ends first. */
function untilSays(child, words) {
  let said = '';
  return new Promise((resolve, reject) => {
    for (const stream of [child.stdout, child.stderr]) {
      stream.on('data', (chunk) => {
        said += chunk;
        if (said.includes(words)) resolve();
      });
    }
    child.on('close', () => reject(new Error(`${child.spawnargs.join(' ')} ended:\n${said}`)));
  });
}

/** A machine with an empty ledger, and no account but Debian's own. */
export async function startMachine(context) {
  unpacked('usr/sbin/sshd');
  const root = scratch(context);
  const script = [fromRoot('test/systems/hooks/enter'), root, fromRoot(''), process.execPath];
  const keeper = spawn('unshare', ['--mount', '--pid', '--fork', '--kill-child', ...script]);
  const ended = once(keeper, 'close');
  context.onTestFinished(async () => {
    keeper.stdin.end();
    await ended;
  });
  await untilSays(keeper, 'ready\n');

  // Outside these namespaces the root is empty, so no command can reach the host's accounts.
  const spaces = [`--mount=/proc/${keeper.pid}/ns/mnt`, `--pid=/proc/${keeper.pid}/ns/pid_for_children`];
  const inside = (command, args = []) => [
    'nsenter',
    [...spaces, 'chroot', root, 'bash', '-ec', `cd /root; ${command}`, 'bash', ...args],
    { env: ENV },
  ];
  const machine = {
    run: (command, ...args) => run(...inside(command, args)),
    outputOf: (command, ...args) => outputOf(...inside(command, args)),
    serve: (command, ready) => untilSays(spawn(...inside(command)), ready),
    write: (path, lines) => machine.outputOf(`printf '%s\\n' "$@" > ${path}`, ...lines),
    // Whoever opens a named pipe waits for a writer.
    hangLedger: () => machine.outputOf('cd /var/lib/names; rm ledger.json; mkfifo ledger.json'),
    async withoutLedger(action) {
      await machine.outputOf('mv /var/lib/names /var/lib/away');
      await action();
      // This fails if a hook has started a new ledger.
      await machine.outputOf('mv --no-target-directory /var/lib/away /var/lib/names');
    },
  };
  await machine.outputOf(
    'namecodec ledger init /var/lib/names --plain --preset username --domain example.com',
  );
  return machine;
}

/** A machine where `staff` have accounts. The ledger also gave the name `deploy`, but that account was made by hand. */
export async function startSite(context, staff = Object.keys(STAFF)) {
  const machine = await startMachine(context);
  await machine.write('staff.txt', staff);
  await machine.outputOf(`
    make-accounts staff.txt
    namecodec encode --ledger /var/lib/names deploy@example.com | xargs useradd`);
  return machine;
}
