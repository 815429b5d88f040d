// Opens where the results go: standard output, or whatever `--output` names.
import { appendFileSync } from 'node:fs';
import { open } from 'node:fs/promises';
import { isatty } from 'node:tty';
import { ioError } from '../../node/io-errors.js';
import type { Source } from '../input/row.js';
import { forTerminal, writeTo } from '../output.js';
import { UsageError } from '../report.js';
import { type Destination, findDestination } from './destination.js';
import { openDraft } from './draft.js';
import type { Format } from './formats.js';
import { type FileFlags, mayReplace, protectOptions } from './protect.js';

export interface Output {
  write(text: string): Promise<void>;
  finish(): Promise<void>;
}

type Start = NonNullable<Format['start']>;

const nothing = async (): Promise<void> => undefined;

async function openFile(path: string, start: Start, mayPublish: () => Promise<boolean>): Promise<Output> {
  const draft = await openDraft(path);
  const written = start(true);
  await draft.write(written);
  return {
    write: draft.write,
    async finish() {
      if (!(await mayPublish())) return;
      const wanted = start(true);
      await (wanted === written
        ? draft
        : await draft.withStart(wanted, Buffer.byteLength(written))
      ).publish();
    },
  };
}

async function openStream(destination: Exclude<Destination, { kind: 'file' }>): Promise<Output> {
  if (destination.kind === 'stream')
    return { write: (text) => writeTo(destination.stream, text), finish: nothing };
  if (destination.kind === 'descriptor')
    return { write: async (text) => appendFileSync(destination.descriptor, text), finish: nothing };
  const handle = await open(destination.path, 'a');
  const isTerminal = isatty(handle.fd);
  return {
    write: (text) => handle.writeFile(isTerminal ? forTerminal(text) : text),
    finish: () => handle.close(),
  };
}

/** Pass the `source` of the rows, so that a file that is also the input is replaced only if nothing is lost. */
export async function openOutput(
  flags: FileFlags,
  source?: Source,
  start: Start = () => '',
): Promise<Output> {
  const { output: name = 'standard output' } = flags;
  protectOptions(flags);
  if (source?.format === 'workbook' && /\.xls[xm]?$/i.test(name))
    throw new UsageError(`The output is CSV, not a workbook. Choose an --output that ends in .csv.`);
  const destination = findDestination(flags.output);
  const explain = (error: unknown): Promise<never> =>
    Promise.reject(error instanceof UsageError ? error : ioError('write to', name, error));

  async function openDestination(): Promise<Output> {
    if (destination.kind === 'file')
      return openFile(
        destination.path,
        start,
        async () => !source || mayReplace(destination.path, source, flags),
      );
    const stream = await openStream(destination);
    await stream.write(start(false));
    return stream;
  }
  const output = await openDestination().catch(explain);
  return { write: (text) => output.write(text).catch(explain), finish: () => output.finish().catch(explain) };
}
