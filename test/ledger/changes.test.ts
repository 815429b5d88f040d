// Changes to a full ledger, on both stores: pins, moves, erasures and new options.
import { createHash } from 'node:crypto';
import { describe, expect, it } from 'vitest';
import { presets } from '../../src/index.js';
import { initLedger, openLedger } from '../../src/node.js';
import { HARD_STRINGS } from '../support/hard-strings.js';
import { collect, dump, numbered, refused, STORES, usePlaces } from './places.js';

const { newPlace } = usePlaces();
const SITE = { target: 'legacy-user', codec: 'readable', domains: ['example.com'] };
const [SMITH, SMITHERS] = ['john.smith@example.com', 'john.smithers@example.com'];

describe.for(STORES)('%s', (store) => {
  async function init(context, options = SITE) {
    const place = await newPlace(context, store);
    return { place, ledger: await initLedger(place, options) };
  }

  it('pins an account, unless the name or the string is spoken for, or the target forbids the name', async (context) => {
    const { ledger } = await init(context, { ...SITE, reserved: ['jsmith'] });
    for (let time = 0; time < 2; time++) await ledger.pin(SMITH, 'jsmith');
    expect([await ledger.encode(SMITH), await ledger.decode('jsmith')]).toEqual(['jsmith', SMITH]);
    await refused(ledger.pin(SMITHERS, 'jsmith', { force: true }), 'NAME_TAKEN');
    await refused(ledger.pin(SMITH, 'john', { force: true }), 'ALREADY_NAMED');
    for (const name of ['root', 'j.smith', 'muchtoolong']) {
      await refused(ledger.pin(`${name}@example.org`, name), 'BAD_NAME');
      await ledger.pin(`${name}@example.org`, name, { force: true });
      expect(await ledger.decode(name)).toBe(`${name}@example.org`);
    }
    for (const name of ['', 'a\nb']) await refused(ledger.pin(SMITHERS, name, { force: true }), 'BAD_NAME');
  });

  it('checks a table of pins whole before it stores any', async (context) => {
    const { ledger, place } = await init(context);
    const pins = numbered(2100, (index) => ({ text: `person${index}@example.com`, name: `p${index}` }));
    const faulty = [
      ...pins,
      { text: SMITH, name: 'p7' },
      { text: 'person8@example.com', name: 'other' },
      null,
    ];
    const { failures } = await ledger.pinAll(faulty).catch((error) => error);
    expect(failures.map(({ index, error }) => [index, error.code])).toEqual([
      [2100, 'NAME_TAKEN'],
      [2101, 'ALREADY_NAMED'],
      [2102, 'BAD_INPUT'],
    ]);
    expect(await dump(place)).not.toContain('person');
    await ledger.pinAll(pins);
    expect(await ledger.verify()).toEqual({ entries: 2100, problems: [] });
  });

  it('undoes a wrong pin, and gives a retired name only to whoever reuses it', async (context) => {
    const { ledger } = await init(context);
    const [walter, wei] = ['walter@example.com', 'wei.chen@example.com'];
    await ledger.pin(walter, 'wchen');
    await refused(ledger.pin(wei, 'wchen', { reuse: true, force: true }), 'NAME_TAKEN');
    expect([await ledger.rename(walter, 'walter'), await ledger.rename(walter, 'walter')]).toEqual([
      'wchen',
      'walter',
    ]);
    await refused(ledger.decode('wchen'), 'NOT_IN_LEDGER');
    expect(await ledger.encode(wei, { like: 'wchen' })).toBe('wchen2');
    await refused(ledger.rename(wei, 'wchen', { force: true }), 'NAME_TAKEN');
    expect(await ledger.rename(wei, 'wchen', { reuse: true })).toBe('wchen2');

    await refused(ledger.rename(wei, 'walter', { reuse: true }), 'NAME_TAKEN');
    await refused(ledger.rename(wei, 'root'), 'BAD_NAME');
    await refused(ledger.rename(SMITH, 'smith'), 'NOT_IN_LEDGER');
    await refused(ledger.pin(SMITH, 'wchen2', { force: true }), 'NAME_TAKEN');
    const both = [SMITH, SMITHERS].map((text) => ({ text, name: 'wchen2' }));
    await refused(ledger.pinAll(both, { reuse: true }), 'NAME_TAKEN');
    await ledger.pin(SMITHERS, 'wchen2', { reuse: true });
    expect(await ledger.decodeAll(['walter', 'wchen', 'wchen2'])).toEqual([walter, wei, SMITHERS]);
    expect(await ledger.verify()).toEqual({ entries: 3, problems: [] });
  });

  it('never changes the spelling of a recorded name', async (context) => {
    const { ledger } = await init(context, { target: 'windows' });
    await ledger.pin('one', 'Notes');
    const message = expect.stringContaining('"Notes", whose spelling cannot change');
    await refused(ledger.rename('one', 'notes', { reuse: true }), 'NAME_TAKEN', { message });
    await ledger.forget('one');
    await refused(ledger.pin('two', 'notes', { reuse: true }), 'NAME_TAKEN', { message });
  });

  it('leaves no trace of a string that was moved or forgotten, and never gives its name again', async (context) => {
    const { ledger, place } = await init(context);
    const [gone, old] = ['ann@secret.example', 'bob@former.example'];
    const [name, moved] = await ledger.encodeAll([gone, old, ...numbered(300, (index) => `user${index}`)]);
    await ledger.encode(SMITH);
    const traces = (text) => [text.slice(4), createHash('sha256').update(text).digest('hex').slice(0, 16)];
    expect(await dump(place)).toContain(traces(gone)[0]);
    expect([await ledger.forget(gone), await ledger.move(old, 'bob@example.com')]).toEqual([name, moved]);
    for (const trace of [gone, old].flatMap(traces)) expect(await dump(place)).not.toContain(trace);

    await refused(ledger.decode(name), 'NOT_IN_LEDGER');
    await refused(ledger.pin(gone, name), 'NAME_TAKEN');
    expect(await ledger.encodeAll([gone, 'ann@example.com', old, 'bob@example.com'])).toEqual([
      'ann2',
      'ann3',
      'bob2',
      'bob',
    ]);
    expect((await collect(ledger.entries())).map((entry) => entry.name)).not.toContain(name);
  });

  it('changes its options under a running writer, and no name with them', async (context) => {
    const { ledger, place } = await init(context, { codec: 'readable' });
    const running = await openLedger(place, { codec: 'readable' });
    const before = await running.encode('sam@example.com');
    await ledger.configure({
      ...ledger.config,
      domains: ['example.com'],
      reserved: ['deploy'],
      case: 'lower',
    });
    expect(await running.encodeAll(['Sam@example.com', 'Ann@example.com', 'deploy@example.com'])).toEqual([
      before,
      'ann',
      expect.not.stringMatching(/^deploy$/),
    ]);
    expect(running.config).toEqual(ledger.config);
    await refused(ledger.configure({ codec: 'readable' }), 'BAD_OPTIONS', { option: 'case' });
    await refused(ledger.configure({ colour: 'red' }), 'BAD_OPTIONS', { option: 'colour' });
  });

  it('keeps "unicode" while a recorded string needs it', async (context) => {
    const { ledger } = await init(context, presets.username);
    const { unicode: _, ...without } = presets.username;
    await ledger.encode('sam@example.com');
    await ledger.configure(without);
    await ledger.encode('zoe\u0308@example.com');
    await refused(ledger.configure(presets.username), 'BAD_OPTIONS', { option: 'unicode' });
    await ledger.move('zoe\u0308@example.com', 'zo\u00eb@example.com');
    await ledger.configure(presets.username);
    await refused(ledger.configure(without), 'BAD_OPTIONS', { option: 'unicode' });
    await ledger.encodeAll(HARD_STRINGS);
    expect((await ledger.verify()).problems).toEqual([]);
  });

  it('refuses a target on which two names are one, and follows one on which they stay apart', async (context) => {
    const { ledger } = await init(context, {
      target: { id: 'trimming', ignores: ['padding'] },
      codec: 'readable',
    });
    await ledger.pinAll([
      { text: 'one', name: 'A' },
      { text: 'two', name: 'a.' },
    ]);
    await refused(ledger.configure({ target: 'windows' }), 'BAD_OPTIONS', { option: 'target' });
    // The first name's new key is the second one's old key.
    await ledger.configure({ target: { id: 'caseless', ignores: ['case'] }, codec: 'readable' });
    expect(await ledger.decodeAll(['a', 'A.'])).toEqual(['one', 'two']);
    expect(await ledger.verify()).toEqual({ entries: 2, problems: [] });
  });
});
