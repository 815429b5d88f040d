// Runs each page's examples in order, in a folder of its own where the package is installed.
import {
  chmodSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { delimiter, dirname, join } from 'node:path';
import { expect, it } from 'vitest';
import { createEncoder, presets } from '../../src/index.js';
import { CLI, findProgram, needs, outputOf, run } from '../support/programs.js';
import { fromRoot, scratch } from '../support/scratch.js';

const read = (page) => readFileSync(fromRoot(page), 'utf8');
const PAGES = [
  'README.md',
  ...readdirSync(fromRoot('docs'))
    .filter((file) => file.endsWith('.md'))
    .map((file) => `docs/${file}`),
];
const examplesOf = (page) =>
  Array.from(read(page).matchAll(/^```(js|console)\n(.*?)^```/gms), ([, kind, code]) => ({ kind, code }));

function install(context) {
  const cwd = scratch(context, {
    'bin/namecodec': `#!/bin/sh\nexec "${process.execPath}" "${CLI}" "$@"\n`,
    'bin/useradd': `#!/bin/sh\nexec "${findProgram('useradd')}" --prefix "$PWD/system" --no-log-init "$@"\n`,
    'system/etc/passwd': '',
    'system/etc/group': '',
  });
  for (const program of ['namecodec', 'useradd']) chmodSync(join(cwd, 'bin', program), 0o755);
  mkdirSync(join(cwd, 'node_modules'));
  symlinkSync(fromRoot(''), join(cwd, 'node_modules/namecodec'));
  return { cwd, env: { ...process.env, PATH: join(cwd, 'bin') + delimiter + process.env.PATH } };
}

it.concurrent.for(PAGES.filter((page) => examplesOf(page).length > 0))(
  'the examples of %s work',
  async (page, context) => {
    if (examplesOf(page).some(({ code }) => code.includes('useradd'))) needs(context, 'root', 'useradd');
    const place = install(context);
    for (const { kind, code } of examplesOf(page)) {
      if (kind === 'js') {
        const file = /^\/\/ (\S+\.mjs)\n/.exec(code)?.[1] ?? 'example.mjs';
        const asserted = code.replace(/^(.+); \/\/ => (.+)$/gm, 'deepStrictEqual($1, $2);');
        expect(asserted).not.toContain('// =>');
        writeFileSync(join(place.cwd, file), `import { deepStrictEqual } from 'node:assert';\n${asserted}`);
        await outputOf(process.execPath, [file], place);
      } else {
        const commands = code.match(/(?<=^\$ ).*/gm).join('\n');
        expect((await run('sh', ['-c', `exec 2>&1\n${commands}`], place)).stdout).toBe(
          code.replace(/^\$ .*\n/gm, ''),
        );
      }
    }
  },
);

it('the table of usernames is true', () => {
  const { encode } = createEncoder({ ...presets.username, domains: ['example.com', 'example.org'] });
  const rows = Array.from(
    read('docs/usernames.md').matchAll(/^\| `(\S+@\S+)` \| `(\S+)`/gm),
    ([, address, name]) => [address, name],
  );
  expect(rows.map(([address]) => [address, encode(address)])).toEqual(rows);
  expect(rows.length).toBeGreaterThan(5);
});

it('the table of what to do if a string does not fit is true', () => {
  const choices = [{ codec: 'hybrid' }, { codec: 'readable', overflow: 'hash' }, { codec: 'auto' }];
  for (const options of choices) {
    const name = createEncoder(options).encode('alexandra.montgomery@research.example.org');
    expect(read('docs/codecs.md')).toContain(`| \`${name}\` |`);
  }
});

it('the page of targets is that of their data', async () => {
  expect(read('docs/targets.md')).toBe(
    await outputOf(fromRoot('node_modules/.bin/tsx'), [fromRoot('tools/targets-page.ts')]),
  );
});

it('every error code is in the manual', () => {
  const codes = ['src/base/errors.ts', 'src/targets/target.ts'].flatMap((file) =>
    read(file).match(/(?<=\| ')[A-Z_]+/g),
  );
  expect(codes.filter((code) => !read('docs/api.md').includes(`\`${code}\``))).toEqual([]);
});

it('every link leads somewhere', () => {
  const anchorsOf = (page) =>
    read(page)
      .match(/(?<=^#+ ).*/gm)
      .map((heading) =>
        heading
          .toLowerCase()
          .replace(/[^\w -]/g, '')
          .replaceAll(' ', '-'),
      );
  const broken = PAGES.flatMap((page) =>
    Array.from(read(page).matchAll(/\]\((?!https:)([^)#]*)#?([^)]*)\)/g))
      .filter(([, path, anchor]) => {
        const target = path ? join(dirname(page), path) : page;
        return !existsSync(fromRoot(target)) || (anchor && !anchorsOf(target).includes(anchor));
      })
      .map(([link]) => page + link),
  );
  expect(broken).toEqual([]);
});
