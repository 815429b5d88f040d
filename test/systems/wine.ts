// Node for Windows, in a Wine prefix of its own.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { closeSync, mkdtempSync, openSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { beforeAll } from 'vitest';
import { unpacked } from './support.js';

/** Wine's drive Z: is the host's root. */
export const onDriveZ = (path) => `Z:${path.replaceAll('/', '\\')}`;

async function startWine() {
  const home = mkdtempSync(join(tmpdir(), 'namecodec-wine-'));
  const env = {
    PATH: process.env.PATH,
    HOME: home,
    LC_ALL: 'C.UTF-8',
    WINEDEBUG: '-all',
    // Wine would otherwise offer to download .NET and a browser.
    WINEDLLOVERRIDES: 'mscoree,mshtml=',
  };

  /** The standard streams are files, because Node gets EBADF from Wine's pipes. */
  async function run(program, args, { input = '', cwd = home } = {}) {
    const streams = mkdtempSync(join(home, 'streams-'));
    const [stdin, stdout, stderr] = ['in', 'out', 'err'].map((name) => join(streams, name));
    writeFileSync(stdin, input);
    const stdio = [openSync(stdin, 'r'), openSync(stdout, 'w'), openSync(stderr, 'w')];
    const [status] = await once(spawn(program, args, { cwd, env, stdio }), 'close');
    for (const file of stdio) closeSync(file);
    return { status, stdout: readFileSync(stdout, 'utf8'), stderr: readFileSync(stderr, 'utf8') };
  }

  async function stop() {
    await run('wineserver', ['--kill']);
    await run('wineserver', ['--wait']);
    rmSync(home, { recursive: true });
  }

  // Node refuses to start on Windows 7, which is Wine's default.
  const { status, stderr } = await run('wine', ['winecfg', '-v', 'win10']);
  if (status !== 0) throw new Error(`Wine ended with ${status}:\n${stderr}`);
  return {
    /** The host's path of the drive C:. */
    driveC: join(home, '.wine/drive_c'),
    node: (args, options) => run('wine', [unpacked('node.exe'), ...args], options),
    stop,
  };
}

/** A Wine that runs for as long as the tests of the calling file. */
export function useWine() {
  const wine = {};
  beforeAll(async () => Object.assign(wine, await startWine()).stop);
  return wine;
}
