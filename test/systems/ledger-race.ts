// What is asked of a ledger under racing writers, wherever they run.
import { expect } from 'vitest';
import { linesOf } from './support.js';

const MAX_LENGTH = 4;
export const WRITERS = 3;
const CLAIMS = 30;

/** The options of `test/ledger/writer.js`. They leave so few names that writers often want the same one. */
export const LEDGER_FLAGS = `--target legacy-user --max-length ${MAX_LENGTH}`;

/** The arguments of each `writer.js`, whose strings overlap with the next one's. */
export const writerArguments = (ledgerOf) =>
  Array.from({ length: WRITERS }, (_, writer) => `${ledgerOf(writer)} ${MAX_LENGTH} ${5 * writer} ${CLAIMS}`);

/** Pairs of an address and its name, from all that the writers printed. */
export function claimsOf(output) {
  const claims = linesOf(output).map((line) => line.split(' '));
  expect(claims).toHaveLength(WRITERS * CLAIMS);
  return claims;
}

/** The claims that give an address a second name, or a name a second address. */
export function conflictsOf(claims) {
  const names = new Map(claims);
  const owners = new Map(claims.map(([address, name]) => [name, address]));
  return claims.filter(([address, name]) => names.get(address) !== name || owners.get(name) !== address);
}

/** Expects that the ledger holds just these claims. `namecodec` runs the command, and gives its output. */
export async function expectRecorded(namecodec, ledger, claims) {
  expect(conflictsOf(claims)).toEqual([]);
  const names = claims.map(([, name]) => name).join(' ');
  expect(linesOf(await namecodec(`decode --ledger ${ledger} ${names}`))).toEqual(
    claims.map(([address]) => address),
  );
  expect(await namecodec(`ledger verify ${ledger}`)).toBe(`${new Map(claims).size} entries, 0 damaged\n`);
}
