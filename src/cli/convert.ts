// What `encode` and `decode` share: their flags, and the way from rows to results.
import { Option } from 'commander';
import { rulesOf } from '../targets/check.js';
import { type Converter, type Direction, openConverter } from './converter.js';
import { type EncoderFlags, encoderFlags } from './flags/encoder.js';
import { inputFlags } from './flags/input.js';
import { grouped } from './flags/kinds.js';
import { convertLedgerFlags, type LedgerFlags } from './flags/ledger.js';
import { jsonFlag, outputFlag } from './flags/output.js';
import { cannotCarry, type Format, JSON_LINES, LINES, type Outcome, RECORDS } from './formats.js';
import { type InputFlags, openSource, type Source } from './input/source.js';
import { tidy } from './input/tidy.js';
import { openOutput } from './output.js';
import { failRow } from './report.js';

export interface ConvertFlags extends EncoderFlags, InputFlags, LedgerFlags {
  readonly output?: string;
  readonly json?: boolean;
  readonly keepFormulas?: boolean;
}

export const convertFlags = (): Option[] => [
  ...encoderFlags(),
  ...convertLedgerFlags(),
  ...inputFlags(),
  ...grouped('Output:', [
    outputFlag(),
    jsonFlag(),
    new Option('--keep-formulas', "put no ' before cells that look like formulas"),
  ]),
];

async function chooseFormat(
  { table, isPlainUtf8 }: Source,
  heading: string,
  flags: ConvertFlags,
): Promise<Format> {
  if (flags.json) return JSON_LINES;
  if (!table) return flags.null ? RECORDS : LINES;
  const { createTableFormat } = await import('./table-format.js');
  return createTableFormat(table, {
    heading,
    keepsFormulas: flags.keepFormulas === true,
    // Excel needs the mark to read a file as UTF-8; programs at the end of a pipe trip over it.
    byteOrderMark: !isPlainUtf8 && flags.output !== undefined,
  });
}

async function convertRows(
  direction: Direction,
  converter: Converter,
  source: Source,
  flags: ConvertFlags,
): Promise<void> {
  const encodes = direction === 'encode';
  const heading = !encodes ? 'decoded' : rulesOf(converter.config.target).isAccount ? 'username' : 'encoded';
  const format = await chooseFormat(source, heading, flags);
  // Names are always fit to print.
  const unfit = encodes ? undefined : format.unfit;
  const output = await openOutput(flags);

  if (format.start) await output.write(format.start);
  for await (const rows of source.batches) {
    const texts: string[] = [];
    for (const { text } of rows) if (text !== undefined) texts.push(text);
    const results = await converter.convert(texts);
    let next = 0;
    const outcomes = rows.map(({ line, text, error }): Outcome => {
      let outcome = text === undefined ? error : results[next++];
      if (typeof outcome === 'string' && unfit?.test(outcome)) outcome = cannotCarry(outcome);
      if (typeof outcome === 'object') failRow(source.unit, line, outcome);
      return outcome;
    });
    await output.write(format.write(rows, outcomes));
  }
  await output.finish();
}

export async function convert(
  direction: Direction,
  args: readonly string[],
  flags: ConvertFlags,
): Promise<void> {
  const content = direction === 'encode' ? 'strings' : 'names';
  // A new ledger fixes its options for good, so none is made for an input that cannot be read.
  const early =
    flags.ledger !== undefined && flags.input !== undefined && (await openSource(args, flags, content));
  const converter = await openConverter(direction, flags);
  try {
    const source = tidy(early || (await openSource(args, flags, content)), flags, converter.config, content);
    await convertRows(direction, converter, source, flags);
  } finally {
    await converter.close();
  }
}
