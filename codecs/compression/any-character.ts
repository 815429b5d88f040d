// Codes any code point: first its range, with odds that learn from the text, then its place in that range.
import { type RangeReader, type RangeWriter, scaleOf } from './range-coder.js';

const BLOCK = 0x80;
const END = 0;
const SAME_BLOCK = 2;
const LEARNING_STEP = 4;

// A code point takes the first range that holds it.
const RANGES: readonly (readonly [start: number, size: number])[] = [
  [0, 0], // the end of the text
  [0, 0x80],
  [0x80, BLOCK], // the block of the last code point beyond ASCII; at first, Latin-1
  [0x80, 0x780],
  [0x3000, 0x100], // kana and East Asian punctuation
  [0x4e00, 0x5200], // Chinese characters
  [0xac00, 0x2ba4], // Hangul
  [0x800, 0xf800],
  [0x10000, 0x100000],
];

export class AnyCharacter {
  private readonly weights = [1, 4, 2, 1, 1, 1, 1, 1, 1];
  private block = 0x80;

  private rangeAt(choice: number): readonly [start: number, size: number] {
    return choice === SAME_BLOCK ? [this.block, BLOCK] : (RANGES[choice] ?? [0, 0]);
  }

  private learn(choice: number, point: number): void {
    this.weights[choice] = (this.weights[choice] ?? 0) + LEARNING_STEP;
    if (point >= 0x80) this.block = point - (point % BLOCK);
  }

  write(writer: RangeWriter, point: number): void {
    const choice = RANGES.findIndex((_, candidate) => {
      const [start, size] = this.rangeAt(candidate);
      return point >= start && point < start + size;
    });
    const [start, size] = this.rangeAt(choice);
    writer.writeChoice(choice, scaleOf(this.weights));
    writer.writeUniform(point - start, size);
    this.learn(choice, point);
  }

  writeEnd(writer: RangeWriter): void {
    writer.writeChoice(END, scaleOf(this.weights));
  }

  /** Empty at the end of the text. */
  read(reader: RangeReader): string {
    const choice = reader.readChoice(scaleOf(this.weights));
    if (choice === END) return '';
    const [start, size] = this.rangeAt(choice);
    const point = start + reader.readUniform(size);
    this.learn(choice, point);
    return String.fromCodePoint(point);
  }
}
