// Finds where each record of a table ends, before csv-parse splits it into cells. csv-parse alone would hold
// a huge cell whole, and give up on the rest of the file at one stray quote.
import { parse } from 'csv-parse/sync';
import { NameError } from '../../errors.js';
import { unreadableBytes } from './row.js';

/** Well above the input limit, because other columns may hold long notes. */
const LONGEST_RECORD = 1 << 20;

export interface TableRecord {
  readonly line: number;
  readonly cells: string[];
  readonly error?: NameError;
}

type State = 'cell start' | 'plain' | 'quoted' | 'after quote';

const tooLong = (needed: number): NameError =>
  new NameError(
    'INPUT_TOO_LONG',
    `The row is over ${LONGEST_RECORD} characters long, and is left out. Shorten it.`,
    {
      needed,
      limit: LONGEST_RECORD,
    },
  );
const strayQuote = (): NameError =>
  new NameError('BAD_INPUT', 'A quoted cell is not closed. Add the missing quote.');

export class RecordSplitter {
  private held = '';
  /** How far into `held` the scan has come. */
  private scanned = 0;
  private state: State = 'cell start';
  private line = 1;
  /** The line breaks within the record so far. */
  private breaks = 0;
  private cellHasBreak = false;
  /** How much of an overlong record has been let go. */
  private dropped = 0;

  constructor(private readonly separator: string) {}

  /** Takes text with LF line ends, and gives the records that it completes. */
  push(chunk: string, isLast: boolean): TableRecord[] {
    let text = this.held + chunk;
    if (isLast && (text !== '' || this.dropped > 0) && !text.endsWith('\n')) text += '\n';
    const found: { line: number; text: string; error?: NameError }[] = [];
    let start = 0;
    for (let index = this.scanned; index < text.length; index++) {
      const step = this.advance(text.charAt(index));
      const isStray = step === 'stray' || (isLast && index === text.length - 1 && this.state === 'quoted');
      if (step !== 'end' && !isStray) continue;
      const length = this.dropped + index - start;
      const { line } = this;
      if (isStray && this.dropped === 0) {
        // Only the first line is at fault: read on from the next.
        index = text.indexOf('\n', start);
        this.breaks = 0;
        found.push({ line, text: text.slice(start, index), error: strayQuote() });
      } else if (isStray && !isLast) continue;
      else if (length > LONGEST_RECORD) found.push({ line, text: '', error: tooLong(length) });
      else found.push({ line, text: text.slice(start, index) });
      start = index + 1;
      this.startRecord();
    }
    this.held = text.slice(start);
    if (this.held.length > LONGEST_RECORD) [this.dropped, this.held] = [this.dropped + this.held.length, ''];
    this.scanned = this.held.length;
    return this.toRecords(found);
  }

  private startRecord(): void {
    this.line += this.breaks + 1;
    this.state = 'cell start';
    this.breaks = 0;
    this.dropped = 0;
  }

  private advance(char: string): 'end' | 'stray' | undefined {
    const { state } = this;
    if (state === 'quoted') {
      if (char === '"') this.state = 'after quote';
      else if (char === '\n') [this.breaks, this.cellHasBreak] = [this.breaks + 1, true];
      return undefined;
    }
    if (state === 'cell start') this.cellHasBreak = false;
    if (char === '\n') return 'end';
    if (char === '"' && state !== 'plain') this.state = 'quoted';
    else this.state = char === this.separator ? 'cell start' : 'plain';
    return state === 'after quote' && this.state === 'plain' && this.cellHasBreak ? 'stray' : undefined;
  }

  private toRecords(found: readonly { line: number; text: string; error?: NameError }[]): TableRecord[] {
    const options = {
      delimiter: this.separator,
      record_delimiter: '\n',
      relax_column_count: true,
      relax_quotes: true,
    };
    const sound = found.map(({ text, error }) => `${error ? '' : text}\n`).join('');
    const parsed: string[][] = parse(sound, options);
    return found.map(({ line, text, error }, index) => ({
      line,
      cells: error ? text.toWellFormed().split(this.separator) : (parsed[index] ?? []),
      error: error ?? (text.isWellFormed() ? undefined : unreadableBytes()),
    }));
  }
}
