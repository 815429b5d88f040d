// The two steps that `compact` and `hybrid` both code text with: a symbol by a model's odds, and a repeat.
import { once } from '../shared/once.js';
import { domainTree, localTree } from './model.generated.js';
import { Model, startOf, successorOf, TOTAL } from './model.js';
import { type RangeReader, type RangeWriter, scaleOf } from './range-coder.js';
import { SHORTEST_REPEAT } from './repeats.js';

/** The input limit, with room for the tag that `domains` may add. Decoding gives up beyond it. */
export const LONGEST_TEXT = 8200;

// A repeat's length comes as a size class, each twice as wide as the one before, then its place in the class.
const LENGTH_CLASS = scaleOf([64, 80, 64, 20, 8, 6, 4, 3, 2, 2, 1, 1, 1, 1]);

export const models = once(() => ({ local: new Model(localTree()), domain: new Model(domainTree()) }));

/** Gives the model's next state. */
export function writeSymbol(writer: RangeWriter, model: Model, state: number, symbol: number): number {
  const { cells } = model;
  const place = model.placeOf(state, symbol);
  const from = startOf(cells[place]);
  writer.write(from, startOf(cells[place + 1]) - from, TOTAL);
  return successorOf(cells[place]);
}

export function readSymbol(reader: RangeReader, model: Model, state: number): number {
  const { cells } = model;
  const symbol = model.symbolAt(state, reader.peek(TOTAL));
  const place = model.placeOf(state, symbol);
  const from = startOf(cells[place]);
  reader.take(from, startOf(cells[place + 1]) - from);
  return symbol;
}

export function writeRepeat(writer: RangeWriter, index: number, source: number, length: number): void {
  const excess = length - SHORTEST_REPEAT + 1;
  const sizeClass = 31 - Math.clz32(excess);
  writer.writeUniform(source, index);
  writer.writeChoice(sizeClass, LENGTH_CLASS);
  writer.writeUniform(excess - (1 << sizeClass), 1 << sizeClass);
}

/** Adds a repeat to `units`. Gives `false` if there is nothing to repeat. */
export function readRepeat(reader: RangeReader, units: number[]): boolean {
  if (units.length === 0) return false;
  const source = reader.readUniform(units.length);
  const least = 1 << reader.readChoice(LENGTH_CLASS);
  const length = least + reader.readUniform(least) + SHORTEST_REPEAT - 1;
  for (let offset = 0; offset < length; offset++) units.push(units[source + offset] ?? 0);
  return true;
}
