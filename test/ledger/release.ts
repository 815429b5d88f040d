// The ledger of release 1.0.0, built from this repository's history.
import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { build } from 'esbuild';
import { giveUp } from '../support/programs.js';
import { fromRoot } from '../support/scratch.js';

const COMMIT = 'd574c25';
const CACHE = fromRoot('node_modules/.cache');
const BUNDLE = join(CACHE, `namecodec-${COMMIT}.mjs`);

/** The URL of that release's `namecodec/node`. */
export async function releasedEntry(context) {
  if (!existsSync(BUNDLE)) {
    mkdirSync(CACHE, { recursive: true });
    const source = mkdtempSync(join(CACHE, 'release-'));
    context.onTestFinished(() => rmSync(source, { recursive: true }));
    try {
      const input = execFileSync('git', ['archive', COMMIT, 'src', 'codecs'], {
        cwd: fromRoot(''),
        maxBuffer: 1 << 24,
        stdio: 'pipe',
      });
      execFileSync('tar', ['-x', '-C', source], { input });
    } catch {
      giveUp(context, `needs git, and the history back to ${COMMIT}`);
    }
    const outfile = join(source, 'node.mjs');
    await build({
      entryPoints: [join(source, 'src/node/index.ts')],
      outfile,
      bundle: true,
      format: 'esm',
      platform: 'node',
    });
    renameSync(outfile, BUNDLE);
  }
  return pathToFileURL(BUNDLE).href;
}
