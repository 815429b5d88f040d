// Reads an export into a new ledger, and refuses one that is cut short, altered or at odds with itself.
import { NameError, outcomeOf } from '../base/errors.js';
import { quote } from '../base/messages.js';
import { isRecord } from '../base/validate.js';
import type { EncoderConfig } from '../encoder/options.js';
import type { Registry } from '../plugin/registry.js';
import { recordFree } from './adopt.js';
import { inBatches, type Sequence } from './batches.js';
import { createChecksum, entryLine, headerLine } from './export.js';
import { type Naming, namingFor, requirePrintable } from './naming.js';
import { parseObject } from './records.js';
import { type Entry, FULL_FORMAT, type Transaction, type Work } from './store.js';

interface Line {
  readonly number: number;
  /** Empty for a line that is no JSON object. */
  readonly fields: Record<string, unknown>;
}

const badLine = (number: number, complaint: string): NameError =>
  new NameError('BAD_INPUT', `Nothing was imported, because of line ${number}: ${complaint}`);

/** No batch is empty. */
async function* parseLines(lines: Sequence<string>): AsyncGenerator<Line[]> {
  let number = 0;
  for await (const batch of inBatches(lines)) {
    const parsed = batch.flatMap((line) => {
      number++;
      if (typeof line !== 'string')
        throw badLine(number, `It is ${quote(line)}. Pass each line as a string.`);
      return line.trim() === '' ? [] : [{ number, fields: parseObject(line.trim()) ?? {} }];
    });
    if (parsed.length > 0) yield parsed;
  }
}

function parseHeader(line: Line | undefined, registry: Registry): Naming {
  const { format, config } = line?.fields ?? {};
  if (Number(format) > FULL_FORMAT) {
    throw new NameError(
      'NEWER_VERSION',
      'This export was made by a newer version of namecodec. Upgrade to import it.',
    );
  }
  if (format === FULL_FORMAT && isRecord(config)) return namingFor({ ...config, registry });
  throw badLine(line?.number ?? 1, 'It is not the start of what "namecodec ledger export" writes.');
}

function parseEntry({ number, fields: { name, text } }: Line, naming: Naming): Entry {
  if (typeof name !== 'string' || (typeof text !== 'string' && text !== null)) {
    throw badLine(number, 'It is no JSON object with a "name" and a "text".');
  }
  const prepared = outcomeOf(() => {
    requirePrintable(name);
    return text === null ? null : naming.proposer().prepare(text);
  });
  if (prepared instanceof NameError) throw badLine(number, prepared.message);
  if (prepared !== text) throw badLine(number, `With these options, ${quote(text)} could never be found.`);
  return naming.entryOf(name, text);
}

function requireComplete(end: Line | undefined, count: number, checksum: string): void {
  if (!end)
    throw new NameError(
      'BAD_INPUT',
      'Nothing was imported: the export lacks its last line, so it is cut short.',
    );
  if (end.fields.entries !== count)
    throw badLine(end.number, `It does not count the ${count} entries that came.`);
  if ((end.fields.checksum ?? checksum) !== checksum) {
    throw badLine(
      end.number,
      'Its checksum shows that a line has changed. If you meant that, take the checksum out.',
    );
  }
}

async function recordLines(
  transaction: Transaction,
  lines: readonly Line[],
  entries: readonly Entry[],
): Promise<void> {
  const results = await recordFree(transaction, entries);
  const clash = results.findIndex(({ isNew }) => !isNew);
  if (clash < 0) return;
  throw badLine(lines[clash]?.number ?? 0, results[clash]?.refusal?.message ?? 'It repeats an earlier line.');
}

/** Reads the config, and has `make` start a ledger with it. `fill` reads the other lines, and can run only once. */
export async function importLines<Result>(
  lines: Sequence<string>,
  registry: Registry,
  make: (config: EncoderConfig, fill: Work<void>) => Promise<Result>,
): Promise<Result> {
  const batches = parseLines(lines);
  try {
    const [header, ...first]: Line[] = (await batches.next()).value ?? [];
    const naming = parseHeader(header, registry);
    const checksum = createChecksum();
    checksum.add(headerLine(header?.fields.config as object));

    return await make(naming.config, async (transaction) => {
      let count = 0;
      let end: Line | undefined;
      for (let batch: Line[] | undefined = first; batch; batch = (await batches.next()).value) {
        const entries: Entry[] = [];
        for (const line of batch) {
          if (end) throw badLine(line.number, 'It comes after the end of the export.');
          if ('entries' in line.fields) end = line;
          else entries.push(parseEntry(line, naming));
        }
        await recordLines(transaction, batch, entries);
        for (const entry of entries) checksum.add(entryLine(entry));
        count += entries.length;
      }
      requireComplete(end, count, checksum.result());
    });
  } finally {
    await batches.return(undefined);
  }
}
