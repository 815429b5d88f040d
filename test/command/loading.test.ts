// The readers of rare formats are large, so a run pays only for those that it uses.
import { readFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { expect, it } from 'vitest';
import { CLI, run } from '../support/programs.js';
import { fromRoot } from '../support/scratch.js';

const asModule = (code) => `data:text/javascript,${encodeURIComponent(code)}`;
const HOOKS = `import { writeSync } from 'node:fs';
  export const resolve = (name, context, next) => (writeSync(2, '\\nimport ' + name + '\\n'), next(name, context));`;
const LOG_IMPORTS = asModule(`import { register } from 'node:module'; register("${asModule(HOOKS)}");`);
// The address parser is bundled into the chunk `unwrap`.
const OPTIONAL = ['@exodus/bytes', 'csv-parse', 'saxes', 'unwrap', 'yauzl'];

async function optionalImportsOf(args, input) {
  const { status, stderr } = await run(process.execPath, ['--import', LOG_IMPORTS, ...args], { input });
  expect(status).toBe(0);
  const imports = stderr.match(/^import .*/gm).join();
  return OPTIONAL.filter((name) => imports.includes(name));
}

it('the library loads nothing of the command', async () => {
  const script = ['index', 'node'].map((entry) => `import "${pathToFileURL(fromRoot(`dist/${entry}.js`))}";`);
  expect(await optionalImportsOf(['--input-type=module'], script.join(''))).toEqual([]);
});

it('the library is ASCII, and has no literal pattern with a Unicode property, since both slow its start', () => {
  const [chunk] = /chunks\/[\w-]+\.js/.exec(readFileSync(fromRoot('dist/index.js'), 'utf8'));
  const code = readFileSync(fromRoot(`dist/${chunk}`), 'utf8').replaceAll('\\\n', '');
  expect(code.match(/.{0,20}(?:[^\0-\x7f]|(?<!\\)\\p\{).{0,20}/g)).toBeNull();
});

it.concurrent.for([
  ['a clean list', [], 'a@example.com\nzoë@example.com\n', []],
  ['a display name', ['Ann Lee <a@example.com>'], '', []],
  ['a rarer wrapping', ['mailto:a@example.com'], '', ['unwrap']],
  ['a legacy encoding', ['--encoding', 'big5'], 'a@example.com\n', ['@exodus/bytes']],
  ['a workbook', ['--json'], readFileSync(fromRoot('test/command/fixtures/staff.xlsx')), ['saxes', 'yauzl']],
])('the command loads only what it needs for %s', async ([, args, input, expected]) => {
  expect(await optionalImportsOf([CLI, 'encode', ...args], input)).toEqual(expected);
});
