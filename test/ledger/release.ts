// The ledger of an earlier release, built from this repository's history.
import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { build } from 'esbuild';
import { giveUp } from '../support/programs.js';
import { fromRoot } from '../support/scratch.js';

const RELEASES = { '1.0.0': ['d574c25', 'src/node/index.ts'], '1.1.0': ['92f6d95', 'src/node.ts'] };
const CACHE = fromRoot('node_modules/.cache');

/** The URL of that release's `namecodec/node`. */
export async function releasedEntry(context, release = '1.0.0') {
  const [commit, entry] = RELEASES[release];
  const bundle = join(CACHE, `namecodec-${commit}.mjs`);
  if (!existsSync(bundle)) {
    mkdirSync(CACHE, { recursive: true });
    const source = mkdtempSync(join(CACHE, 'release-'));
    context.onTestFinished(() => rmSync(source, { recursive: true }));
    try {
      const input = execFileSync('git', ['archive', commit, 'src', 'codecs'], {
        cwd: fromRoot(''),
        maxBuffer: 1 << 24,
        stdio: 'pipe',
      });
      execFileSync('tar', ['-x', '-C', source], { input });
    } catch {
      giveUp(context, `needs git, and the history back to ${commit}`);
    }
    const outfile = join(source, 'node.mjs');
    await build({
      entryPoints: [join(source, entry)],
      outfile,
      bundle: true,
      format: 'esm',
      platform: 'node',
      external: ['pg'],
    });
    renameSync(outfile, bundle);
  }
  return pathToFileURL(bundle).href;
}
