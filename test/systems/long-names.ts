// Strings that no file system can hold as they are.
import { expect } from 'vitest';
import { createEncoder } from '../../src/index.js';
import { filePreset } from './encodings.js';
import { store } from './files.js';

const title = (words, extension) => ({
  preset: 'title',
  text: words.repeat(16) + extension,
  start: words,
  extension,
});

const LONG_STRINGS = [
  {
    preset: 'key',
    text: `${'https://images.example.com/resize?width=640&signature='.padEnd(441, '0f3Ab9')}.jpg`,
    start: 'https%3A%2F%2Fimages.example.com%2Fresize%3Fwidth=640',
    extension: '.jpg',
  },
  title('วิธีทำต้มยำกุ้งน้ำข้นที่บ้าน ', '.mp4'),
  title('はじめてのプログラミング入門講座 第一回 ', '.pdf'),
  title('Отчёт о работе за третий квартал ', '.docx'),
  title('Minutes of the Annual General Meeting ', '.tar.gz'),
];

/** Expects that each long string gets a file that starts with its own words, and keeps its extension. */
export async function expectLongNames(system, target) {
  const names = LONG_STRINGS.map(({ preset, text }) =>
    createEncoder(filePreset(preset, target)).encode(text),
  );
  const unencoded = LONG_STRINGS.at(-1).text;
  const { outcomes, files } = await store(system, [...names, unencoded]);
  expect(outcomes).toEqual([...names.map(() => ({})), { error: expect.any(String) }]);
  expect(files).toHaveLength(names.length);
  for (const { name, place } of files) {
    const { start, extension } = LONG_STRINGS[place];
    expect([name.slice(0, start.length), name.slice(-extension.length)]).toEqual([start, extension]);
  }
}
