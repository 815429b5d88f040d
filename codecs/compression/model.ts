// Predicts the next symbol from the longest stored context that ends the text so far.
//
// A context's odds are its own weights, plus a share of the odds of its longest stored suffix. They are
// worked out when the context is first met, so that coding a symbol then takes two reads from a table.
import { BACK_OFF, SYMBOLS, weightAt } from './symbols.js';

export const TOTAL = 1 << 15;
const COUNT = SYMBOLS.length;
// A state's row has a cell for each symbol, and one that closes the scale.
const ROW = COUNT + 1;
// Waiting for memory is most of the work. So before all rows, close together, each state has a shortcut: a copy
// of its likeliest symbol's two cells, then that symbol.
const SHORTCUT = 3;
const NOT_PREPARED = -1;
const ROOT = 0;
const SMALL_A = 0x61;
const SECTION_START = '^';

/** Contexts in breadth-first order: the symbols of each, closed by `,`, and a weight for each symbol. */
export interface PackedTree {
  readonly symbols: string;
  /** A capital says that the context with this symbol added is stored too. */
  readonly weights: string;
}

// A cell holds two numbers, so that both come from memory at once.
/** Where the cell's symbol starts on a scale of `TOTAL`. */
export const startOf = (cell = 0): number => cell & 0xffff;
/** The state after the cell's symbol. */
export const successorOf = (cell = 0): number => cell >> 16;

export class Model {
  /** The state at the start of a section. */
  readonly start: number;
  readonly cells: Int32Array;
  private readonly firstRow: number;
  private readonly firstEntry = [0];
  private readonly firstChild = [1];
  /** Each state's longest stored suffix; known once its parent is prepared. */
  private readonly suffixes: Uint16Array;

  constructor(private readonly tree: PackedTree) {
    let contexts = 1;
    for (let at = 0, entry = 0; at < tree.symbols.length; at++) {
      if (tree.symbols[at] === ',') {
        this.firstEntry.push(entry);
        this.firstChild.push(contexts);
      } else if (tree.weights.charCodeAt(entry++) < SMALL_A) contexts++;
    }
    this.firstRow = contexts * SHORTCUT;
    this.cells = new Int32Array(this.firstRow + contexts * ROW).fill(NOT_PREPARED, 0, this.firstRow);
    this.suffixes = new Uint16Array(contexts);
    // The root's first entry is the start of a section, which is a context but never predicted.
    this.start = 1;
  }

  /** The place of a symbol's cell. The next cell says where the symbol ends. */
  placeOf(state: number, symbol: number): number {
    const shortcut = state * SHORTCUT;
    return this.cells[shortcut + 2] === symbol ? shortcut : this.rowOf(state) + symbol;
  }

  /** The state after a symbol. */
  after(state: number, symbol: number): number {
    return successorOf(this.cells[this.placeOf(state, symbol)]);
  }

  /** The symbol that owns this part of the scale. */
  symbolAt(state: number, value: number): number {
    const { cells } = this;
    const row = this.rowOf(state);
    const shortcut = state * SHORTCUT;
    let symbol = cells[shortcut + 2] ?? 0;
    if (value < startOf(cells[shortcut])) {
      do symbol--;
      while (startOf(cells[row + symbol]) > value);
    } else if (value >= startOf(cells[shortcut + 1])) {
      do symbol++;
      while (startOf(cells[row + symbol + 1]) <= value);
    }
    return symbol;
  }

  private rowOf(state: number): number {
    const row = this.firstRow + state * ROW;
    if (this.cells[state * SHORTCUT + 2] === NOT_PREPARED) this.prepare(state, row);
    return row;
  }

  private prepare(state: number, row: number): void {
    const { cells, tree } = this;
    const shorter = state === ROOT ? -1 : this.rowOf(this.suffixes[state] ?? ROOT);
    const successors = new Array<number>(COUNT).fill(ROOT);
    for (let symbol = 0; shorter >= 0 && symbol < COUNT; symbol++)
      successors[symbol] = successorOf(cells[shorter + symbol]);

    const weights = new Array<number>(COUNT).fill(0);
    let sum = BACK_OFF;
    let child = this.firstChild[state] ?? 0;
    for (let entry = this.firstEntry[state] ?? 0; entry < (this.firstEntry[state + 1] ?? 0); entry++) {
      // Each earlier context has added one comma.
      const letter = tree.symbols.charAt(entry + state);
      const weightUnit = tree.weights.charCodeAt(entry);
      const longer = weightUnit < SMALL_A ? child++ : undefined;
      if (letter === SECTION_START) continue;
      const symbol = SYMBOLS.indexOf(letter);
      const weight = weightAt((weightUnit | 0x20) - SMALL_A);
      weights[symbol] = weight;
      sum += weight;
      if (longer === undefined) continue;
      this.suffixes[longer] = successors[symbol] ?? ROOT;
      successors[symbol] = longer;
    }

    // Every symbol gets one part for certain. The rest is shared out by running sums, so nothing is lost to rounding.
    let widest = 0;
    let likeliest = 0;
    for (let symbol = 0, own = 0, previous = 0; symbol <= COUNT; own += weights[symbol++] ?? 0) {
      const inherited =
        shorter < 0
          ? Math.floor(((TOTAL - COUNT) * symbol) / COUNT)
          : startOf(cells[shorter + symbol]) - symbol;
      const start = symbol + Math.floor((own * (TOTAL - COUNT) + BACK_OFF * inherited) / sum);
      cells[row + symbol] = start | ((successors[symbol] ?? ROOT) << 16);
      if (start - previous > widest) {
        widest = start - previous;
        likeliest = symbol - 1;
      }
      previous = start;
    }
    cells.copyWithin(state * SHORTCUT, row + likeliest, row + likeliest + 2);
    cells[state * SHORTCUT + 2] = likeliest;
  }
}
