// Making a full ledger, giving names, export and import, on both stores.
import { describe, expect, it } from 'vitest';
import { defineCodec, registry } from '../../src/index.js';
import { importLedger, initLedger, openLedger } from '../../src/node.js';
import { HARD_STRINGS } from '../support/hard-strings.js';
import { collect, numbered, refused, STORES, usePlaces } from './places.js';

const { newPlace } = usePlaces();
const SITE = { target: 'legacy-user', codec: 'readable', domains: ['example.com'] };
const [SMITH, SMITHERS] = ['john.smith@example.com', 'john.smithers@example.com'];

describe.for(STORES)('%s', (store) => {
  async function init(context, options = SITE) {
    const place = await newPlace(context, store);
    return { place, ledger: await initLedger(place, options) };
  }

  it("gives the codec's name if that is free, else a candidate, and decodes only what it gave", async (context) => {
    const { ledger, place } = await init(context);
    const texts = ['sam@example.com', SMITH, SMITHERS, 'johnsmit@example.com'];
    expect(await ledger.encodeAll(texts)).toEqual(['sam', 'johnsmit', 'johnsmi2', 'johnsmi3']);
    expect(await (await openLedger(place)).decodeAll(['sam', 'johnsmit', 'johnsmi2', 'johnsmi3'])).toEqual(
      texts,
    );
    await refused(ledger.decode('jsmith'), 'NOT_IN_LEDGER');
    expect([await ledger.find(SMITH), await ledger.find('jsmith@example.com')]).toEqual([
      'johnsmit',
      undefined,
    ]);
    expect(await ledger.verify()).toEqual({ entries: 4, problems: [] });
  });

  it('makes one ledger in a place, and opens none that is missing or has other options', async (context) => {
    const place = await newPlace(context, store);
    await refused(openLedger(place, undefined, { create: false }), 'NO_LEDGER');
    const results = await Promise.allSettled(['a', 'b', 'c'].map((prefix) => initLedger(place, { prefix })));
    expect(results.map(({ reason }) => reason?.code ?? 'made').sort()).toEqual([
      'LEDGER_EXISTS',
      'LEDGER_EXISTS',
      'made',
    ]);
    expect((await openLedger(place)).config).toEqual(results.find(({ value }) => value).value.config);
    await refused(initLedger(place), 'LEDGER_EXISTS');
    await refused(openLedger(place, {}), 'LEDGER_MISMATCH', {
      option: 'prefix',
      message: expect.stringContaining('configure'),
    });
  });

  it('gives a batch the names of one call after another', async (context) => {
    const texts = numbered(
      150,
      (index) => [`ann${index % 12}`, `ann.${index}@example.org`, 'an', `a${index % 10}`][index % 4],
    );
    const [{ ledger: one }, { ledger: other }] = [
      await init(context, { maxLength: 4 }),
      await init(context, { maxLength: 4 }),
    ];
    const names = [];
    for (const text of texts) names.push(await one.encode(text));
    expect([
      ...(await other.encodeAll(texts.slice(0, 40))),
      ...(await other.encodeAll(texts.slice(40))),
    ]).toEqual(names);
    expect(new Set(names).size).toBe(new Set(texts).size);
  });

  it('fails only the bad items of a batch, and says when no name is free', async (context) => {
    const { ledger } = await init(context, { target: 'legacy-user', maxLength: 1 });
    const outcomes = await ledger.encodeAll([
      7,
      'a'.repeat(9000),
      ...numbered(27, (index) => `${SMITH}${index}`),
    ]);
    expect([...outcomes.slice(0, 2), outcomes.at(-1)].map(({ code }) => code)).toEqual([
      'BAD_INPUT',
      'INPUT_TOO_LONG',
      'LEDGER_FULL',
    ]);
    expect(outcomes.slice(2, -1).sort().join('')).toBe('abcdefghijklmnopqrstuvwxyz');
    await refused(ledger.encodeAll('sam'), 'BAD_INPUT');
    await refused(ledger.decode(undefined), 'BAD_INPUT');
  });

  it('stores any string exactly', async (context) => {
    const noise = numbered(8192, (index) => String.fromCharCode(0x4e00 + ((index * index) % 9973))).join('');
    const texts = [
      ...new Set([
        ...HARD_STRINGS,
        noise,
        noise.slice(0, 1500),
        '\0',
        '\\u0000',
        '\\\0',
        '\\u005cu0000',
        '\udc00\ud800',
        'NULL',
        '{"a",b}',
      ]),
    ];
    const { ledger, place } = await init(context, {
      target: { id: 'roomy', maxLength: 6000 },
      codec: 'readable',
    });
    const names = await ledger.encodeAll(texts);
    expect(await (await openLedger(place)).decodeAll(names)).toEqual(texts);
    expect(await ledger.verify()).toEqual({ entries: texts.length, problems: [] });
    const copy = await importLedger(
      await newPlace(
        context,
        STORES.find((other) => other !== store),
      ),
      ledger.export(),
    );
    expect(await copy.encodeAll(texts)).toEqual(names);
    expect(await copy.decodeAll(names)).toEqual(texts);
  });

  it('compares names as the target does, also where it keeps case', async (context) => {
    const { ledger } = await init(context, { target: 'portable', codec: 'readable', case: 'keep' });
    expect(await ledger.encodeAll(['README.md', 'readme.md', 'é.txt'])).toEqual([
      'README.md',
      'readme-2.md',
      'é.txt',
    ]);
    expect(await ledger.decodeAll(['ReadMe.MD', 'E\u0301.TXT. '])).toEqual(['README.md', 'é.txt']);
    await refused(ledger.pin('other', 'Readme.md'), 'NAME_TAKEN');
  });

  it("takes a plug-in's codec, and can be read without it", async (context) => {
    const reverse = (text) => [...text].reverse().join('');
    const backwards = defineCodec({ id: 'backwards', create: () => ({ encode: reverse, decode: reverse }) });
    const { ledger, place } = await init(context, { codec: backwards });
    expect(await ledger.encode('sam')).toBe('mas');
    expect(await (await openLedger(place, { registry: registry.with(backwards) })).encode('leon')).toBe(
      'noel',
    );
    const without = await openLedger(place);
    expect(await without.decode('mas')).toBe('sam');
    await refused(without.encode('ann'), 'BAD_OPTIONS', { option: 'codec' });
  });

  it('imports all of an export, or nothing', async (context) => {
    const { ledger } = await init(context, { ...SITE, case: 'lower' });
    await ledger.encodeAll([SMITH, SMITHERS]);
    await ledger.forget(SMITH);
    const lines = await collect(ledger.export());
    const [header, first, second, end] = lines;
    const place = await newPlace(context, store);
    const withThird = (line) => [header, first, second, line, '{"entries":3}'];
    for (const faulty of [
      [],
      [first, second, end],
      [header, first, second],
      [header, first, end],
      [...lines, first],
      [header, first.replace('smithers', 'smothers'), second, end],
      [header.replace('example', 'exemple'), first, second, end],
      withThird(first),
      withThird('{"name":"johnsmit","text":"other"}'),
      withThird(`{"name":"other","text":"${SMITHERS}"}`),
      withThird('{"name":"other","text":"Capital"}'),
      withThird('{"name":"other"'),
    ]) {
      await refused(importLedger(place, faulty), 'BAD_INPUT');
      await refused(openLedger(place, undefined, { create: false }), 'NO_LEDGER');
    }
    await refused(importLedger(place, ['{"format":3}']), 'NEWER_VERSION');
    expect(await collect((await importLedger(place, lines)).export())).toEqual(lines);
    await refused(importLedger(place, lines), 'LEDGER_EXISTS');
  });

  it('exports the ledger as it was at one moment, while others write', async (context) => {
    const { ledger } = await init(context, {});
    const texts = numbered(5000, (index) => `user${index}@example.org`);
    await ledger.encodeAll(texts);
    const lines = ledger.export();
    await lines.next();
    await Promise.all([ledger.encode(SMITH), ledger.forget(texts[4999])]);
    const rest = (await collect(lines)).map((line) => JSON.parse(line));
    expect(rest.pop()).toMatchObject({ entries: 5000 });
    expect(rest.map(({ text }) => text).sort()).toEqual(texts.sort());
  });
});
