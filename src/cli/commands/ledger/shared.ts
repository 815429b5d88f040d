// What several of the ledger's subcommands do alike. All read an address exactly as `encode` does, or they would
// look for another string than it has recorded.
import { NameError } from '../../../base/errors.js';
import { quote } from '../../../base/messages.js';
import { MAX_INPUT } from '../../../base/validate.js';
import type { SiteLedger } from '../../../ledger/site-ledger.js';
import type { InputFlags } from '../../flags/input.js';
import type { JsonFlag } from '../../flags/output.js';
import type { Row, Source } from '../../input/row.js';
import { openSource } from '../../input/source.js';
import { print, writeTo } from '../../output.js';
import { fail, failRow, notice, UsageError } from '../../report.js';
import { JSON_LINES, LINES, RECORDS } from '../../results/formats.js';

const LINES_PER_WRITE = 500;

export const countEntries = (count: number): string => `${count} ${count === 1 ? 'entry' : 'entries'}`;

export async function readRows(source: Source): Promise<Row[]> {
  const batches: Row[][] = [];
  for await (const rows of source.batches) batches.push(rows);
  return batches.flat();
}

/**
 * Opens strings that the ledger should know. The library tidies nothing, so it may have recorded `ann@example.com `
 * beside the real Ann. A string that is recorded as it stands therefore wins over its tidied form.
 */
export async function openRecorded(
  args: readonly string[],
  flags: InputFlags,
  ledger: SiteLedger,
): Promise<Source> {
  const source = await openSource(args, flags, 'strings', ledger.config);
  // They are remembered, or one that stands twice in the input of `forget` would go on to erase its tidied form.
  const recorded = new Set<string>();

  async function lookUp({ text, untidied }: Row): Promise<void> {
    if (text === undefined || untidied === undefined || untidied.length > MAX_INPUT) return;
    if ((await ledger.find(untidied)) === undefined) return;
    recorded.add(untidied);
    notice(
      'recorded',
      `${quote(untidied)} is recorded as it stands, so it counts in place of its tidied form. Once it is erased or moved, the same command reaches that form: do not repeat it.`,
    );
  }

  async function* batches(): AsyncGenerator<Row[]> {
    for await (const rows of source.batches) {
      await Promise.all(rows.map(lookUp));
      yield rows.flatMap((row, index) => {
        if (row.untidied === undefined || !recorded.has(row.untidied)) return row;
        // Tidying may have made several rows of one line.
        return rows[index - 1]?.line === row.line ? [] : { ...row, text: row.untidied };
      });
    }
  }
  return { ...source, batches: batches() };
}

/** The one string that each argument stands for. */
export async function readStrings(args: readonly string[], source: Source): Promise<string[]> {
  const rows = await readRows(source);
  return args.map((arg, index) => {
    const [row, second] = rows.filter(({ line }) => line === index + 1);
    if (row?.error) throw row.error;
    if (row?.text === undefined || second)
      throw new UsageError(`${quote(arg)} holds several addresses. Give one.`);
    return row.text;
  });
}

/** What the ledger refuses counts as a failed row, not as wrong usage. */
export function failOn(error: unknown): void {
  if (!(error instanceof NameError) || error.code === 'IO_ERROR' || error.code === 'BAD_OPTIONS') throw error;
  fail(`${error.code}: ${error.message}`);
}

/** Prints the name that `work` gives for each string. An error that is not about one string ends the run. */
export async function printNames(
  source: Source,
  flags: InputFlags & JsonFlag,
  work: (text: string) => Promise<string>,
): Promise<void> {
  const format = flags.json ? JSON_LINES : flags.null ? RECORDS : LINES;
  const asOutcome = (error: unknown): NameError => {
    if (error instanceof NameError && ['NOT_IN_LEDGER', 'INPUT_TOO_LONG'].includes(error.code)) return error;
    throw error;
  };
  for await (const batch of source.batches) {
    const rows = batch.filter(({ role }) => role === undefined);
    // Calls that are made together share one batch.
    const outcomes = await Promise.all(
      rows.map(({ text, error }) => (text === undefined ? error : work(text).catch(asOutcome))),
    );
    for (const [index, { line }] of rows.entries()) {
      const outcome = outcomes[index];
      if (outcome instanceof NameError) failRow(source.unit, line, outcome);
    }
    await writeTo(process.stdout, format.write(rows, outcomes));
  }
}

/** Prints all that could be read, even if an error follows. */
export async function printEach<Item>(
  items: AsyncIterable<Item>,
  toLine: (item: Item) => string,
): Promise<void> {
  const lines: string[] = [];
  try {
    for await (const item of items) {
      if (lines.push(toLine(item)) === LINES_PER_WRITE) await print(lines.splice(0));
    }
  } finally {
    await print(lines);
  }
}
