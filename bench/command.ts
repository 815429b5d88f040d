// The command on long lists, beside a script that only streams them and, if given, another build's cli.js.
// Run: npm run bench:command -- [LIST [OTHER-CLI]]
import { appendFileSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { devNull, tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { rows, workbook } from '../test/support/workbooks.js';
import { dist } from './library.js';
import { type Run, runNode } from './process.js';
import { addresses, readList } from './samples.js';

const MILLION = 1_000_000;
const WORKBOOK_ROWS = 400_000;
const DISPLAY_NAMES = ['Ann Lee', '"Lee, Ann"', "Seán O'Neil", 'Ann B. Lee-Roe'];
const BASELINE = `
  let held = '';
  for await (const chunk of process.stdin.setEncoding('utf8')) {
    const lines = (held + chunk).split('\\n');
    held = lines.pop();
    process.stdout.write(lines.map(encodeURIComponent).join('\\n') + '\\n');
  }`;

function run(args: readonly string[], input: string): Run {
  const result = runNode(args, input);
  if (result.status !== 0 && result.status !== 1) throw new Error(`The run ended with ${result.status}.`);
  return result;
}

/** Runs the programs in turns, so that a slow minute of the machine hits them alike. */
function report(programs: Readonly<Record<string, readonly string[]>>, input: string, runs: number): void {
  const rounds = Array.from({ length: runs }, () => Object.values(programs).map((args) => run(args, input)));
  for (const [index, label] of Object.keys(programs).entries()) {
    const results = rounds.flatMap((round) => round[index] ?? []).sort((a, b) => a.seconds - b.seconds);
    const peak = Math.max(...results.map(({ megabytes }) => megabytes));
    console.log(`| ${label} | ${results[runs >> 1]?.seconds.toFixed(2)} | ${peak.toFixed(0)} |`);
  }
}

const [listFile, otherCli] = process.argv.slice(2);
const encode = [fileURLToPath(dist('cli.js')), 'encode'];
const given = listFile ? readList(listFile) : addresses(MILLION);
const list = Array.from({ length: MILLION }, (_, index) => given[index % given.length]);
const folder = mkdtempSync(join(tmpdir(), 'namecodec-bench-'));
const file = join(folder, 'input');
try {
  console.log('| Run | Seconds | Peak MB |\n|---|---|---|');
  const lines = `${list.join('\n')}\n`;
  writeFileSync(file, lines);
  report(
    {
      'A script that streams a million lines through `encodeURIComponent`': [
        '--input-type=module',
        '--eval',
        BASELINE,
      ],
      '`encode`, a million lines': encode,
      ...(otherCli && { 'The same with the other build': [otherCli, 'encode'] }),
      'The same with `--preset username --strict`': [...encode, '--preset', 'username', '--strict'],
    },
    file,
    9,
  );
  for (let copy = 1; copy < 10; copy++) appendFileSync(file, lines);
  report({ 'Ten million lines': encode }, file, 1);

  writeFileSync(file, list.map((address, id) => `${DISPLAY_NAMES[id % 4]} <${address}>\n`).join(''));
  report({ 'A million lines with display names': encode }, file, 3);
  writeFileSync(file, list.map((address, id) => `dn: uid=${id}\nmail: ${address}\n\n`).join(''));
  report({ 'A million entries of LDIF': encode }, file, 1);
  writeFileSync(file, `id,email\n${list.map((address, id) => `${id},${address}\n`).join('')}`);
  report({ 'A million rows of CSV': encode }, file, 1);
  const Staff = list
    .slice(0, WORKBOOK_ROWS)
    .map((address = '', id) => rows([`${id}`, 'Ann Lee', address.replaceAll('&', '&amp;')]));
  writeFileSync(file, workbook({ Staff: Staff.join('') }));
  report({ 'A workbook of 400,000 rows of three columns': [...encode, '--input', file] }, devNull, 1);

  writeFileSync(file, `id,email\n1,"${'a'.repeat(300 * MILLION)}"\n2,sam@example.com\n`);
  report(
    {
      'Refusing a line of 300 MB': [...encode, '--verbatim'],
      'Refusing a cell of 300 MB': [...encode, '--column', 'email'],
    },
    file,
    3,
  );
} finally {
  rmSync(folder, { recursive: true });
}
