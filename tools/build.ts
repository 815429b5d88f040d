// Builds dist/. The code is bundled because Node starts far faster on a few files than on many.
import { execFileSync } from 'node:child_process';
import { chmodSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { type BuildOptions, build, type Plugin } from 'esbuild';

// Loading these as packages would take as long as loading all the rest.
const INLINED = {
  'base-x': 'LICENSE.md',
  'lz-string': 'LICENSE',
  '@noble/hashes': 'LICENSE',
  commander: 'LICENSE',
  'postal-mime': 'LICENSE.txt',
};

// commander is CommonJS, and gets Node's own modules by `require`.
const DEFINE_REQUIRE = `import { createRequire as requireFrom } from 'node:module'; const require = requireFrom(import.meta.url);`;

const { version, dependencies, peerDependencies } = JSON.parse(readFileSync('package.json', 'utf8'));

// esbuild would split the library into a chunk for each set of entry points that use a part of it. So here the
// entry points that build on the library lead to all of it.
const keepLibraryWhole: Plugin = {
  name: 'keep-library-whole',
  setup({ onLoad }) {
    onLoad({ filter: /src[\\/](?:node|testing)\.ts$/ }, ({ path }) => ({
      contents: `export {} from './index.js';\n${readFileSync(path, 'utf8')}`,
      loader: 'ts',
    }));
  },
};

const bundle = (entryPoints: BuildOptions['entryPoints'], banner = ''): Promise<unknown> =>
  build({
    entryPoints,
    banner: { js: banner },
    outdir: 'dist',
    chunkNames: 'chunks/[name]-[hash]',
    bundle: true,
    splitting: true,
    format: 'esm',
    platform: 'node',
    target: 'es2022',
    external: Object.keys({ ...dependencies, ...peerDependencies }).filter((name) => !(name in INLINED)),
    define: { PACKAGE_VERSION: JSON.stringify(version) },
    plugins: [keepLibraryWhole],
    // Less to parse at each start. Names stay, for stack traces.
    minifyWhitespace: true,
    minifySyntax: true,
    // Node prints the line that an uncaught error came from.
    lineLimit: 200,
  });

rmSync('dist', { recursive: true, force: true });
await bundle({ index: 'src/index.ts', node: 'src/node.ts', testing: 'src/testing.ts' });
await bundle({ core: 'src/core.ts' });
await bundle({ cli: 'src/cli.ts' }, DEFINE_REQUIRE);
chmodSync('dist/cli.js', 0o755);

const notices = [
  ...Object.entries(INLINED).map(([name, file]) => [name, `node_modules/${name}/${file}`] as const),
  // Tables are generated from these.
  ['any-ascii', 'node_modules/any-ascii/LICENSE'],
  ['The Unicode Character Database', 'src/unicode/LICENSE.txt'],
].map(([name, file]) => `${name}\n\n${readFileSync(file, 'utf8')}`);
writeFileSync('dist/THIRD-PARTY-LICENSES.txt', notices.join('\n\n'));

const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');
execFileSync(process.execPath, [tsc, '--project', 'tsconfig.build.json'], { stdio: 'inherit' });
