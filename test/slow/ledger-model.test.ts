// Random operations on a full ledger, against a plain map. Two handles take turns, as two running writers would.
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { createEncoder } from '../../src/index.js';
import { importLedger, initLedger, openLedger } from '../../src/node.js';
import { collect, STORES, usePlaces } from '../ledger/places.js';

const { withPlace } = usePlaces();

// Few strings and little room, so that they keep meeting.
const TEXTS = [
  'ann',
  'Ann',
  'ANN',
  'ann2',
  'anna',
  'anna b',
  'annabel',
  'Annabel',
  'annabella',
  'ann\0',
  'a\ud800',
  '',
  'con',
];
const NAMES = ['ann', 'Ann', 'anna', 'ann2', 'ANN3', 'bob', 'bob.', 'con'];
const CONFIGS = [
  { target: 'linux', codec: 'readable', maxLength: 4 },
  { target: 'linux', codec: 'percent', maxLength: 5, reserved: ['anna'] },
  { target: 'linux', codec: 'auto', maxLength: 4, case: 'lower' },
  { target: 'windows', codec: 'readable', maxLength: 4, case: 'keep' },
  { target: 'windows', codec: 'readable', maxLength: 4, case: 'lower' },
  { target: 'windows', codec: 'readable', maxLength: 4, reserved: ['anna'], plain: true },
];

const keyOn = ({ target }, name) => (target === 'windows' ? name.toLowerCase().replace(/\.$/, '') : name);
const recorded = (config, text) => (config.case === 'lower' ? text.toLowerCase() : text);
const codeOf = (promise) =>
  promise.then(
    (value) => value ?? 'done',
    (error) => error.code ?? Promise.reject(error),
  );

/** The model: `owners` maps each name that was ever given to its string, or to `null`. */
const nameOf = ({ owners, config }, text) =>
  [...owners].find(([, owner]) => owner === recorded(config, text))?.[0];
const takenAs = ({ owners, config }, name) =>
  [...owners.keys()].find((other) => keyOn(config, other) === keyOn(config, name));

function expectGiven(model, text, name, like) {
  const known = nameOf(model, text);
  if (known !== undefined) return expect(name).toBe(known);
  const own = like || model.config.plain ? undefined : createEncoder(model.config).tryEncode(text);
  if (own !== undefined && takenAs(model, own) === undefined) expect(name).toBe(own);
  expect(takenAs(model, name)).toBeUndefined();
  expect(name.length).toBeLessThanOrEqual(model.config.maxLength);
  expect(model.config.reserved ?? []).not.toContain(name);
  model.owners.set(name, recorded(model.config, text));
}

const isForbidden = ({ config }, name, { force }) =>
  !force && config.target === 'windows' && /^con$|\.$/.test(name);
const isOffered = (model, name, { reuse }) =>
  takenAs(model, name) === undefined || (reuse && model.owners.get(name) === null);

function pinInModel(model, { text, name }, options) {
  if (isForbidden(model, name, options)) return 'BAD_NAME';
  if (nameOf(model, text) === name) return undefined;
  if (nameOf(model, text) !== undefined) return 'ALREADY_NAMED';
  if (!isOffered(model, name, options)) return 'NAME_TAKEN';
  model.owners.set(name, recorded(model.config, text));
}

function renameInModel(model, { text, name }, options) {
  const old = nameOf(model, text);
  if (isForbidden(model, name, options)) return 'BAD_NAME';
  if (old === undefined) return 'NOT_IN_LEDGER';
  if (old !== name && !isOffered(model, name, options)) return 'NAME_TAKEN';
  model.owners.set(old, null).set(name, recorded(model.config, text));
  return old;
}

