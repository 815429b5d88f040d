// The command on long lists, beside a script that only streams them. Run: npm run bench:command -- [LIST]
import { spawnSync } from 'node:child_process';
import { appendFileSync, closeSync, mkdtempSync, openSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { dist } from './library.js';
import { addresses, readList } from './samples.js';

const MILLION = 1_000_000;
const BASELINE = `
  let held = '';
  for await (const chunk of process.stdin.setEncoding('utf8')) {
    const lines = (held + chunk).split('\\n');
    held = lines.pop();
    process.stdout.write(lines.map(encodeURIComponent).join('\\n') + '\\n');
  }`;
// On Linux `maxRSS` also counts what this process had when it forked, so the peak is read from /proc.
const REPORT_MEMORY = `data:text/javascript,import fs from 'node:fs';
  process.on('exit', () => fs.writeSync(3, /VmHWM:\\s*(\\d+)/.exec(fs.readFileSync('/proc/self/status', 'utf8'))[1]));`;

function run(args: readonly string[], input: string): { seconds: number; megabytes: number } {
  const file = openSync(input, 'r');
  const start = performance.now();
  const { output, status } = spawnSync(process.execPath, ['--import', REPORT_MEMORY, ...args], {
    stdio: [file, 'ignore', 'ignore', 'pipe'],
  });
  const seconds = (performance.now() - start) / 1000;
  closeSync(file);
  if (status !== 0 && status !== 1) throw new Error(`The run ended with ${status}.`);
  return { seconds, megabytes: (Number(String(output[3])) * 1024) / MILLION };
}

function report(label: string, args: readonly string[], input: string, runs: number): void {
  const results = Array.from({ length: runs }, () => run(args, input)).sort((a, b) => a.seconds - b.seconds);
  const peak = Math.max(...results.map(({ megabytes }) => megabytes));
  console.log(`| ${label} | ${results[runs >> 1]?.seconds.toFixed(2)} | ${peak.toFixed(0)} |`);
}

const folder = mkdtempSync(join(tmpdir(), 'namecodec-bench-'));
try {
  const file = join(folder, 'input');
  const encode = [fileURLToPath(dist('cli.js')), 'encode'];
  const given = process.argv[2] ? readList(process.argv[2]) : addresses(MILLION);
  const list = Array.from({ length: MILLION }, (_, index) => given[index % given.length]);
  const lines = `${list.join('\n')}\n`;
  console.log('| Run | Seconds | Peak MB |\n|---|---|---|');
  writeFileSync(file, lines);
  report(
    '`encodeURIComponent` script, 1 million lines',
    ['--input-type=module', '--eval', BASELINE],
    file,
    5,
  );
  report('`namecodec encode`, 1 million lines', encode, file, 5);
  for (let copy = 1; copy < 10; copy++) appendFileSync(file, lines);
  report('`namecodec encode`, 10 million lines', encode, file, 1);
  writeFileSync(file, `id,email\n${list.map((address, id) => `${id},${address}\n`).join('')}`);
  report('`namecodec encode --column`, 1 million rows', [...encode, '--column', 'email'], file, 1);
  writeFileSync(file, `id,email\n1,"${'a'.repeat(300 * MILLION)}"\n2,sam@example.com\n`);
  report('A line of 300 MB', encode, file, 1);
  report('A cell of 300 MB', [...encode, '--column', 'email'], file, 1);
} finally {
  rmSync(folder, { recursive: true });
}
