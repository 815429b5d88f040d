// A ledger's plain names, and names that are like another text.
import { describe, expect, it } from 'vitest';
import { NameError, presets, registry } from '../../src/index.js';
import { createFullLedger, tryConfigure } from '../../src/ledger/ledger.js';
import { importLedger, initLedger, openLedger } from '../../src/node.js';
import { dump, numbered, refused, STORES, usePlaces } from './places.js';

const { newPlace } = usePlaces();
const SITE = { ...presets.username, domains: ['example.com'] };

const ACCOUNTS = [
  ['hans-peter.gross@example.com', undefined, 'hans-peter-gross'],
  ['jürgen.müller@example.com', undefined, 'jurgen-muller'],
  ['jurgen.muller@example.com', undefined, 'jurgen-muller-2'],
  ["sean.o'brien@example.com", undefined, 'sean-obrien'],
  ['иван.петров@example.com', undefined, 'ivan-petrov'],
  ['12345678@example.com', undefined, 'u12345678'],
  ['rector@gmail.com', undefined, 'rector-gmail'],
  ['550e8400-e29b-41d4-a716-446655440000', 'İsmail Arılık', 'ismail-arilik'],
  ['mira.holt@example.com', 'mholt', 'mholt'],
  ['max.holt@example.com', 'mholt', 'mholt2'],
  ['wang.wei@example.com', '王伟', 'wang-wei'],
];

describe.for(STORES)('%s', (store) => {
  const init = async (context, options) => initLedger(await newPlace(context, store), options);

  it('names accounts as the design has it, one by one or at once', async (context) => {
    const [one, other] = [
      await init(context, { ...SITE, plain: true }),
      await init(context, { ...SITE, plain: true }),
    ];
    for (const [text, like, name] of ACCOUNTS) expect(await one.encode(text, { like })).toBe(name);
    const items = ACCOUNTS.map(([text, like]) => (like ? { text, like } : text));
    expect(await other.encodeAll(items)).toEqual(ACCOUNTS.map(([, , name]) => name));
  });

  it('follows "like" on any full ledger, for a new string only, and does not record it', async (context) => {
    const place = await newPlace(context, store);
    const ledger = await initLedger(place, { ...SITE, reserved: ['deploy'] });
    await ledger.pin('left', 'gone');
    await ledger.forget('left');
    const likes = ['root', 'Deploy', 'gone', 'Zoë!', 'zoe', 'rector@gmail.com', '1234'];
    expect(await ledger.encodeAll(likes.map((like, index) => ({ text: `id${index}`, like })))).toEqual(
      'root2 deploy2 gone2 zoe zoe2 rector-gmail u1234'.split(' '),
    );
    expect(await ledger.encode('id3', { like: 'other' })).toBe('zoe');
    expect(await dump(place)).not.toMatch(/Deploy|other/);
    const passedOver = ['', null, '!', '王伟 2'].map((like, index) => ({
      text: `a-b${index}@example.com`,
      like,
    }));
    expect(await ledger.encodeAll(passedOver)).toEqual(numbered(4, (index) => `a-1b${index}`));
  });

  it('renames nobody when it becomes plain, and stays plain through an export', async (context) => {
    const ledger = await init(context, SITE);
    const escaped = await ledger.encode('zoë@example.com');
    const plain = { ...ledger.config, plain: true };
    expect([await tryConfigure(ledger, plain), ledger.config.plain]).toEqual([plain, undefined]);
    await ledger.configure(plain);
    const copy = await importLedger(await newPlace(context, store), ledger.export());
    expect(await copy.encodeAll(['zoë@example.com', 'chloë@example.com'])).toEqual([escaped, 'chloe']);
  });
});

it('refuses a bad "like" or "plain", and any "like" on format 1', async (context) => {
  const ledger = await initLedger(await newPlace(context, 'folder'), SITE);
  const outcomes = await ledger.encodeAll([{ text: 'a', like: 7 }, { like: 'b' }, 'c@example.com']);
  expect(outcomes.map((outcome) => outcome.code ?? outcome)).toEqual(['BAD_INPUT', 'BAD_INPUT', 'c']);
  await refused(ledger.encode('a', { liek: 'b' }), 'BAD_OPTIONS', { option: 'liek' });
  await refused(ledger.configure({ ...SITE, plain: 'yes' }), 'BAD_OPTIONS', { option: 'plain' });
  expect(await Promise.all(['c@example.com', 'd@example.com'].map(ledger.encode))).toEqual(['c', 'd']);

  const old = await openLedger(await newPlace(context, 'folder'));
  await refused(old.encode('a', { like: 'b' }), 'NEEDS_UPGRADE');
  await refused(old.encodeAll([{ text: 'a', like: 'b' }]), 'NEEDS_UPGRADE');
  expect(await old.encodeAll([{ text: 'a' }])).toEqual(['a']);
});

describe('a store that cannot take new names', () => {
  const config = { target: 'unix-user', codec: 'auto' };
  const findNames = async () => ({ config, found: new Map([['known', 'name']]) });
  const full = new NameError('IO_ERROR', 'The disk is full.');

  it('fails only the new strings of a list, and is asked once', async () => {
    let tries = 0;
    const extend = () => Promise.reject(tries++ === 0 && full);
    const { encodeAll } = createFullLedger({ findNames, extend }, config, registry);
    const texts = numbered(2500, (index) => `new${index}`);
    expect(await encodeAll([...texts, 'known'])).toEqual([...texts.map(() => full), 'name']);
  });

  it('throws if no string of the list has a name', async () => {
    const { encodeAll } = createFullLedger(
      { findNames, extend: () => Promise.reject(full) },
      config,
      registry,
    );
    await expect(encodeAll(['new'])).rejects.toBe(full);
  });

  it('keeps no known string waiting', async () => {
    const { encode } = createFullLedger({ findNames, extend: () => new Promise(() => {}) }, config, registry);
    expect(await Promise.race([encode('new'), encode('known')])).toBe('name');
  });
});
