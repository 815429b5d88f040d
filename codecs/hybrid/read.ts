// The inverse of `write.ts`.
import { fromUnits } from '../../src/plugin/index.js';
import { AnyCharacter } from '../compression/any-character.js';
import type { RangeReader } from '../compression/range-coder.js';
import { LONGEST_TEXT, readRepeat, readSymbol } from '../compression/steps.js';
import { COPY, SYMBOLS as MODEL_SYMBOLS, OTHER, STOP } from '../compression/symbols.js';
import * as pieces from './pieces.js';
import { RUN_DIGITS, runOdds } from './runs.js';

const AT_SIGN = 0x40;

/** Gives `start` with the rest of its text, or `undefined` for what no writer writes. */
export function readPieces(reader: RangeReader, start: string): string | undefined {
  const units: number[] = [];
  for (let index = 0; index < start.length; index++) units.push(start.charCodeAt(index));
  let others: AnyCharacter | undefined;
  let alphabet = 0;
  let inDomain = start.includes('@');

  function readWord(): void {
    const model = pieces.modelFor(inDomain);
    let state = units.length === start.length ? pieces.stateAt(model, start, start.length) : model.start;
    while (units.length <= LONGEST_TEXT && !reader.failed) {
      const symbol = readSymbol(reader, model, state);
      if (symbol === STOP) return;
      state = model.after(state, symbol);
      if (symbol < OTHER) units.push(MODEL_SYMBOLS.charCodeAt(symbol));
      else if (symbol !== COPY || !readRepeat(reader, units)) reader.failed = true;
    }
  }

  function readRun(type: number): void {
    while (units.length <= LONGEST_TEXT) {
      const choice = reader.readChoice(runOdds(type, (distance) => units[units.length - distance] ?? 0));
      if (choice === 0) return;
      units.push(RUN_DIGITS[type]?.charCodeAt(choice - 1) ?? 0);
    }
  }

  function readCharacter(kind: number): string {
    if (kind === pieces.AT) return '@';
    if (kind === pieces.NUL) return '\0';
    if (kind === pieces.TAG) return String.fromCharCode(reader.readUniform(9) + 1);
    if (kind === pieces.SYMBOL) return pieces.SYMBOLS.charAt(reader.readChoice(pieces.SYMBOL_ODDS));
    if (kind === pieces.ANY) {
      others ??= new AnyCharacter();
      return others.read(reader);
    }
    if (kind === pieces.ALPHABET) alphabet = reader.readUniform(pieces.ALPHABETS.length);
    const [first = 0, size = 0] = pieces.ALPHABETS[alphabet] ?? [];
    return String.fromCharCode(first + reader.readUniform(size));
  }

  for (let odds = pieces.firstOdds(start.length); ; ) {
    const kind = reader.readChoice(odds);
    if (kind === pieces.END) return fromUnits(units);
    const before = units.length;
    if (kind === pieces.WORD) readWord();
    else if (kind >= pieces.RUN) readRun(kind - pieces.RUN);
    else if (kind === pieces.REPEAT) readRepeat(reader, units);
    else for (const unit of readCharacter(kind).split('')) units.push(unit.charCodeAt(0));
    if (reader.failed || units.length === before || units.length > LONGEST_TEXT) return undefined;
    inDomain ||= units.includes(AT_SIGN, before);
    odds = pieces.oddsAfter(kind, inDomain);
  }
}
