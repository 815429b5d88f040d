// Where rows come from: arguments, a list, a table, a workbook or LDIF.
import { MAX_INPUT } from '../../base/validate.js';
import type { EncoderConfig } from '../../encoder/options.js';
import { rulesOf } from '../../targets/check.js';
import type { InputFlags } from '../flags/input.js';
import { notice, showProgress, UsageError } from '../report.js';
import { readArguments } from './arguments.js';
import { type ByteSource, readBytes } from './bytes.js';
import { readLdif } from './ldif.js';
import { LONGEST_ROW, readList } from './list.js';
import { type Recognized, recognize } from './recognize.js';
import type { Content, Row, Source } from './row.js';
import { isZip, refuseBinaryFormats } from './signatures.js';
import { asLines, readText, type TextSource } from './text.js';
import { tidy } from './tidy.js';

export type { InputFlags };

interface Request extends InputFlags {
  readonly content: Content;
  /** Whether the input is taken for an administrator's list, whose form is recognised and whose rows are unwrapped. */
  readonly interprets: boolean;
}

async function* withProgress(batches: Source['batches']): AsyncGenerator<Row[]> {
  let count = 0;
  let hasData = false;
  for await (const rows of batches) {
    hasData ||= rows.some(({ text, error }) => text !== undefined || error);
    yield rows;
    count += rows.length;
    showProgress(count);
  }
  if (!hasData) notice('empty', 'The input holds nothing to work on.');
}

function fromArguments(args: readonly string[], request: Request): Source {
  const { input, column, sheet, encoding, interprets } = request;
  if ((input ?? column ?? sheet ?? encoding) !== undefined) {
    throw new UsageError(
      '--input, --column, --sheet and --encoding do not go with strings as arguments. Give one or the other.',
    );
  }
  return { unit: 'argument', format: 'arguments', batches: [readArguments(args, interprets)] };
}

async function findFormat(text: TextSource, bytes: ByteSource, request: Request): Promise<Recognized> {
  const { input = '', column, content, interprets, verbatim } = request;
  const chunks = asLines(text.chunks);
  const isTable = column !== undefined || /\.[ct]sv$/i.test(input);
  // Where a table is asked for, no line is a string of its own, so a look at the content is safe on any target.
  if (!interprets && (verbatim || !isTable)) return { format: isTable ? 'table' : 'list', chunks };
  const found = await recognize(chunks, { content, isInteractive: bytes.isInteractive && !isTable });
  return isTable && found.format === 'list' ? { ...found, format: 'table' } : found;
}

async function fromText(text: TextSource, bytes: ByteSource, request: Request): Promise<Source> {
  if (request.null) return { unit: 'record', format: 'list', batches: readList(text.chunks, '\0') };
  const { input = '', column, content, interprets } = request;
  const { format, chunks } = await findFormat(text, bytes, request);
  if (format === 'list') {
    const longest = interprets && content === 'strings' ? LONGEST_ROW : MAX_INPUT;
    return { unit: 'line', format, batches: readList(chunks, '\n', longest) };
  }
  if (format === 'ldif') {
    if (column === undefined && content === 'names')
      throw new UsageError(
        'The input is LDIF. Give --column with the attribute that holds names, such as uid.',
      );
    return { unit: 'line', format, batches: readLdif(chunks, column ?? 'mail') };
  }
  const { readCsv } = await import('../table/csv.js');
  const usualSeparator = /\.tsv$/i.test(input) ? '\t' : ',';
  const { shape, batches } = await readCsv(chunks, { column, content, usualSeparator });
  return { unit: 'line', format, batches, table: shape };
}

async function fromBytes(bytes: ByteSource, request: Request): Promise<Source> {
  const { column, sheet, content, encoding, null: exact } = request;
  if (!exact && isZip(bytes.head)) {
    const { readWorkbook } = await import('../table/workbook.js');
    const { shape, batches } = await readWorkbook(bytes.chunks, { column, sheet, content });
    return { unit: 'line', format: 'workbook', batches, table: shape };
  }
  if (!exact) refuseBinaryFormats(bytes.head);
  if (sheet !== undefined) throw new UsageError('--sheet is for a workbook (.xlsx), and the input is none.');
  const text = await readText(bytes.chunks, { encoding, exact });
  return { ...(await fromText(text, bytes, request)), text };
}

/**
 * The rows of the arguments or, if there are none, of the input. With the encoder's `config`, a list for an account
 * target is recognised by its content, and its rows are trimmed, unwrapped and checked. Without, they stay as they are.
 */
export async function openSource(
  args: readonly string[],
  flags: InputFlags & { readonly output?: string },
  content: Content,
  config?: EncoderConfig,
): Promise<Source> {
  const isAccount = config !== undefined && rulesOf(config.target).isAccount;
  const request = { ...flags, content, interprets: isAccount && !flags.verbatim && !flags.null };
  let source: Source;
  if (args.length > 0) source = fromArguments(args, request);
  else {
    const bytes = await readBytes(flags.input, flags.output);
    const read = await fromBytes(bytes, request);
    source = { ...read, bytes, batches: withProgress(read.batches) };
  }
  return config ? tidy(source, flags, config, content) : source;
}
