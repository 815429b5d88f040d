// What is asked of every file system in the guest.
import { expect } from 'vitest';
import { collisionKey, createEncoder, createNameSet } from '../../src/index.js';
import { failure } from '../support/errors.js';
import { show } from '../support/unicode-strings.js';

let folders = 0;

/** Makes a file under each name, and lists them after a remount. Gives each name's `outcome`, and the `files`. */
export async function store({ guest, volume }, names) {
  const folder = `${volume.folder}/files-${folders++}`;
  const outcomes = await guest.call('write-files.js', { folder, names });
  await volume.remount();
  return { outcomes, files: await guest.call('read-files.js', folder) };
}

/** What becomes of the last of some unencoded names: an error's code, `merged`, `altered` or `kept`. */
export async function fateOf(system, names) {
  const { outcomes, files } = await store(system, names);
  const { error, mergedWith } = outcomes.at(-1);
  if (error) return error;
  if (mergedWith !== undefined) return 'merged';
  return files.some(({ name }) => name === names.at(-1)) ? 'kept' : 'altered';
}

/** Expects that a set of plain names, two for each string, makes as many files, which are listed just so. */
export async function expectWholeSet(system, options, strings) {
  const names = [...strings, ...strings].map(createNameSet(options).add);
  const { files } = await store(system, names);
  const listed = new Map(files.map(({ name, place }) => [place, name]));
  expect(names.filter((name, place) => listed.get(place) !== name).map((name) => show([name]))).toEqual([]);
}

/** Expects that each string which gets a name gets a file, and that its listed name leads back to it. */
export async function expectRoundTrip(system, { options, canonical = (text) => text }, strings) {
  const { tryEncode, tryDecode, decode } = createEncoder(options);
  const named = strings.filter((text) => tryEncode(text) !== undefined);
  expect(named.length).toBeGreaterThan(options.overflow ? strings.length - 1 : strings.length / 2);
  const names = named.map((text) => tryEncode(text));
  const { outcomes, files } = await store(system, names);

  const refused = names.flatMap((name, place) =>
    outcomes[place].error ? show([name, outcomes[place]]) : [],
  );
  expect(refused).toEqual([]);

  // Two strings may share a file only if the options say so, and `collisionKey` must see it coming.
  const merges = outcomes.flatMap(({ mergedWith }, place) => (mergedWith >= 0 ? [[mergedWith, place]] : []));
  const keyOf = (place) => collisionKey(names[place], options.target);
  const mayMerge = ([one, other]) =>
    keyOf(one) === keyOf(other) &&
    (options.case === 'keep' || canonical(named[one]) === canonical(named[other]));
  expect(merges.filter((pair) => !mayMerge(pair)).map((pair) => show(pair.map((at) => named[at])))).toEqual(
    [],
  );

  const made = outcomes.flatMap(({ mergedWith }, place) => (mergedWith >= 0 ? [] : place));
  expect(files.map(({ place }) => place).sort((one, other) => one - other)).toEqual(made);

  // A string that does not fit has a hashed name, which is found by encoding the string again.
  const unhashed = options.overflow ? createEncoder({ ...options, overflow: 'fail' }) : undefined;
  function leadsBack({ name, place }) {
    if (unhashed && unhashed.tryEncode(named[place]) === undefined)
      return name === names[place] && failure(() => decode(name)).code === 'ONE_WAY';
    const decoded = tryDecode(name);
    return decoded !== undefined && canonical(decoded) === canonical(named[place]);
  }
  expect(
    files.filter((file) => !leadsBack(file)).map(({ name, place }) => show([named[place], name])),
  ).toEqual([]);
}
