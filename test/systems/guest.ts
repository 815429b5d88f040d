// A Linux guest under QEMU, for the file systems and servers that need a kernel of their own. It has no
// network device. It sees the host's /usr and this repository read-only, and can write only to /work.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { createInterface } from 'node:readline';
import { beforeAll } from 'vitest';
import { fromRoot } from '../support/scratch.js';
import { unpacked } from './support.js';

function startQemu(work) {
  const readOnly = {
    'host-usr': '/usr',
    'unpacked-usr': unpacked('usr'),
    node: dirname(realpathSync(process.execPath)),
    repository: fromRoot(''),
  };
  const share = (tag, path) => `local,mount_tag=${tag},path=${path},security_model=none,multidevs=remap`;
  // QEMU would run for ever if the tests were killed.
  return spawn('setpriv', [
    ...['--pdeathsig', 'KILL', 'qemu-system-x86_64'],
    ...'-accel tcg -m 2048 -nic none -nodefaults -no-reboot -display none -serial stdio'.split(' '),
    ...['-kernel', unpacked('vmlinuz'), '-initrd', unpacked('initramfs.cpio')],
    // The check of the timer fails at random on a busy host.
    ...['-append', 'console=ttyS0 loglevel=3 panic=-1 no_timer_check mitigations=off'],
    ...Object.entries(readOnly).flatMap(([tag, path]) => ['-virtfs', `${share(tag, path)},readonly=on`]),
    ...['-virtfs', share('work', work)],
  ]);
}

async function bootGuest() {
  const work = mkdtempSync(join(tmpdir(), 'namecodec-guest-'));
  const qemu = startQemu(work);
  const ended = once(qemu, 'close');
  const lines = createInterface({ input: qemu.stdout })[Symbol.asyncIterator]();
  let log = '';
  qemu.stderr.on('data', (chunk) => {
    log += chunk;
  });
  // A guest that has ended is reported by `nextStatus`, with its log.
  qemu.stdin.on('error', () => undefined);

  async function nextStatus() {
    for (let line = await lines.next(); !line.done; line = await lines.next()) {
      const status = /@status (\d+)/.exec(line.value)?.[1];
      if (status) return Number(status);
      log += `${line.value}\n`;
    }
    throw new Error(`The guest has ended:\n${log}`);
  }

  let scripts = 0;
  /** Runs a script of Bash, and gives its exit status and its output. */
  async function run(script) {
    const number = scripts++;
    writeFileSync(join(work, `${number}.sh`), script);
    qemu.stdin.write(`${number}\n`);
    const status = await nextStatus();
    const read = (extension) => readFileSync(join(work, `${number}.${extension}`), 'utf8');
    return { status, stdout: read('out'), stderr: read('err') };
  }

  /** The standard output of a script that must succeed. */
  async function outputOf(script) {
    const { status, stdout, stderr } = await run(script);
    if (status !== 0) throw new Error(`${script}\nended with ${status}:\n${stdout}${stderr}${log}`);
    return stdout;
  }

  let inputs = 0;
  /** Writes a file for the guest to read, and gives its path there. */
  function put(content) {
    const name = `input-${inputs++}`;
    writeFileSync(join(work, name), content);
    return `/work/${name}`;
  }

  /** Runs a program of the folder `guest`, which takes JSON and gives JSON. */
  const call = async (program, input) =>
    JSON.parse(
      await outputOf(`node /repository/test/systems/guest/${program} <${put(JSON.stringify(input))}`),
    );

  async function stop() {
    qemu.kill('SIGKILL');
    await ended;
    rmSync(work, { recursive: true });
  }

  await nextStatus().catch((error) => stop().then(() => Promise.reject(error)));
  return { run, outputOf, put, call, stop };
}

/** A guest that runs for as long as the tests of the calling file. */
export function useGuest() {
  const guest = {};
  beforeAll(async () => Object.assign(guest, await bootGuest()).stop);
  return guest;
}
