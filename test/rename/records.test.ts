import fc from 'fast-check';
import { expect, it } from 'vitest';
import { bytesOf, nameOf } from '../../src/cli/tree/names.js';
import { parseJournal } from '../../src/cli/tree/records.js';
import { journalOf, runOf } from './trees.js';

const parse = (text) => parseJournal(Buffer.from(text, 'latin1'), 'J').records;
const RECORDS = runOf(['a/', 'b?', 'b']);
const WHOLE = journalOf(...RECORDS);

it('a name keeps any bytes, also through JSON', () => {
  const byte = fc.constantFrom(
    0x41,
    0x80,
    0xa0,
    0xb2,
    0xbb,
    0xbf,
    0xc0,
    0xc3,
    0xe0,
    0xed,
    0xef,
    0xf0,
    0xf4,
    0xff,
  );
  const keepsBytes = (bytes) => {
    expect([...bytesOf(JSON.parse(JSON.stringify(nameOf(Buffer.from(bytes)))))]).toEqual(bytes);
  };
  fc.assert(fc.property(fc.array(byte), keepsBytes), { seed: 1, numRuns: 1000 });
  expect(nameOf(Buffer.from([0xc3, 0xa9, 0xe9]))).toBe('é\udce9');
});

it('passes over a last record that was torn, or not yet counted', () => {
  const next = `${JSON.stringify(RECORDS[0])}\n`;
  for (let length = 0; length <= next.length; length++)
    expect(parse(WHOLE + next.slice(0, length))).toEqual(RECORDS);
  expect(parse('')).toEqual([]);
});

it('refuses a journal that is cut, changed in any byte, or added to', () => {
  for (let at = 1; at < WHOLE.length; at++) {
    expect(() => parse(WHOLE.slice(0, at))).toThrow(/damaged/);
    const changed = WHOLE.slice(0, at) + String.fromCharCode(WHOLE.charCodeAt(at) ^ 1) + WHOLE.slice(at + 1);
    expect(() => parse(changed)).toThrow(/damaged/);
  }
  expect(() => parse(`${WHOLE}more`)).toThrow(/added/);
  expect(() => parse(`${WHOLE}{}\n{}\n`)).toThrow(/added/);
});

it('tells a later format from damage', () => {
  expect(() => parse('namecodec journal 2\nanything')).toThrow(/later namecodec/);
});

it.for([
  ['../', 'a', 'b'],
  ['/etc/', 'a', 'b'],
  ['a/../../', 'a', 'b'],
  ['a', 'a', 'b'],
  ['', '..', 'b'],
  ['', 'a', '../b'],
  ['', 'a', '/b'],
  ['', 'a', '.'],
  ['', 'a', ''],
  ['', 'a', 'b\0'],
  ['', 'a', '\udc2e\udc2e'],
  ['', 'a', '\udcc3\udca9'],
  ['', 'a', 1],
  ['', 'a'],
])('refuses the rename %j %j %j, though the checksum is right', (rename) => {
  expect(() => parse(journalOf(...runOf(rename)))).toThrow(/line 2 is not a sound record/);
});

it('refuses records that are unknown or out of order', () => {
  const [batch, done, end] = RECORDS;
  for (const records of [[done], [batch, end], [batch, batch], [{ kind: 'other' }], [null]])
    expect(() => parse(journalOf(...records))).toThrow(/not a sound record/);
});
