// What `encode` and `decode` share: their flags, and the way from rows to results.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { Option } from 'commander';
import { type NameError, outcomeOf } from '../base/errors.js';
import { quote } from '../base/messages.js';
import type { EncoderConfig } from '../encoder/options.js';
import { needsUpgrade } from '../ledger/errors.js';
import type { Wish } from '../ledger/site-ledger.js';
import { createEncoder } from '../library/create-encoder.js';
import { rulesOf } from '../targets/check.js';
import { statOf } from './files.js';
import { type EncoderFlags, encoderFlags, encoderOptions, givenOptions } from './flags/encoder.js';
import { type InputFlags, inputFlags } from './flags/input.js';
import { grouped } from './flags/kinds.js';
import { convertLedgerFlags, type LedgerFlags, openWithFlags } from './flags/ledger.js';
import { jsonFlag, outputFlag } from './flags/output.js';
import type { Row, Source } from './input/row.js';
import { openSource } from './input/source.js';
import { likeFlagOf, likeFlags, withWishes } from './like.js';
import { failRow, UsageError } from './report.js';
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
import { watchTwins } from './twins.js';

export interface ConvertFlags extends EncoderFlags, InputFlags, LedgerFlags {
  readonly output?: string;
  readonly json?: boolean;
  readonly pairs?: boolean;
  readonly keepFormulas?: boolean;
}

type Direction = 'encode' | 'decode';

/** An encoder, or a ledger. */
interface Converter {
  readonly config: EncoderConfig;
  /** Gives the result or error of each item, in order. */
  convert(items: readonly Wish[]): Promise<(string | NameError)[]>;
  /** Whether nothing leads from a result back to its text, where that can be so. */
  readonly isOneWay?: (result: string) => boolean;
}

const CONTENTS = { encode: 'strings', decode: 'names' } as const;

export const convertFlags = (direction: Direction): Option[] => [
  ...encoderFlags(),
  ...convertLedgerFlags(),
  ...(direction === 'encode' ? likeFlags() : []),
  ...inputFlags(CONTENTS[direction]),
  ...grouped('Output:', [
    outputFlag(),
    new Option('--pairs', 'print each input, a tab and its result').conflicts('json'),
    jsonFlag(),
    new Option('--keep-formulas', "put no ' before cells that look like formulas"),
  ]),
];

async function openConverter(direction: Direction, flags: ConvertFlags): Promise<Converter> {
  const likeFlag = likeFlagOf(flags);
  if (flags.ledger !== undefined) {
    const ledger = await openWithFlags(flags.ledger, flags, direction === 'encode' && flags.create !== false);
    if (likeFlag && ledger.format === 1) throw needsUpgrade(flags.ledger);
    const { config, encodeAll, decodeAll } = ledger;
    if (direction === 'decode')
      return { config, convert: (items) => decodeAll(items.map(({ text }) => text)) };
    return {
      config,
      convert: (items) => encodeAll(items.map(({ text, like }) => (like ? { text, like } : text))),
    };
  }
  if (likeFlag) throw new UsageError(`${likeFlag} needs --ledger, to remember the names. Give that too.`);
  // Without its ledger, a login hook would give names that are somebody else's.
  if (flags.create === false) throw new UsageError('--no-create needs --ledger. Give that too.');
  const { config, tryDecode, [direction]: work } = createEncoder(await encoderOptions(flags));
  const hashes = direction === 'encode' && config.overflow === 'hash';
  return {
    config,
    convert: async (items) => items.map(({ text }) => outcomeOf(() => work(text))),
    isOneWay: hashes ? (name) => tryDecode(name) === undefined : undefined,
  };
}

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

const hasText = (row: Row): row is Row & Wish => row.text !== undefined;

/** The outcome of each row. Those that fail are reported. */
async function convertRows(
  rows: readonly Row[],
  converter: Converter,
  unit: string,
  unfit?: RegExp,
): Promise<Outcome[]> {
  const items = rows.every(hasText) ? rows : rows.filter(hasText);
  const results = await converter.convert(items);
  // Nearly every batch has a result for each row, and nothing to report.
  if (!unfit && items.length === rows.length && results.every(isResult)) return results;
  let next = 0;
  return rows.map(({ line, text, error }) => {
    let outcome = text === undefined ? error : results[next++];
    if (typeof outcome === 'string' && unfit?.test(outcome)) outcome = cannotCarry(outcome);
    if (typeof outcome === 'object') failRow(unit, line, outcome);
    return outcome;
  });
}

/** Why a list could not be got back from its results. A table keeps its cells beside them. */
function findLoss(
  rows: readonly Row[],
  outcomes: readonly Outcome[],
  isOneWay: Converter['isOneWay'],
): string | undefined {
  for (const [index, { line, untidied, isUnwrapped }] of rows.entries()) {
    const name = outcomes[index];
    if (isUnwrapped) return `only the address would be left of ${quote(untidied)}`;
    if (isResult(name) && isOneWay?.(name)) return `the name of row ${line} is a hash, which does not decode`;
  }
  return undefined;
}

/** Whether the run starts a ledger of format 1, which can have neither plain names nor wishes. */
const makesLedger = async (direction: Direction, flags: ConvertFlags): Promise<boolean> =>
  direction === 'encode' &&
  flags.ledger !== undefined &&
  flags.create !== false &&
  !/^postgres(?:ql)?:\/\//i.test(flags.ledger) &&
  !existsSync(join(flags.ledger, 'ledger.json')) &&
  !likeFlagOf(flags) &&
  !(await givenOptions(flags))?.plain;

export async function convert(
  direction: Direction,
  args: readonly string[],
  flags: ConvertFlags,
): Promise<void> {
  // A new ledger fixes its options for good, so none is made until the input and the output have opened.
  let converter = (await makesLedger(direction, flags)) ? undefined : await openConverter(direction, flags);
  const { config } = converter ?? createEncoder(await encoderOptions(flags));
  const source = withWishes(await openSource(args, flags, CONTENTS[direction], config), flags);
  const format = await chooseFormat(source, headingOf(direction, config), flags);
  const output = await openOutput(flags, source, format.start);
  converter ??= await openConverter(direction, flags);

  // Names are always fit to print.
  const unfit = direction === 'encode' ? undefined : format.unfit;
  const noticeTwins = direction === 'encode' ? watchTwins(config, source.unit, flags) : undefined;
  const mayLose = source.format === 'list' && flags.output !== undefined && statOf(flags.output)?.isFile();
  const isOneWay = flags.pairs || flags.json ? undefined : converter.isOneWay;
  let loss: string | undefined;
  for await (const rows of source.batches) {
    const outcomes = await convertRows(rows, converter, source.unit, unfit);
    noticeTwins?.(rows, outcomes);
    if (isForSpreadsheet(source, flags)) noticeConversions(rows, outcomes, source.unit);
    if (mayLose) loss ??= findLoss(rows, outcomes, isOneWay);
    await output.write(format.write(rows, outcomes));
  }
  await output.finish(loss);
}
