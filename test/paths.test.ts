import { describe, expect, it } from 'vitest';
import { checkPath, createEncoder } from '../src/index.js';
import { failure } from './support/errors.js';
import { HARD_STRINGS } from './support/hard-strings.js';
import { summary } from './support/problems.js';

it.each([
  ['windows', 'C:\\foo\\bar', []],
  ['windows', '\\\\server\\share\\a/b\\', []],
  ['windows', ':"~-*', ['illegal BAD_CHARACTER 0', 'illegal BAD_CHARACTER 1', 'illegal BAD_CHARACTER 4']],
  ['windows', 'C:\\a\\nul\\b', ['illegal RESERVED_NAME 5']],
  ['windows', `C:\\${'abcdefghi\\'.repeat(26)}`, ['illegal PATH_TOO_LONG']],
  ['windows', `\\\\?\\C:\\${'abcdefghi\\'.repeat(26)}`, []],
  ['windows', '\\\\?\\C:\\a/b', ['illegal BAD_CHARACTER 8']],
  ['windows', '\\\\?\\C:/a', ['illegal BAD_CHARACTER 6']],
  ['windows', '\\\\?\\UNC\\server\\share\\a', []],
  ['windows', '\\\\?\\UNC\\server/share\\a/', ['illegal BAD_CHARACTER 14', 'illegal BAD_CHARACTER 22']],
  ['windows', '\\a', ['illegal BAD_START 0']],
  ['windows', 'C:a', ['illegal BAD_CHARACTER 1']],
  ['linux', 'a/b', []],
  ['linux', './a', ['illegal RESERVED_NAME 0', 'hazard BAD_START 0']],
  ['linux', '/a', ['illegal BAD_START 0']],
  ['linux', 'a//b', ['illegal EMPTY 2']],
  ['linux', 'a/../b', ['illegal RESERVED_NAME 2', 'hazard BAD_START 2']],
])('checkPath on %s: %j has the problems %j', (target, path, problems) => {
  expect(summary(checkPath(path, target))).toEqual(problems);
});

describe('with the option absolute', () => {
  const problemsOf = (path, target) => summary(checkPath(path, target, { absolute: true }));

  it.each(['linux', 'macos', 'windows', 'dos', 'portable'])('%s takes roots and steps', (target) => {
    const paths = ['/a/b', './a', '../a', 'a//b', '/', '.', '..', 'a/../../b/./', 'a/b'];
    expect(paths.flatMap((path) => problemsOf(path, target))).toEqual([]);
  });

  it.each([
    ['linux', '', ['illegal EMPTY 0']],
    ['linux', '//a', []],
    ['linux', '/a/.../b', ['hazard BAD_START 3']],
    ['linux', `/${'a'.repeat(256)}`, ['illegal TOO_LONG 1']],
    ['linux', '/a'.repeat(2048), ['illegal PATH_TOO_LONG']],
    ['portable', '/a/../nul', ['illegal RESERVED_NAME 6']],
    ['portable', 'C:/a', ['illegal BAD_CHARACTER 1']],
    ['windows', '\\a\\..\\b', []],
    ['windows', 'C:', []],
    ['windows', 'C:..\\a', []],
    ['windows', 'C:nul', ['illegal RESERVED_NAME 2']],
    ['windows', '\\\\server\\share\\..\\a', []],
    ['windows', '\\\\server', ['illegal BAD_START 0']],
    ['windows', '\\\\.\\C:\\a/../b', []],
    ['windows', '\\\\?\\Volume{26a21bda-a627-11d7-9931-806e6f6e6963}\\a', []],
    ['windows', '\\\\?\\C:\\a/b', ['illegal BAD_CHARACTER 8']],
    ['windows', '\\\\?\\C:\\a\\\\b', ['illegal EMPTY 9']],
    ['windows', '\\\\?\\C:\\..', ['illegal RESERVED_NAME 7', 'hazard BAD_START 7', 'illegal BAD_END 8']],
  ])('on %s, %j has the problems %j', (target, path, problems) => {
    expect(problemsOf(path, target)).toEqual(problems);
  });

  it.each([{ absolut: true }, { absolute: 'yes' }, true])('refuses the options %j', (options) => {
    expect(failure(() => checkPath('a', 'linux', options)).code).toBe('BAD_OPTIONS');
  });
});

it.each(['linux', 'windows', 'posix', 'portable', 's3', 'git-branch'])(
  'no segment leaves its folder on %s',
  (target) => {
    const { encodePath, decodePath } = createEncoder({ target });
    for (const text of HARD_STRINGS) {
      const path = encodePath([text, '..']);
      expect(path).toMatch(/^[^./][^/]*\/[^./][^/]*$/);
      expect(checkPath(path, target)).toEqual([]);
      expect(decodePath(path)).toEqual([text, '..']);
    }
  },
);

it('holds to the limit of the whole path, both ways', () => {
  const { encodePath, decodePath } = createEncoder({ target: 'windows' });
  const segments = Array(27).fill('abcdefghi');
  expect(encodePath(segments.slice(1))).toHaveLength(259);
  expect(failure(() => encodePath(segments))).toMatchObject({ code: 'TOO_LONG', needed: 269, limit: 259 });
  for (const path of [segments.join('/'), '../a', '/a', 'a/'])
    expect(failure(() => decodePath(path)).code).toBe('MALFORMED');
});

it('refuses a target whose names could hold a separator', () => {
  expect(failure(() => createEncoder({ target: { id: 'anything' } }).encodePath(['..'])).code).toBe(
    'BAD_OPTIONS',
  );
});
