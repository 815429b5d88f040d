// What `encode` and `decode` share: their flags, and the way from rows to results.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { Option } from 'commander';
import type { EncoderConfig } from '../encoder/options.js';
import { createEncoder } from '../library/create-encoder.js';
import { rulesOf } from '../targets/check.js';
import { type Converter, type Direction, openConverter } from './converter.js';
import { type EncoderFlags, encoderFlags, encoderOptions } from './flags/encoder.js';
import { type InputFlags, inputFlags } from './flags/input.js';
import { grouped } from './flags/kinds.js';
import { convertLedgerFlags, type LedgerFlags } from './flags/ledger.js';
import { jsonFlag, outputFlag } from './flags/output.js';
import type { Row, Source } from './input/row.js';
import { openSource } from './input/source.js';
import { failRow } from './report.js';
import {
  cannotCarry,
  createPairs,
  type Format,
  isResult,
  JSON_LINES,
  LINES,
  type Outcome,
  RECORD_PAIRS,
  RECORDS,
} from './results/formats.js';
import { openOutput } from './results/open.js';
import { guardFormula, noticeConversions } from './results/spreadsheet.js';

export interface ConvertFlags extends EncoderFlags, InputFlags, LedgerFlags {
  readonly output?: string;
  readonly json?: boolean;
  readonly pairs?: boolean;
  readonly keepFormulas?: boolean;
}

const CONTENTS = { encode: 'strings', decode: 'names' } as const;

export const convertFlags = (direction: Direction): Option[] => [
  ...encoderFlags(),
  ...convertLedgerFlags(),
  ...inputFlags(CONTENTS[direction]),
  ...grouped('Output:', [
    outputFlag(),
    new Option('--pairs', 'print each input, a tab and its result').conflicts('json'),
    jsonFlag(),
    new Option('--keep-formulas', "put no ' before cells that look like formulas"),
  ]),
];

const isForSpreadsheet = ({ table }: Source, { json, pairs, output = '' }: ConvertFlags): boolean =>
  !json && ((table !== undefined && !pairs) || /\.[ct]sv$/i.test(output));

async function chooseFormat(source: Source, heading: string, flags: ConvertFlags): Promise<Format> {
  const keepsFormulas = flags.keepFormulas === true;
  if (flags.json) return JSON_LINES;
  if (flags.null) return flags.pairs ? RECORD_PAIRS : RECORDS;
  if (flags.pairs)
    return createPairs(isForSpreadsheet(source, flags) && !keepsFormulas ? guardFormula : undefined);
  if (!source.table) return LINES;
  const { createTableFormat } = await import('./results/table-format.js');
  const isPlainUtf8 = source.text?.isPlainUtf8 ?? (() => false);
  return createTableFormat(source.table, { heading, keepsFormulas, isPlainUtf8 });
}

const headingOf = (direction: Direction, { target }: EncoderConfig): string =>
  direction === 'decode' ? 'decoded' : rulesOf(target).isAccount ? 'username' : 'encoded';

/** The outcome of each row. Those that fail are reported. */
async function convertRows(
  rows: readonly Row[],
  converter: Converter,
  unit: string,
  unfit?: RegExp,
): Promise<Outcome[]> {
  const texts: string[] = [];
  for (const { text } of rows) if (text !== undefined) texts.push(text);
  const results = await converter.convert(texts);
  // Nearly every batch has a result for each row, and nothing to report.
  if (!unfit && texts.length === rows.length && results.every(isResult)) return results;
  let next = 0;
  return rows.map(({ line, text, error }) => {
    let outcome = text === undefined ? error : results[next++];
    if (typeof outcome === 'string' && unfit?.test(outcome)) outcome = cannotCarry(outcome);
    if (typeof outcome === 'object') failRow(unit, line, outcome);
    return outcome;
  });
}

const makesLedger = (direction: Direction, { ledger, create }: LedgerFlags): boolean =>
  direction === 'encode' &&
  ledger !== undefined &&
  create !== false &&
  !/^postgres(?:ql)?:\/\//i.test(ledger) &&
  !existsSync(join(ledger, 'ledger.json'));

export async function convert(
  direction: Direction,
  args: readonly string[],
  flags: ConvertFlags,
): Promise<void> {
  // A new ledger fixes its options for good, so none is made until the input and the output have opened.
  let converter = makesLedger(direction, flags) ? undefined : await openConverter(direction, flags);
  const { config } = converter ?? createEncoder(await encoderOptions(flags));
  const source = await openSource(args, flags, CONTENTS[direction], config);
  const format = await chooseFormat(source, headingOf(direction, config), flags);
  const output = await openOutput(flags, source, format.start);
  converter ??= await openConverter(direction, flags);

  // Names are always fit to print.
  const unfit = direction === 'encode' ? undefined : format.unfit;
  for await (const rows of source.batches) {
    const outcomes = await convertRows(rows, converter, source.unit, unfit);
    if (isForSpreadsheet(source, flags)) noticeConversions(rows, outcomes, source.unit);
    await output.write(format.write(rows, outcomes));
  }
  await output.finish();
}
