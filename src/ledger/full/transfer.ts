// A whole ledger as JSON lines, and back. The last line counts the entries, because a ledger made from a backup
// that was cut short would give the missing names to other people.
import { NameError, outcomeOf } from '../../base/errors.js';
import { quote } from '../../base/messages.js';
import { isRecord } from '../../base/validate.js';
import type { Registry } from '../../plugin/registry.js';
import { asciiJson, parseObject } from '../records.js';
import { salvage } from './audit.js';
import { inBatches, type Sequence } from './batches.js';
import { type Naming, namingFor, requirePrintable } from './naming.js';
import { recordFree } from './record.js';
import { type Entry, FULL_FORMAT, type FullStore, type Transaction } from './store.js';

export async function* exportLines(store: FullStore): AsyncGenerator<string> {
  let count: number | undefined;
  for await (const { config, entries } of salvage(store)) {
    if (count === undefined) yield asciiJson({ format: FULL_FORMAT, config });
    count = (count ?? 0) + entries.length;
    for (const { name, text } of entries) yield asciiJson({ name, text });
  }
  yield asciiJson({ entries: count });
}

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

function parseHeader(line: Line | undefined, registry: Registry | undefined): Naming {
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

export interface Import {
  readonly naming: Naming;
  /** Reads the rest of the lines into a new ledger. Can run only once. */
  fill(transaction: Transaction): Promise<void>;
  close(): Promise<unknown>;
}

/** Reads no further than it must to know the config. */
export async function openImport(lines: Sequence<string>, registry: Registry | undefined): Promise<Import> {
  const batches = parseLines(lines);
  const close = () => batches.return(undefined);
  const [header, ...first]: Line[] = (await batches.next()).value ?? [];
  const naming = outcomeOf(() => parseHeader(header, registry));
  if (naming instanceof NameError) {
    await close();
    throw naming;
  }

  async function fill(transaction: Transaction, naming: Naming): Promise<void> {
    let count = 0;
    let end: Line | undefined;
    for (let batch: Line[] | undefined = first; batch; batch = (await batches.next()).value) {
      const entries: Entry[] = [];
      for (const line of batch) {
        if (end) throw badLine(line.number, 'It comes after the end of the export.');
        if ('entries' in line.fields) end = line;
        else entries.push(parseEntry(line, naming));
      }
      const verdicts = await recordFree(transaction, entries);
      const clash = verdicts.findIndex(({ isNew }) => !isNew);
      if (clash >= 0) {
        throw badLine(
          batch[clash]?.number ?? 0,
          verdicts[clash]?.refusal?.message ?? 'It repeats an earlier line.',
        );
      }
      count += entries.length;
    }
    if (!end)
      throw new NameError(
        'BAD_INPUT',
        'Nothing was imported: the export lacks its last line, so it is cut short.',
      );
    if (end.fields.entries !== count)
      throw badLine(end.number, `It does not count the ${count} entries that came.`);
  }

  return { naming, fill: (transaction) => fill(transaction, naming), close };
}
