// Codes the text after a cut, with the text before it as context.

import { AnyCharacter } from '../compression/any-character.js';
import type { RangeWriter } from '../compression/range-coder.js';
import { Repeats } from '../compression/repeats.js';
import { writeRepeat, writeSymbol } from '../compression/steps.js';
import { COPY, OTHER, STOP, symbolOf } from '../compression/symbols.js';
import { isDigit, isSmallLetter } from '../shared/ascii.js';
import * as pieces from './pieces.js';
import { RUN_DIGITS, type Run, runOdds } from './runs.js';

const { ALPHABETS, isModelled, SYMBOLS } = pieces;

const alphabetOf = (point: number): number =>
  ALPHABETS.findIndex(([start, size]) => point >= start && point < start + size);

export class PieceWriter {
  private readonly repeats: Repeats;
  private readonly at: number;
  private others: AnyCharacter | undefined;
  private alphabet = 0;
  private nextRun = 0;

  /** `onStep` hears of each place in the text just before it is coded. */
  constructor(
    private readonly writer: RangeWriter,
    private readonly text: string,
    private readonly runs: readonly Run[],
    private readonly onStep?: (index: number) => void,
  ) {
    this.repeats = new Repeats(text);
    const at = text.indexOf('@');
    this.at = at < 0 ? text.length : at;
  }

  writeFrom(cut: number): void {
    let odds = pieces.firstOdds(cut);
    for (let index = cut; ; ) {
      this.onStep?.(index);
      const kind = this.kindAt(index, index === cut);
      this.writer.writeChoice(kind, odds);
      if (kind === pieces.END) return;
      if (kind === pieces.WORD) index = this.writeWord(index, index === cut);
      else if (kind >= pieces.RUN) index = this.writeRun(index, kind - pieces.RUN);
      else if (kind === pieces.REPEAT) index = this.writeRepeat(index);
      else index = this.writeCharacter(index, kind);
      odds = pieces.oddsAfter(kind, index > this.at);
    }
  }

  private runAt(index: number): Run | undefined {
    let run = this.runs[this.nextRun];
    while (run && run.end <= index) run = this.runs[++this.nextRun];
    return run && run.start <= index ? run : undefined;
  }

  private kindAt(index: number, isFirst: boolean): number {
    const { text } = this;
    if (index === text.length) return pieces.END;
    const run = this.runAt(index);
    if (run) return pieces.RUN + run.type;
    const unit = text.charCodeAt(index);
    const continuesWord = isFirst && index > 0 && isModelled(text.charCodeAt(index - 1)) && isModelled(unit);
    if (continuesWord || isSmallLetter(unit) || isDigit(unit)) return pieces.WORD;
    if (unit === 0x40) return pieces.AT;
    if (this.repeats.lengthAt(index, 0, text.length) > 0) return pieces.REPEAT;
    if (unit <= 9) return unit === 0 ? pieces.NUL : pieces.TAG;
    if (SYMBOLS.includes(text.charAt(index))) return pieces.SYMBOL;
    const alphabet = alphabetOf(unit);
    return alphabet < 0 ? pieces.ANY : alphabet === this.alphabet ? pieces.LETTER : pieces.ALPHABET;
  }

  private writeWord(start: number, isFirst: boolean): number {
    const { writer, text, repeats, onStep } = this;
    const inDomain = start > this.at;
    const model = pieces.modelFor(inDomain);
    const end = this.runs[this.nextRun]?.start ?? text.length;
    let state = isFirst ? pieces.stateAt(model, text, start) : model.start;
    let index = start;
    while (index < end) {
      const symbol = symbolOf(text.charCodeAt(index));
      if (symbol === OTHER) break;
      if (index > start) onStep?.(index);
      const length = repeats.lengthAt(index, inDomain ? this.at + 1 : 0, text.length);
      state = writeSymbol(writer, model, state, length > 0 ? COPY : symbol);
      if (length > 0) writeRepeat(writer, index, repeats.source, length);
      index += length || 1;
    }
    writeSymbol(writer, model, state, STOP);
    return index;
  }

  private writeRepeat(index: number): number {
    const length = this.repeats.lengthAt(index, 0, this.text.length);
    writeRepeat(this.writer, index, this.repeats.source, length);
    return index + length;
  }

  private writeRun(start: number, type: number): number {
    const { writer, text } = this;
    const end = this.runAt(start)?.end ?? start;
    for (let index = start; index <= end; index++) {
      if (index > start && index < end) this.onStep?.(index);
      const choice = index < end ? (RUN_DIGITS[type]?.indexOf(text.charAt(index)) ?? 0) + 1 : 0;
      const odds = runOdds(type, (distance) => text.charCodeAt(index - distance));
      writer.writeChoice(choice, odds);
    }
    return end;
  }

  private writeCharacter(index: number, kind: number): number {
    const { writer, text } = this;
    const point = text.codePointAt(index) ?? 0;
    if (kind === pieces.SYMBOL) writer.writeChoice(SYMBOLS.indexOf(text.charAt(index)), pieces.SYMBOL_ODDS);
    else if (kind === pieces.TAG) writer.writeUniform(point - 1, 9);
    else if (kind === pieces.ANY) {
      this.others ??= new AnyCharacter();
      this.others.write(writer, point);
    } else if (kind === pieces.ALPHABET || kind === pieces.LETTER) {
      this.alphabet = alphabetOf(point);
      if (kind === pieces.ALPHABET) writer.writeUniform(this.alphabet, ALPHABETS.length);
      const [first = 0, size = 0] = ALPHABETS[this.alphabet] ?? [];
      writer.writeUniform(point - first, size);
    }
    return index + (point > 0xffff ? 2 : 1);
  }
}
