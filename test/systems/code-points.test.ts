// Every code point in a name of its own, all in one folder that ignores case.
import { describe, expect, it } from 'vitest';
import { collisionKey, createEncoder, presets } from '../../src/index.js';
import { show } from '../support/unicode-strings.js';
import { fileEncodings } from './encodings.js';
import { useGuest } from './guest.js';
import { mountVolume } from './volumes.js';

// A digit on either side keeps a character clear of the rules for a name's ends, and composes with nothing.
const TEXTS = Array.from({ length: 0x110000 }, (_, point) => String.fromCodePoint(point))
  .filter((char) => !/[\0/\p{Unassigned}\p{Private_Use}\p{Surrogate}]/u.test(char))
  .map((char) => `0${char}0`);
const twinsOf = (text) => [text, text.toLowerCase(), text.toUpperCase(), text.normalize('NFD')];

/** The names in which the options leave a code point as it is. They may add a mask of capitals. */
function unescapedNames(options) {
  const { encode } = createEncoder(options);
  return TEXTS.flatMap((text) => {
    const name = encode(text);
    return name.startsWith(text) ? name : [];
  });
}

/** Each name that is the same file as an earlier one, beside that one. */
function mergesAmong(names, inodes) {
  const firsts = new Map();
  return names.flatMap((name) => {
    const first = firsts.get(inodes.get(name));
    if (first !== undefined) return [[first, name]];
    firsts.set(inodes.get(name), name);
    return [];
  });
}

const guest = useGuest();

describe.each([
  { kind: 'casefold', target: 'portable' },
  { kind: 'ntfs3', target: 'windows' },
])('$kind', ({ kind, target }) => {
  it('keeps every code point that an encoder leaves as it is, and collisionKey foresees every merge', async () => {
    const encoders = fileEncodings(target)
      .filter(({ options }) => options !== presets.username)
      .map(({ id, options }) => ({ id, options, names: unescapedNames(options) }));
    // The encoders' names come first, since a folder lists the first name under which a file was made.
    const names = [...new Set([...encoders.flatMap((encoder) => encoder.names), ...TEXTS.flatMap(twinsOf)])];

    const volume = await mountVolume(guest, kind);
    const folder = `${volume.folder}/names`;
    const found = await guest.call('find-inodes.js', { folder, names });
    const inodes = new Map(names.map((name, place) => [name, found[place]]));
    const wasMade = (name) => typeof inodes.get(name) === 'number';
    await volume.remount();
    const listing = await guest.outputOf(`ls -U --zero ${folder}`);

    const merges = mergesAmong(names.filter(wasMade), inodes);
    expect(merges.length).toBeGreaterThan(900);
    const later = new Set(merges.map(([, name]) => name));
    const listed = new Set(listing.split('\0').slice(0, -1));
    expect(
      names.filter((name) => listed.has(name) !== (wasMade(name) && !later.has(name))).map(show),
    ).toEqual([]);

    for (const judge of new Set([target, 'portable'])) {
      const missed = merges.filter(([one, other]) => collisionKey(one, judge) !== collisionKey(other, judge));
      expect(missed.map(show), `collisionKey on ${judge}`).toEqual([]);
    }
    for (const { id, options, names } of encoders) {
      expect(names.length, id).toBeGreaterThan(120_000);
      expect(names.filter((name) => !wasMade(name)).map(show), id).toEqual([]);
      if (options.case !== 'keep') expect(mergesAmong(names, inodes).map(show), id).toEqual([]);
    }
  });
});
