// Where rows come from: arguments, a list, a table, a workbook or LDIF.
import { quote } from '../../base/messages.js';
import { MAX_INPUT } from '../../base/validate.js';
import type { EncoderConfig } from '../../encoder/options.js';
import { rulesOf } from '../../targets/check.js';
import { statOf } from '../files.js';
import type { InputFlags } from '../flags/input.js';
import { notice, showProgress, UsageError } from '../report.js';
import type { TableOptions } from '../table/layout.js';
import { readArguments } from './arguments.js';
import { type ByteSource, readBytes } from './bytes.js';
import { readLdif } from './ldif.js';
import { readList } from './list.js';
import { isZip, type Recognized, recognize, refuseBinaryFormats } from './recognize.js';
import { type Content, LONGEST_ROW, type Row, type Source } from './row.js';
import { asLines, readText, type TextSource } from './text.js';
import { tidy } from './tidy.js';

export type { InputFlags };

type Request = InputFlags & TableOptions;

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

function noticeFileArgument(args: readonly string[]): void {
  const file = args.find((arg) => statOf(arg)?.isFile());
  if (file !== undefined)
    notice(
      'file',
      `${quote(file)} is taken as a string. To read the file of that name, give it with --input.`,
    );
}

async function findFormat(text: TextSource, bytes: ByteSource, request: Request): Promise<Recognized> {
  const { input = '', column, pickColumn, content, interprets, verbatim } = request;
  const { chunks } = text;
  const isTable = (column ?? pickColumn) !== undefined || /\.[ct]sv$/i.test(input);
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
    return { unit: 'line', format, batches: readList(asLines(chunks), '\n', longest) };
  }
  if (format === 'ldif') {
    if (column === undefined && content === 'names')
      throw new UsageError(
        'The input is LDIF. Give --column with the attribute that holds names, such as uid.',
      );
    return { unit: 'line', format, batches: readLdif(asLines(chunks), column ?? 'mail') };
  }
  const { readCsv } = await import('../table/csv.js');
  return { unit: 'line', format, ...(await readCsv(chunks, request, /\.tsv$/i.test(input) ? '\t' : ',')) };
}

async function fromBytes(bytes: ByteSource, request: Request): Promise<Source> {
  const { sheet, encoding, null: exact } = request;
  if (!exact && isZip(bytes.firstBytes)) {
    const { readWorkbook } = await import('../workbook/workbook.js');
    return { unit: 'line', format: 'workbook', ...(await readWorkbook(bytes, request)) };
  }
  if (!exact) refuseBinaryFormats(bytes.firstBytes);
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
  flags: InputFlags & Pick<TableOptions, 'pickColumn'> & { readonly output?: string },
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
  if (!config) return source;
  if (!flags.verbatim && !flags.null) noticeFileArgument(args);
  return tidy(source, flags, config, content);
}
