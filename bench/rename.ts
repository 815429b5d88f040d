// The plan of `rename` beside `check --tree`, on trees of 100,000 and a million files, and what renaming takes.
// Run: npm run bench:rename -- [FOLDER-FOR-THE-TREES]
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { devNull, tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { dist } from './library.js';
import { type Run, runNode } from './process.js';

const FILES_A_FOLDER = 20;
const FOLDERS_A_FOLDER = 50;

/** The name of a file by its number. One in `every` is illegal, collides, or makes its path too long. */
const namesWithFaults =
  (every: number) =>
  (file: number): string => {
    const fine = (number: number): string => `${number % 5 ? 'Holiday photo' : 'Résumé 会议'} ${number}.jpg`;
    if (file % every !== every - 1) return fine(file);
    const faults = [
      `Part ${file}: What?.mp4`,
      fine(file - 1).toLowerCase(),
      `${file} ${'long '.repeat(48)}.pdf`,
    ];
    return faults[Math.floor(file / every) % faults.length] ?? '';
  };

function makeTree(root: string, files: number, nameOf: (file: number) => string): void {
  for (let file = 0; file < files; file++) {
    const album = Math.floor(file / FILES_A_FOLDER);
    const folder = join(root, `Artist ${Math.floor(album / FOLDERS_A_FOLDER)}`, `Album ${album}`);
    if (file % FILES_A_FOLDER === 0) mkdirSync(folder, { recursive: true });
    writeFileSync(join(folder, nameOf(file)), '');
  }
}

function run(args: readonly string[], status: number): Run {
  const result = runNode([fileURLToPath(dist('cli.js')), ...args, '--target', 'windows'], devNull);
  if (result.status !== status) throw new Error(`${args.join(' ')} ended with ${result.status}.`);
  return result;
}

const median = (numbers: readonly number[]): number =>
  numbers.toSorted((a, b) => a - b)[numbers.length >> 1] ?? 0;

function cells(runs: readonly Run[]): string {
  const peak = Math.max(...runs.map(({ megabytes }) => megabytes));
  return `${median(runs.map(({ seconds }) => seconds)).toFixed(2)} s, ${peak.toFixed(0)} MB`;
}

/** Runs the two in turns, so that a slow minute of the machine hits them alike. */
function report(files: number, every: number, rounds: number): void {
  const root = mkdtempSync(join(process.argv[2] ?? tmpdir(), 'namecodec-bench-'));
  try {
    makeTree(root, files, namesWithFaults(every));
    const turns = Array.from({ length: rounds }, () => ({
      check: run(['check', '--tree', root], 1),
      plan: run(['rename', root], 0),
    }));
    const row = [
      `${files.toLocaleString('en')}, one in ${every} at fault`,
      cells(turns.map(({ check }) => check)),
      cells(turns.map(({ plan }) => plan)),
      median(turns.map(({ check, plan }) => plan.seconds / check.seconds)).toFixed(2),
      ...['--apply', '--undo'].map((flag) => cells([run(['rename', root, flag], 0)])),
    ];
    console.log(`| ${row.join(' | ')} |`);
  } finally {
    rmSync(root, { recursive: true });
  }
}

console.log(
  '| Files | `check --tree` | The plan | Ratio | `--apply` | `--undo` |\n|---|---|---|---|---|---|',
);
report(100_000, 20, 7);
report(100_000, 2, 7);
report(1_000_000, 20, 3);
