import { describe, expect, it } from 'vitest';
import { createEncoder } from '../../src/index.js';

describe.each(['readable', 'auto'])('%s', (codec) => {
  const users = createEncoder({ codec, domains: ['example.com', 'example.org'] });
  const files = createEncoder({ codec, target: 'portable' });

  it.each([
    ['john.smith@example.com', 'john-smith'],
    ['john.smith@gmail.com', 'john-smith--gmail-com'],
    ['john.smith@example.org', 'john-smith--1'],
    ['john.1987@example.com', 'john-1987'],
    ['John.Smith@example.com', 'john-smith-0j'],
    ['JOHN.SMITH@example.com', 'john-smith-0l'],
    ['jo-ann@example.com', 'jo-1ann'],
    ['jo_ann@example.com', 'jo-2ann'],
    ['jo+ann@example.com', 'jo-3ann'],
    ["o'neil@example.com", 'o-4neil'],
    ['jo_87@example.com', 'jo-u87'],
    ['sam@163.example', 'sam--163-example'],
    ['sam', 'sam--0'],
    ['root@example.com', 'xx-root'],
    ['www.data@example.com', 'xx-www-data'],
    ['7eleven@example.com', 'xx-7eleven'],
  ])('spells %s as the username %s', (address, name) => {
    expect(users.encode(address)).toBe(name);
    expect(users.decode(name)).toBe(address);
  });

  it('works with letters and digits alone', () => {
    const { encode } = createEncoder({ codec, target: 'legacy-user', domains: ['example.com'] });
    expect(['jsmith@example.com', 'jo.li@example.com'].map(encode)).toEqual(['jsmith', 'joq1li']);
  });

  it.each([
    'webová stránka.txt',
    'わたし',
    'отчёт',
    'οδός.txt',
    'تقرير',
    '보고서',
    'हिन्दी',
    'ภาษาไทยที่นี่',
    '100% done',
    'a&b (1).tar.gz',
    '😀',
  ])('leaves the file name %s as typed', (text) => {
    for (const target of ['portable', 'windows', 'macos', 'linux'])
      expect(createEncoder({ codec, target }).encode(text)).toBe(text);
  });

  it.each([
    ['cafe\u0301', 'cafe%u0301'],
    ['\u212a', '%u212A'],
    ['a\u200cb', 'a%u200Cb'],
    ['a\u202eb', 'a%u202Eb'],
    ['a\nb', 'a%0Ab'],
    ['\u{1fae0}', '%uD83E%uDEE0'],
    ['nul.txt', '%6Eul.txt'],
    ['Report Q3.pdf', 'Report Q3~j.pdf'],
    ['Backup.tar.gz', 'Backup~g.tar.gz'],
    ['Отчёт.doc', 'Отчёт~g.doc'],
  ])('spells %j as the portable name %s', (text, name) => {
    expect(files.encode(text)).toBe(name);
    for (const form of [name, name.toUpperCase(), name.toLowerCase(), name.normalize('NFD')])
      expect(files.decode(form)).toBe(text);
  });

  it('escapes only what the target could merge', () => {
    const nameOn = (target, text) => createEncoder({ codec, target }).encode(text);
    expect(['linux', 'windows', 'portable'].map((target) => nameOn(target, 'straße'))).toEqual([
      'straße',
      'straße',
      'stra%DFe',
    ]);
    expect(nameOn('linux', 'Cafe\u0301: 1')).toBe('Cafe\u0301: 1');
  });

  it("counts length in the target's own unit", () => {
    const fits = (target, text) => createEncoder({ codec, target }).tryEncode(text) === text;
    expect([85, 86].map((count) => fits('linux', 'あ'.repeat(count)))).toEqual([true, false]);
    expect([255, 256].map((count) => fits('windows', 'あ'.repeat(count)))).toEqual([true, false]);
    expect(
      [127, 128].map((count) => fits({ id: 'hfs', maxLength: { decomposed: 255 } }, 'é'.repeat(count))),
    ).toEqual([true, false]);
  });

  it('keeps the extension last on dos, and reads capitals back', () => {
    const dos = createEncoder({ codec, target: 'dos' });
    expect(dos.encode('README.TXT')).toBe('README~l.TXT');
    expect(dos.decode('NOTES.TXT')).toBe('notes.txt');
  });
});

it('has a long code for the last code point', () => {
  const { encode, decode } = createEncoder({ codec: 'readable' });
  expect(decode(encode('a\u{10ffff}'))).toBe('a\u{10ffff}');
});

describe('lookalike', () => {
  const { encode, decode } = createEncoder({ codec: 'lookalike', target: 'windows' });

  it.each([
    ['why? a: b/c.txt', 'why？ a： b／c.txt'],
    ['why？.txt', 'why%uFF1F.txt'],
    ['yes！', 'yes！'],
  ])('spells %s as %s', (text, name) => {
    expect(encode(text)).toBe(name);
    expect(decode(name)).toBe(text);
  });

  it('writes no twin that the target lacks', () => {
    const target = { id: 'ascii', characters: 'a-z0-9%' };
    expect(createEncoder({ codec: 'lookalike', target }).encode('why?')).toBe('why%3f');
  });

  it('lets no mark merge with the escape of a twin', () => {
    expect(createEncoder({ codec: 'lookalike', target: 'macos' }).encode('：\u0301')).toBe('%uFF1A%u0301');
  });
});

it('keeps a letter with 30 marks, and escapes the 31st', () => {
  const { encode } = createEncoder({ target: 'macos' });
  expect(encode(`x${'\u0301'.repeat(31)}`)).toBe(`x${'\u0301'.repeat(30)}%u0301`);
});
