// Reads a table of separated values, such as CSV or TSV.
import { isFullSample, peek, SAMPLE_LINES, sampleOf } from '../input/peek.js';
import type { Row } from '../input/row.js';
import { notice } from '../report.js';
import { chooseSeparator, SEPARATOR_LINE } from './evidence.js';
import { chooseLayout, type Table, type TableOptions, toRow } from './layout.js';
import { holdsRow, RecordSplitter, type TableRecord } from './records.js';

function noticeSwallowedRow({ line, cells }: TableRecord, separator: string): void {
  if (cells.some((cell) => /[\r\n]/.test(cell) && holdsRow(cell, separator))) {
    notice(
      'swallowed',
      `A quoted cell on line ${line} runs on, and seems to hold the next row. Check its quotes.`,
    );
  }
}

export async function readCsv(
  text: AsyncIterable<string>,
  options: TableOptions,
  usualSeparator: string,
): Promise<Table> {
  const { taken, isWhole, rest } = await peek(text, isFullSample);
  const start = taken.join('');
  const [separatorLine = '', declared] = SEPARATOR_LINE.exec(start) ?? [];
  const separator = declared ?? chooseSeparator(sampleOf(taken), usualSeparator, options.column);

  // A blank line stands in for the `sep=` line, so that line numbers stay right.
  const splitter = new RecordSplitter(separator);
  const first = splitter
    .push(separatorLine ? `\n${start.slice(separatorLine.length)}` : start, isWhole)
    .slice(separatorLine ? 1 : 0);
  const layout = { ...chooseLayout(first.slice(0, SAMPLE_LINES), options), canShift: true };

  function toRows(records: readonly TableRecord[]): Row[] {
    for (const record of records) noticeSwallowedRow(record, separator);
    return records.map((record) => toRow(record, layout));
  }

  async function* batches(): AsyncGenerator<Row[]> {
    yield toRows(first);
    for await (const chunk of rest) {
      const records = splitter.push(chunk, false);
      if (records.length > 0) yield toRows(records);
    }
    yield toRows(splitter.push('', true));
  }
  return { table: { ...layout, separator, declaresSeparator: declared !== undefined }, batches: batches() };
}
