// Finds where each record of a table ends, before csv-parse splits it into cells. csv-parse alone would hold
// a huge cell whole, and give up on the rest of the file at one stray quote.
import { parse } from 'csv-parse/sync';
import { NameError } from '../../base/errors.js';
import { literal } from '../../targets/validator.js';
import { looksLikeAddress } from '../addresses/plain.js';
import { LINE_END } from '../input/peek.js';
import { LONGEST_ROW, rowTooLong, unreadableBytes } from '../input/row.js';

export interface TableRecord {
  readonly line: number;
  readonly cells: string[];
  /** For a workbook: why some cells, by column, give nothing to go by. */
  readonly flaws?: ReadonlyMap<number, NameError>;
  readonly error?: NameError;
}

interface RawRecord {
  readonly line: number;
  readonly text: string;
  readonly error?: NameError;
}

type State = 'cell start' | 'plain' | 'quoted' | 'after quote' | 'after padding';

const QUOTED_STOP = /["\r\n]/g;

const strayQuote = (): NameError =>
  new NameError('BAD_INPUT', 'The quotes of this row do not pair up. Add the missing one.');

/** Whether the text's second line looks like a row of its own, which a stray quote has swallowed. */
export const holdsRow = (text: string, separator: string): boolean =>
  text
    .split(LINE_END, 2)[1]
    ?.split(separator)
    .some((cell) => looksLikeAddress(cell)) === true;

export class RecordSplitter {
  private held = '';
  /** How far into `held` the scan has come. */
  private scanned = 0;
  private state: State = 'cell start';
  private line = 1;
  /** The line breaks within the record so far. */
  private breaks = 0;
  private cellHasBreak = false;
  /** Whether text follows a closing quote in this record, as in `"Bud" Smith`. */
  private hasLooseQuote = false;
  /** How much of an overlong record has been let go. */
  private dropped = 0;
  private readonly plainStop: RegExp;
  private readonly padding: RegExp;
  private readonly paddedCells: RegExp;

  constructor(private readonly separator: string) {
    const edge = literal(separator);
    this.plainStop = new RegExp(`${edge}|[\\r\\n]`, 'g');
    this.padding = new RegExp(`(?:^|${edge}) +"|" +(?:${edge}|$)`);
    this.paddedCells = new RegExp(`(?<=^|${edge}) *("[^"]*(?:""[^"]*)*") *(?=${edge}|$)`, 'g');
  }

  /** Gives the records that this chunk completes. A line break within quotes stays as it is written. */
  push(chunk: string, isLast: boolean): TableRecord[] {
    let text = this.held + chunk;
    if (isLast && (text !== '' || this.dropped > 0) && !/[\r\n]/.test(text.slice(-1))) text += '\n';
    // A last CR waits, since an LF may belong to it.
    const waiting = !isLast && text.endsWith('\r') ? '\r' : '';
    text = text.slice(0, text.length - waiting.length);
    const found: RawRecord[] = [];
    let start = 0;
    for (let index = this.scanned; index <= text.length; index++) {
      index = this.skipText(text, index);
      const char = text[index];
      const step = char === undefined ? this.atEnd(text.slice(start), isLast) : this.advance(char);
      if (step === 'stray' && this.dropped === 0) {
        // Only the first line is at fault: read on from the next.
        index = start + text.slice(start).search(LINE_END);
        this.breaks = 0;
        found.push({ line: this.line, text: text.slice(start, index), error: strayQuote() });
      } else if (step === 'end') found.push(this.toRaw(text.slice(start, index)));
      if (text[index] === '\r' && text[index + 1] === '\n') index++;
      if (step === undefined || (step === 'stray' && this.dropped > 0)) continue;
      start = index + 1;
      this.startRecord();
    }
    this.held = text.slice(start);
    if (this.dropped + this.held.length > LONGEST_ROW)
      [this.dropped, this.held] = [this.dropped + this.held.length, ''];
    this.scanned = this.held.length;
    this.held += waiting;
    return found.length > 0 ? this.toRecords(found) : [];
  }

  private toRaw(text: string): RawRecord {
    const { line } = this;
    const length = this.dropped + text.length;
    if (length > LONGEST_ROW)
      return {
        line,
        text: '',
        error: rowTooLong(length, `It runs to line ${line + this.breaks}. Shorten it.`),
      };
    if (!text.includes('"') || !this.padding.test(text)) return { line, text };
    // Spaces around a quoted cell are no part of it; but among loose quotes, cells cannot be told.
    return this.hasLooseQuote
      ? { line, text, error: strayQuote() }
      : { line, text: text.replace(this.paddedCells, '$1') };
  }

  private startRecord(): void {
    this.line += this.breaks + 1;
    this.state = 'cell start';
    this.breaks = 0;
    this.dropped = 0;
    this.hasLooseQuote = false;
  }

  /** The next place at which the state can change. Within a cell, a regular expression gets there far sooner. */
  private skipText(text: string, index: number): number {
    const stop = this.state === 'quoted' ? QUOTED_STOP : this.state === 'plain' ? this.plainStop : undefined;
    if (!stop) return index;
    stop.lastIndex = index;
    return stop.test(text) ? stop.lastIndex - 1 : text.length;
  }

  private advance(char: string): 'end' | 'stray' | undefined {
    const { state } = this;
    const endsLine = char === '\n' || char === '\r';
    if (state === 'quoted') {
      if (char === '"') this.state = 'after quote';
      else if (endsLine) [this.breaks, this.cellHasBreak] = [this.breaks + 1, true];
      return undefined;
    }
    if (state === 'cell start') this.cellHasBreak = false;
    if (endsLine) return 'end';
    if (char === this.separator) this.state = 'cell start';
    else if (char === '"' && (state === 'cell start' || state === 'after quote')) this.state = 'quoted';
    else if (char === ' ' && state !== 'plain') this.state = state === 'cell start' ? state : 'after padding';
    else {
      this.hasLooseQuote ||= state === 'after quote' || state === 'after padding';
      this.state = 'plain';
    }
    return this.state === 'plain' && this.cellHasBreak ? 'stray' : undefined;
  }

  /** What becomes of a record whose quote is still open where the text so far ends. */
  private atEnd(record: string, isLast: boolean): 'end' | 'stray' | undefined {
    if (this.state !== 'quoted') return undefined;
    if (isLast) return this.dropped === 0 ? 'stray' : 'end';
    return record.length > LONGEST_ROW && holdsRow(record, this.separator) ? 'stray' : undefined;
  }

  private toRecords(found: readonly RawRecord[]): TableRecord[] {
    const options = {
      delimiter: this.separator,
      record_delimiter: '\n',
      relax_column_count: true,
      relax_quotes: true,
    };
    const parsed: string[][] = parse(
      found.map(({ text, error }) => `${error ? '' : text}\n`).join(''),
      options,
    );
    return found.map(({ line, text, error }, index) => ({
      line,
      cells: error ? text.toWellFormed().split(this.separator) : (parsed[index] ?? []),
      error: error ?? (text.isWellFormed() ? undefined : unreadableBytes()),
    }));
  }
}
