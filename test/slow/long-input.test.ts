// Megabytes of the text that is hardest on each public function, in a heap that only linear memory fits. Quadratic time
// would take hours here.
import { pathToFileURL } from 'node:url';
import { expect, it } from 'vitest';
import { outputOf } from '../support/programs.js';
import { fromRoot } from '../support/scratch.js';

const CALLS = `{
  lower: () => createEncoder({ ...presets.key, case: 'lower', domains: ['example.com'] }).encode(text).length <= 255,
  title: () => createEncoder(presets.title).encode(text).length <= 255,
  decode: () => createEncoder(presets.title).tryDecode(text) === undefined,
  check: () => check(text, 'portable').at(-1).code === 'TOO_LONG',
  checkPath: () => checkPath(text, 'windows').at(-1).code === 'PATH_TOO_LONG',
  collisionKey: () => collisionKey(text, 'macos').length > 1e5,
  recommend: () => recommend([text], { overflow: 'hash' }).codecs[0].fit === 0,
  createNameSet: () => createNameSet(presets.title).add(text).length <= 255,
  bytes: () => fromBytes(toBytes(text)) === text,
}`;

it.each([
  ['a letter beyond ASCII and two million more', `'é' + 'a'.repeat(2e6)`],
  ['marks out of order', `'a' + '\\u0301\\u0316'.repeat(5e5)`],
  ['what may start a banned part', `'a~'.repeat(1e6)`],
])('every function takes %s', async (_, text) => {
  const script = `
    import { check, checkPath, collisionKey, createEncoder, createNameSet, fromBytes, presets, recommend, toBytes }
      from '${pathToFileURL(fromRoot('dist/index.js'))}';
    const text = ${text};
    console.log(JSON.stringify(Object.entries(${CALLS}).filter(([, call]) => !call()).map(([name]) => name)));`;
  const flags = ['--max-old-space-size=256', '--input-type=module', '--eval', script];
  expect(JSON.parse(await outputOf(process.execPath, flags))).toEqual([]);
});
