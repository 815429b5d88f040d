// Codes text without capitals by the models: a local part, then nothing, a domain or the tag of a listed domain.
import { fromUnits } from '../../src/plugin/index.js';
import { once } from '../once.js';
import { AnyCharacter } from './any-character.js';
import { domainTree, localTree } from './model.generated.js';
import { Model, startOf, successorOf, TOTAL } from './model.js';
import { type RangeReader, type RangeWriter, scaleOf } from './range-coder.js';
import { Repeats, SHORTEST_REPEAT } from './repeats.js';
import { COPY, OTHER, STOP, SYMBOLS, symbolOf } from './symbols.js';

/** The input limit, with room for the mark that `domains` may add. Decoding gives up beyond it. */
export const LONGEST_TEXT = 8200;

// What follows the local part. Choices 1 to 9 are the tags U+0001 to U+0009.
const SEQUEL = scaleOf([32, 1, 1, 1, 1, 1, 1, 1, 1, 1, 215]);
const NOTHING = 0;
const DOMAIN = 10;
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

export function writeModelled(writer: RangeWriter, text: string): void {
  const repeats = new Repeats(text);
  let others: AnyCharacter | undefined;

  function writeSection(model: Model, start: number, end: number): void {
    for (let index = start, state = model.start; ; ) {
      const length = repeats.lengthAt(index, start, end);
      const symbol = length > 0 ? COPY : index < end ? symbolOf(text.charCodeAt(index)) : STOP;
      state = writeSymbol(writer, model, state, symbol);
      if (symbol === STOP) return;
      if (symbol === COPY) {
        writeRepeat(writer, index, repeats.source, length);
        index += length;
      } else if (symbol === OTHER) {
        const point = text.codePointAt(index) ?? 0;
        others ??= new AnyCharacter();
        others.write(writer, point);
        index += point > 0xffff ? 2 : 1;
      } else index++;
    }
  }

  const at = text.indexOf('@');
  const last = text === '' ? NOTHING : text.charCodeAt(text.length - 1);
  const sequel = at >= 0 ? DOMAIN : last < DOMAIN ? last : NOTHING;
  writeSection(models().local, 0, at >= 0 ? at : text.length - Number(sequel !== NOTHING));
  writer.writeChoice(sequel, SEQUEL);
  if (at >= 0) writeSection(models().domain, at + 1, text.length);
}

/** With `plainOnly`, refuses every text that has, or should have, a repeat or a character without a symbol. */
export function readModelled(reader: RangeReader, plainOnly: boolean): string | undefined {
  const units: number[] = [];
  let others: AnyCharacter | undefined;

  function readSection(model: Model): boolean {
    for (let state = model.start; units.length <= LONGEST_TEXT; ) {
      const symbol = readSymbol(reader, model, state);
      state = model.after(state, symbol);
      if (symbol === STOP) return true;
      if (symbol >= OTHER && plainOnly) return false;
      if (symbol === COPY) {
        if (!readRepeat(reader, units)) return false;
      } else if (symbol === OTHER) {
        others ??= new AnyCharacter();
        const char = others.read(reader);
        if (char === '') return false;
        for (let offset = 0; offset < char.length; offset++) units.push(char.charCodeAt(offset));
      } else units.push(SYMBOLS.charCodeAt(symbol));
    }
    return false;
  }

  if (!readSection(models().local)) return undefined;
  const localEnd = units.length;
  const sequel = reader.readChoice(SEQUEL);
  if (sequel !== NOTHING) units.push(sequel === DOMAIN ? 0x40 : sequel);
  if (sequel === DOMAIN && !readSection(models().domain)) return undefined;
  const text = fromUnits(units);
  if (!plainOnly) return text;
  const repeats = new Repeats(text);
  return repeats.isAnyIn(0, localEnd) || repeats.isAnyIn(localEnd + 1, text.length) ? undefined : text;
}
