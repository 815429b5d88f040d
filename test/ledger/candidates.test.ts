// The names that a full ledger gives where the codec's own will not do.
import { expect, it } from 'vitest';
import { check, collisionKey, isValid, presets, registry, targets } from '../../src/index.js';
import { createFullLedger } from '../../src/ledger/ledger.js';
import { namingFor } from '../../src/ledger/naming.js';
import { IS_LEGAL } from '../oracles/legal-names.js';
import { HARD_STRINGS } from '../support/hard-strings.js';
import { numbered } from './places.js';

/** A ledger on a map that can only name, and counts what it is asked. */
function inMemory(options) {
  const { config } = namingFor(options);
  const [entries, asked] = [new Map(), { lookups: 0, keys: 0 }];
  const store = {
    config,
    findNames: async () => ({ config, found: new Map() }),
    async findEntries(keys) {
      asked.lookups++;
      asked.keys += keys.length;
      return { config, found: entries };
    },
    async add(added) {
      for (const entry of added) entries.set(entry.key, entry);
    },
    extend: (work) => work(store),
  };
  return { ...createFullLedger(store, config, registry), asked };
}

/** The names that one string gets, if each is taken before it asks again. */
async function candidatesOf(options, text, count) {
  const { encode } = inMemory({ codec: 'readable', ...options });
  const names = [];
  while (names.length < count) names.push(await encode(text));
  return names.join(' ');
}

const LEGACY = { target: 'legacy-user' };

it.each([
  [LEGACY, 'john.smith@example.org', 'johnsmit johnsmi2 johnsmi3'],
  [LEGACY, "Zoë.O'Neil@example.org", 'zoeoneil zoeonei2'],
  [LEGACY, 'Bjørn.Weiß@example.org', 'bjornwei bjornwe2'],
  [LEGACY, '20240117@example.org', 'u20240x2 u20240x3'],
  [LEGACY, 's1234567@example.org', 's1234567 s12345x2'],
  [LEGACY, 'Юрий.Ильин@пример.рф', 'yuriiili yuriiil2'],
  [LEGACY, 'İsmail.Arılık@example.org', 'ismailar ismaila2'],
  [LEGACY, '\u212aate.Smithers@example.org', 'katesmit katesmi2'],
  [LEGACY, 'Θάνος@example.org', 'thanos thanos2'],
  [LEGACY, '太郎@example.org', 'u2 u3'],
  [LEGACY, 'root@example.org', 'root2 root3'],
  [{ ...LEGACY, prefix: 'x', reserved: ['xann2'] }, 'ann@example.org', 'xann xann3'],
  [{ target: 'afs-user' }, 'alexandra.montgomery@example.org', 'alexandra-montgom alexandra-montg-2'],
  [{ target: 'ad-user' }, 'systemd.network@research.example.org', 'systemdnetwork systemdnetwork-2'],
  [{ target: 'dos' }, 'Minutes of the meeting.txt', 'minutes.txt minutes2.txt'],
  [{ target: 'dos' }, 'con: a talk.v2.txt', 'con-a-ta.txt con-a-t2.txt'],
  [
    { target: 'portable', maxLength: 24, case: 'keep' },
    'Minutes: the meeting of 9 May.docx',
    'Minutes-the meeting.docx Minutes-the meeti-2.docx',
  ],
  [{ target: 'portable', maxLength: 24 }, 'Отчёт за третий квартал.pdf', 'отчёт за тр.pdf отчёт за т-2.pdf'],
  [{ target: 'linux', maxLength: 9 }, 'สวัสดีครับ', 'สวั ส2'],
])('on %j, %s gets %s', async (options, text, names) => {
  const count = names.match(/\.(docx|pdf)/g)?.length ?? names.split(' ').length;
  expect(await candidatesOf(options, text, count)).toBe(names);
});

it('counts to 9, and goes on with ever longer hashes', async () => {
  expect(
    (await candidatesOf(LEGACY, 'john.smith@example.org', 18)).split(' ').slice(8),
  ).toMatchInlineSnapshot(`
    [
      "johnsmi9",
      "johnsm07",
      "johns003",
      "john5676",
      "joh50789",
      "jo124590",
      "j3101325",
      "joieiin7",
      "jqqoc81q",
      "p21qirud",
    ]
  `);
});

it('needs few tries and few lookups for a crowded start', async () => {
  const { encodeAll, asked } = inMemory(LEGACY);
  const names = await encodeAll(numbered(4000, (index) => `john.smith.${index}@research.example.org`));
  expect(new Set(names.filter((name) => /^jo[a-z]*\d*$/.test(name))).size).toBe(4000);
  expect(asked.keys / names.length).toBeLessThan(12);
  expect(asked.lookups).toBeLessThan(25);
});

const NOISE = numbered(600, (index) => String.fromCharCode(0x4e00 + ((index * index) % 9973))).join('');
const STRINGS = [...HARD_STRINGS, ...HARD_STRINGS.slice(-8).map((text) => text + NOISE)];
const ODD_TARGETS = [
  { id: 'letters', characters: 'a-z', maxLength: 6 },
  { id: 'hex', characters: '0-9a-f', maxLength: 12 },
  { id: 'long', characters: 'a-z0-9-', minLength: 12, maxLength: 20 },
];

async function expectTwoNamesEach(options) {
  const { encodeAll } = inMemory(options);
  // The second name of a string is always a candidate.
  const names = [...(await encodeAll([...new Set(STRINGS)])), ...(await encodeAll([...new Set(STRINGS)]))];
  const isLegal = IS_LEGAL[options.target] ?? (() => true);
  expect(
    names.filter(
      (name) => typeof name !== 'string' || !isLegal(name) || check(name, options.target).length > 0,
    ),
  ).toEqual([]);
  expect(new Set(names.map((name) => collisionKey(name, options.target))).size).toBe(names.length);
}

it.each([...Object.keys(targets), ...ODD_TARGETS])(
  'gives every hard string legal names of its own on %j',
  (target) => expectTwoNamesEach({ target, codec: typeof target === 'string' ? 'readable' : 'radix' }),
);

it.each(registry.codecs.map(({ id }) => id))('works with the codec %s', (codec) =>
  expectTwoNamesEach({ target: 'afs-user', codec, prefix: 'u-', domains: ['example.com'] }),
);

it.each(Object.keys(presets))(
  'works with the preset %s, and hashes no name that is too long',
  async (preset) => {
    const { encodeAll } = inMemory(presets[preset]);
    const names = await encodeAll([`minutes of the meeting ${NOISE}.txt`, ...STRINGS, ...STRINGS]);
    expect(names[0]).toMatch(/^minutes.of.the.meeting[^0-9]*$/);
    expect(names.filter((name) => !isValid(name, presets[preset].target))).toEqual([]);
  },
);
