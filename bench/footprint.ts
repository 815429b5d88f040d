// Start-up time and bundle sizes. Run: npm run bench:footprint
import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { gzipSync } from 'node:zlib';
import { buildSync } from 'esbuild';
import { dist } from './library.js';

const RUNS = 81;

function millisecondsOf(script: string): number {
  const start = performance.now();
  const { status, stderr } = spawnSync(process.execPath, [script]);
  if (status !== 0) throw new Error(String(stderr));
  return performance.now() - start;
}

const folder = mkdtempSync(join(tmpdir(), 'namecodec-bench-'));
const [empty, use] = [join(folder, 'empty.mjs'), join(folder, 'use.mjs')];
writeFileSync(empty, '');
writeFileSync(
  use,
  `import { createEncoder } from '${dist('index.js')}'; createEncoder().encode('john.smith@example.com');`,
);
const added = Array.from({ length: RUNS }, () => millisecondsOf(use) - millisecondsOf(empty)).sort(
  (a, b) => a - b,
);
rmSync(folder, { recursive: true });
console.log(
  `Import and one address add ${added[RUNS >> 1]?.toFixed(1)} ms to Node's start (median of ${RUNS}).`,
);

const kilobytes = (content: Uint8Array): string => `${(gzipSync(content).length / 1000).toFixed(2)} kB`;

for (const [label, contents] of [
  ['The whole library', "export * from './index.js'"],
  ['namecodec/core', "export * from './core.js'"],
] as const) {
  const stdin = { contents, resolveDir: fileURLToPath(dist('')) };
  const { outputFiles } = buildSync({ stdin, bundle: true, minify: true, format: 'esm', write: false });
  console.log(
    `${label}: ${kilobytes(Buffer.concat(outputFiles.map((file) => file.contents)))}, minified and gzipped.`,
  );
}
console.log(
  `The model: ${kilobytes(readFileSync(new URL('../codecs/compression/model.generated.ts', import.meta.url)))}, gzipped.`,
);
