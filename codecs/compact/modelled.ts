// Codes text without capitals by the models: a local part, then nothing, a domain or the tag of a listed domain.
import { fromUnits } from '../../src/plugin/index.js';
import { AnyCharacter } from '../compression/any-character.js';
import type { Model } from '../compression/model.js';
import { type RangeReader, type RangeWriter, scaleOf } from '../compression/range-coder.js';
import { Repeats } from '../compression/repeats.js';
import {
  LONGEST_TEXT,
  models,
  readRepeat,
  readSymbol,
  writeRepeat,
  writeSymbol,
} from '../compression/steps.js';
import { COPY, OTHER, STOP, SYMBOLS, symbolOf } from '../compression/symbols.js';

// What follows the local part. Choices 1 to 9 are the tags U+0001 to U+0009.
const SEQUEL = scaleOf([32, 1, 1, 1, 1, 1, 1, 1, 1, 1, 215]);
const NOTHING = 0;
const DOMAIN = 10;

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

/** With `symbolsOnly`, refuses every text that has, or should have, a repeat or a character without a symbol. */
export function readModelled(reader: RangeReader, symbolsOnly: boolean): string | undefined {
  const units: number[] = [];
  let others: AnyCharacter | undefined;

  function readSection(model: Model): boolean {
    for (let state = model.start; units.length <= LONGEST_TEXT; ) {
      const symbol = readSymbol(reader, model, state);
      state = model.after(state, symbol);
      if (symbol === STOP) return true;
      if (symbol >= OTHER && symbolsOnly) return false;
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
  if (!symbolsOnly) return text;
  const repeats = new Repeats(text);
  return repeats.isAnyIn(0, localEnd) || repeats.isAnyIn(localEnd + 1, text.length) ? undefined : text;
}
