// Opens where the results go: standard output, or whatever `--output` names.
import { appendFileSync } from 'node:fs';
import { open } from 'node:fs/promises';
import { isatty } from 'node:tty';
import { ioError } from '../../node/io-errors.js';
import type { Source } from '../input/row.js';
import { forTerminal, writeTo } from '../output.js';
import { UsageError } from '../report.js';
import {
  type Destination,
  type FileFlags,
  findDestination,
  mayReplace,
  protectOptions,
} from './destination.js';
import { openDraft } from './draft.js';
import type { Format } from './formats.js';

export interface Output {
  write(text: string): Promise<void>;
  /** `loss` says why the output is no fit replacement for the input, if the command knows a reason. */
  finish(loss?: string): Promise<void>;
}

type Start = NonNullable<Format['start']>;

const WORKBOOK_NAME = /\.(?:xls[xmb]?|xlt[xm]|ods)$/i;

const nothing = async (): Promise<void> => undefined;

async function openFile(
  path: string,
  start: Start,
  mayPublish: (loss?: string) => Promise<boolean>,
): Promise<Output> {
  const draft = await openDraft(path);
  const written = start(true);
  await draft.write(written);
  return {
    write: draft.write,
    async finish(loss) {
      if (!(await mayPublish(loss))) return;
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
  if (WORKBOOK_NAME.test(name))
    throw new UsageError('The output is text, not a workbook. Choose an --output that ends in .csv.');
  const destination = findDestination(flags.output);
  protectOptions(destination, flags);
  const explain = (error: unknown): Promise<never> =>
    Promise.reject(error instanceof UsageError ? error : ioError('write to', name, error));

  async function openDestination(): Promise<Output> {
    if (destination.kind === 'file')
      return openFile(
        destination.path,
        start,
        async (loss) => !source || mayReplace(destination.path, source, flags, loss),
      );
    const stream = await openStream(destination);
    await stream.write(start(false));
    return stream;
  }
  const output = await openDestination().catch(explain);
  return {
    write: (text) => output.write(text).catch(explain),
    finish: (loss) => output.finish(loss).catch(explain),
  };
}