const OPERATIONS = {
  async encode(model, ledger, { text }) {
    expectGiven(model, text, await ledger.encode(text));
  },
  async encodeLike(model, ledger, { text, name: like }) {
    expectGiven(model, text, await ledger.encode(text, { like }), like);
  },
  async encodeAll(model, ledger, { pins }) {
    const names = await ledger.encodeAll(pins.map(({ text }) => text));
    for (const [index, { text }] of pins.entries()) expectGiven(model, text, names[index]);
  },
  async decode(model, ledger, { name }) {
    const owner = model.owners.get(takenAs(model, name));
    expect(await codeOf(ledger.decode(name))).toBe(owner ?? 'NOT_IN_LEDGER');
  },
  async find(model, ledger, { text }) {
    expect(await ledger.find(text)).toBe(nameOf(model, text));
  },
  async pinAll(model, ledger, { pins, options }) {
    const trial = { ...model, owners: new Map(model.owners) };
    const refusals = pins
      .map((pin, index) => [index, pinInModel(trial, pin, options)])
      .filter(([, code]) => code);
    const { failures = [] } = (await ledger.pinAll(pins, options).catch((error) => error)) ?? {};
    expect(failures.map(({ index, error }) => [index, error.code])).toEqual(refusals);
    if (refusals.length === 0) model.owners = trial.owners;
  },
  async pin(model, ledger, { text, name, options }) {
    expect(await codeOf(ledger.pin(text, name, options))).toBe(
      pinInModel(model, { text, name }, options) ?? 'done',
    );
  },
  async rename(model, ledger, { text, name, options }) {
    expect(await codeOf(ledger.rename(text, name, options))).toBe(
      renameInModel(model, { text, name }, options),
    );
  },
  async move(model, ledger, { text, other }) {
    const [name, otherName = name] = [nameOf(model, text), nameOf(model, other)];
    const expected = name === undefined ? 'NOT_IN_LEDGER' : otherName === name ? name : 'ALREADY_NAMED';
    expect(await codeOf(ledger.move(text, other))).toBe(expected);
    if (expected === name) model.owners.set(name, recorded(model.config, other));
  },
  async forget(model, ledger, { text }) {
    const name = nameOf(model, text);
    expect(await codeOf(ledger.forget(text))).toBe(name ?? 'NOT_IN_LEDGER');
    if (name !== undefined) model.owners.set(name, null);
  },
  async configure(model, ledger, { config }) {
    const texts = [...model.owners.values()].filter((text) => text !== null);
    const losesSpelling =
      model.config.case === 'lower' && config.case !== 'lower' && texts.some((text) => /[a-z]/.test(text));
    const losesString = texts.some((text) => recorded(config, text) !== text);
    const mergesNames =
      new Set([...model.owners.keys()].map((name) => keyOn(config, name))).size < model.owners.size;
    const isRefused = losesSpelling || losesString || mergesNames;
    expect(await codeOf(ledger.configure(config))).toBe(isRefused ? 'BAD_OPTIONS' : 'done');
    if (!isRefused) model.config = config;
  },
};

const [text, name, config] = [TEXTS, NAMES, CONFIGS].map((values) => fc.constantFrom(...values));
const step = fc.record({
  operation: fc.constantFrom(...Object.keys(OPERATIONS)),
  handle: fc.nat(1),
  text,
  other: text,
  name,
  config,
  options: fc.record({ force: fc.boolean(), reuse: fc.boolean() }),
  pins: fc.array(fc.record({ text, name }), { maxLength: 4 }),
});

async function expectSame(model, ledger) {
  const lines = (await collect(ledger.export())).map((line) => JSON.parse(line));
  expect(new Map(lines.slice(1, -1).map(({ name, text }) => [name, text]))).toEqual(model.owners);
  expect(lines[0].config).toEqual(model.config);
  expect(await ledger.verify()).toEqual({ entries: model.owners.size, problems: [] });
}

it.for(STORES)('a ledger behaves like a plain map (%s)', async (store, context) => {
  const behaves = (config, steps) =>
    withPlace(context, store, async (place) => {
      const model = { owners: new Map(), config };
      const handles = [await initLedger(place, config), await openLedger(place)];
      for (const step of steps) await OPERATIONS[step.operation](model, handles[step.handle], step);
      await expectSame(model, handles[0]);
      await withPlace(context, store, async (copy) =>
        expectSame(model, await importLedger(copy, handles[1].export())),
      );
    });
  await fc.assert(
    fc.asyncProperty(config, fc.array(step, { minLength: 10, maxLength: 40, size: 'max' }), behaves),
    {
      seed: 12,
      numRuns: 60,
    },
  );
});
