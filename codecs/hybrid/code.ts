// The compressed part of a name: the text after the cut in lower case, then the capitals, as one fraction.
import { type CodecContext, fromUnits } from '../../src/plugin/index.js';
import { type Bases, createBases, RangeReader, RangeWriter } from '../compression/range-coder.js';
import { lowerAscii, valuesOf } from '../shared/ascii.js';
import { type Capitals, findCapitals, lower, readCapitals, writeCapitals } from './capitals.js';
import { readPieces } from './read.js';
import { findRuns, type Run } from './runs.js';
import { PieceWriter } from './write.js';

export const DIGITS = 'abcdefghijklmnopqrstuvwxyz0123456789';
const VALUES = valuesOf(DIGITS);

/** A text as the writer takes it. */
export interface Source {
  readonly text: string;
  /** In lower case, without the extension. */
  readonly stem: string;
  readonly extension: string;
  readonly capitals: Capitals;
  readonly runs: readonly Run[];
}

/** A name has its own way to write the first digit, whose base is smaller. */
export interface Code {
  readonly first: number;
  /** The later digits, and then the extension. */
  readonly tail: string;
}

export const basesFor = (firstDigits: number): Bases => createBases(firstDigits, DIGITS.length);

export function sourceOf(text: string, context: CodecContext): Source {
  const extension = context.extensionOf(text);
  const lowered = lower(text, context);
  const stem = lowered.slice(0, text.length - extension.length);
  return { text, stem, extension, capitals: findCapitals(text, lowered), runs: findRuns(stem) };
}

function write(writer: RangeWriter, source: Source, cut: number, onStep?: (index: number) => void): void {
  new PieceWriter(writer, source.stem, source.runs, onStep).writeFrom(cut);
  writeCapitals(writer, source.capitals, source.text.length);
}

export function writeCode(source: Source, cut: number, bases: Bases): Code {
  const writer = new RangeWriter(bases);
  write(writer, source, cut);
  const digits = writer.finish();
  const units = new Array<number>(digits.length - 1);
  for (let index = 1; index < digits.length; index++)
    units[index - 1] = DIGITS.charCodeAt(digits[index] ?? 0);
  return { first: digits[0] ?? 0, tail: fromUnits(units) + source.extension };
}

/**
 * About how many digits the code takes for each cut up to `longestCut`. One pass codes the whole text, and notes at
 * each place how far the coder has come: what it writes from there on is what a cut there would leave it to write.
 */
export function estimateLengths(source: Source, longestCut: number, bases: Bases): number[] {
  const writer = new RangeWriter(bases);
  const written: number[] = [];
  const ranges: number[] = [];
  write(writer, source, 0, (index) => {
    // A cut inside a repeat leaves about as much to write as one at its start.
    for (let cut = written.length; cut <= Math.min(index, longestCut); cut++) {
      written.push(cut < index ? (written[cut - 1] ?? 0) : writer.written);
      ranges.push(cut < index ? (ranges[cut - 1] ?? 0) : writer.range);
    }
  });
  return written.map((digits, cut) => writer.written - digits + Number((ranges[cut] ?? 0) > writer.range));
}

export function readCode(
  { first, tail }: Code,
  bases: Bases,
  start: string,
  context: CodecContext,
): string | undefined {
  const end = tail.includes('.') ? tail.indexOf('.') : tail.length;
  const digits = [first];
  for (let index = 0; index < end; index++) digits.push(VALUES[tail.charCodeAt(index)] ?? -1);
  if (digits.includes(-1)) return undefined;
  const reader = new RangeReader(bases, digits);
  const stem = readPieces(reader, lower(start, context));
  const text = stem === undefined ? undefined : readCapitals(reader, stem + lowerAscii(tail.slice(end)));
  return reader.failed ? undefined : text;
}
