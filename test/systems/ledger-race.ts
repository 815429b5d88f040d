// What is asked of a ledger under racing writers, wherever they run.
import { expect } from 'vitest';
import { linesOf } from './support.js';

/** Four characters leave a ledger so few names that writers often want the same one. */
export const TIGHT = '--target legacy-user --max-length 4';

/** Each writer's addresses: some that all of them claim, each between two that are its own. */
export const addressesOf = (writer, count) =>
  Array.from({ length: count }, (_, place) => {
    const number = place % 2 === 0 ? place : 1000 * (writer + 1) + place;
    return `alexandra.montgomery${number}@research.example.org`;
  });

/** Pairs of an address and its name, from each writer's addresses and output. */
export const claimsOf = (inputs, outputs) =>
  inputs.flatMap((addresses, writer) => {
    const names = linesOf(outputs[writer]);
    expect(names).toHaveLength(addresses.length);
    return addresses.map((address, place) => [address, names[place]]);
  });

/** The claims that give an address a second name, or a name a second address. */
export function conflictsOf(claims) {
  const names = new Map(claims);
  const owners = new Map(claims.map(([address, name]) => [name, address]));
  return claims.filter(([address, name]) => names.get(address) !== name || owners.get(name) !== address);
}
