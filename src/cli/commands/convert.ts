// `encode` and `decode`.
import { createEncoder } from '../../defaults.js';
import type { Encoder } from '../../encoder/encoder.js';
import { NameError } from '../../errors.js';
import type { Ledger } from '../../ledger/ledger.js';
import { openLedger } from '../../node/open-ledger.js';
import { rulesOf } from '../../targets/check.js';
import { type EncoderFlags, encoderOptions, givenOptions } from '../encoder-flags.js';
import { cannotCarry, type Format, JSON_LINES, LINES, type Outcome, RECORDS } from '../formats.js';
import { type InputFlags, openSource, type Source } from '../input/source.js';
import { tidy } from '../input/tidy.js';
import { openOutput } from '../output.js';
import { failRow } from '../report.js';
import { requireLedger } from './ledger.js';

export interface ConvertFlags extends EncoderFlags, InputFlags {
  readonly output?: string;
  readonly json?: boolean;
  readonly keepFormulas?: boolean;
  readonly ledger?: string;
}

type Direction = 'encode' | 'decode';

async function openNames(direction: Direction, flags: ConvertFlags): Promise<Encoder | Ledger> {
  if (flags.ledger === undefined) return createEncoder(await encoderOptions(flags));
  if (direction === 'decode') requireLedger(flags.ledger);
  return openLedger(flags.ledger, await givenOptions(flags));
}

async function chooseFormat(
  { table, isPlainUtf8 }: Source,
  heading: string,
  flags: ConvertFlags,
): Promise<Format> {
  if (flags.json) return JSON_LINES;
  if (!table) return flags.null ? RECORDS : LINES;
  const { createTableFormat } = await import('../table-format.js');
  return createTableFormat(table, {
    heading,
    keepsFormulas: flags.keepFormulas === true,
    // Excel needs the mark to read a file as UTF-8; programs at the end of a pipe trip over it.
    byteOrderMark: !isPlainUtf8 && flags.output !== undefined,
  });
}

export async function convert(
  direction: Direction,
  args: readonly string[],
  flags: ConvertFlags,
): Promise<void> {
  const encodes = direction === 'encode';
  const content = encodes ? 'strings' : 'names';
  // A new ledger fixes its options for good, so none is made for an input that cannot be read.
  const early =
    flags.ledger !== undefined && flags.input !== undefined && (await openSource(args, flags, content));
  const names = await openNames(direction, flags);
  const source = tidy(early || (await openSource(args, flags, content)), flags, names.config, content);
  const heading = !encodes ? 'decoded' : rulesOf(names.config.target).isAccount ? 'username' : 'encoded';
  const format = await chooseFormat(source, heading, flags);
  // Names are always fit to print.
  const unfit = encodes ? undefined : format.unfit;
  const work = names[direction];
  const output = await openOutput(flags);

  if (format.start) await output.write(format.start);
  for await (const rows of source.batches) {
    const outcomes: Outcome[] = [];
    for (const { line, text, error } of rows) {
      let outcome: Outcome = error;
      try {
        const pending = text === undefined ? error : work(text);
        outcome = pending instanceof Promise ? await pending : pending;
      } catch (thrown) {
        if (!(thrown instanceof NameError)) throw thrown;
        outcome = thrown;
      }
      if (typeof outcome === 'string' && unfit?.test(outcome)) outcome = cannotCarry(outcome);
      if (typeof outcome === 'object') failRow(source.unit, line, outcome);
      outcomes.push(outcome);
    }
    await output.write(format.write(rows, outcomes));
  }
  await output.finish();
}
