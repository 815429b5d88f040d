import fc from 'fast-check';
import { expect, it } from 'vitest';
import { RecordSplitter } from '../../src/cli/table/records.js';

const split = (...chunks) => {
  const splitter = new RecordSplitter(',');
  return [...chunks.flatMap((chunk) => splitter.push(chunk, false)), ...splitter.push('', true)];
};

it('no line of any table is lost or moved to another row, wherever its chunks end', () => {
  const pieces = fc.array(fc.constantFrom('"', '"', '""', ',', ' ', '\n', 'a'), {
    maxLength: 16,
    size: 'max',
  });
  fc.assert(
    fc.property(pieces, fc.nat(30), (list, cut) => {
      // Each `a` carries the number of its line.
      const lines = list
        .join('')
        .split('\n')
        .map((line, index) => line.replaceAll('a', `<${index + 1}>`));
      const text = lines.join('\n');
      const records = split(text.slice(0, cut), text.slice(cut));
      const numbersIn = (part) => Array.from(part.matchAll(/<(\d+)>/g), ([, number]) => Number(number));
      const misplaced = records.filter(({ line, cells }, at) =>
        numbersIn(cells.join()).some((number) => number < line || number >= (records[at + 1]?.line ?? 99)),
      );
      expect(misplaced).toEqual([]);
      expect(records.flatMap(({ cells }) => numbersIn(cells.join()))).toEqual(numbersIn(text));
    }),
    { seed: 1, numRuns: 2000 },
  );
});

it('a table has the same rows with any line end, wherever its chunks end', () => {
  const table = fc.string({ unit: fc.constantFrom('"', ',', ' ', '\n', 'a'), maxLength: 16, size: 'max' });
  const plain = (records, end) =>
    records.map(({ line, cells, error }) => [line, error?.code, cells.map((cell) => cell.split(end))]);
  fc.assert(
    fc.property(table, fc.constantFrom('\r\n', '\r'), fc.nat(20), (withLineFeeds, end, cut) => {
      const text = withLineFeeds.replaceAll('\n', end);
      expect(plain(split(text.slice(0, cut), text.slice(cut)), end)).toEqual(
        plain(split(withLineFeeds), '\n'),
      );
    }),
    { seed: 1, numRuns: 2000 },
  );
});
