// Times a Node process, and reads its peak memory.
import { spawnSync } from 'node:child_process';
import { closeSync, openSync } from 'node:fs';
import { devNull } from 'node:os';

// On Linux `maxRSS` also counts what this process had when it forked, so the peak is read from /proc.
const REPORT_MEMORY = `data:text/javascript,import fs from 'node:fs';
  process.on('exit', () => fs.writeSync(3, /VmHWM:\\s*(\\d+)/.exec(fs.readFileSync('/proc/self/status', 'utf8'))[1]));`;

export interface Run {
  readonly status: number | null;
  readonly seconds: number;
  readonly megabytes: number;
}

/** `input` and `output` are the files of its standard streams. */
export function runNode(args: readonly string[], input: string, output = devNull): Run {
  const files = [openSync(input, 'r'), openSync(output, 'w')];
  const start = performance.now();
  const run = spawnSync(process.execPath, ['--import', REPORT_MEMORY, ...args], {
    stdio: [...files, 'ignore', 'pipe'],
  });
  const seconds = (performance.now() - start) / 1000;
  files.forEach(closeSync);
  return { status: run.status, seconds, megabytes: (Number(String(run.output[3])) * 1024) / 1e6 };
}
