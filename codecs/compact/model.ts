// Predicts the next symbol from the longest stored context that ends the text so far.
//
// A context's odds are its own weights, plus a share of the odds of its longest stored suffix. They are
// worked out when the context is first met, so that coding a symbol then takes two reads from a table.
import { BACK_OFF, SYMBOLS, weightAt } from './symbols.js';

export const TOTAL = 1 << 15;
const COUNT = SYMBOLS.length;
// A state's row has a cell for each symbol, and one that closes the scale.
const ROW = COUNT + 1;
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
    this.cells = new Int32Array(contexts * ROW);
    this.suffixes = new Uint16Array(contexts);
    // The root's first entry is the start of a section, which is a context but never predicted.
    this.start = 1;
  }

  /** The place of a symbol's cell. The next cell says where the symbol ends. */
  placeOf(state: number, symbol: number): number {
    const place = state * ROW + symbol;
    if (this.cells[place + 1] === 0) this.prepare(state);
    return place;
  }

  /** The symbol that owns this part of the scale. */
  symbolAt(state: number, value: number): number {
    const { cells } = this;
    const row = this.placeOf(state, 0);
    let symbol = 0;
    // A binary search without branches, which a processor could not predict here.
    for (let left = COUNT; left > 1; ) {
      const half = left >> 1;
      symbol += half & ~((value - startOf(cells[row + symbol + half])) >> 31);
      left -= half;
    }
    return symbol;
  }

  private prepare(state: number): void {
    const { cells, tree } = this;
    const row = state * ROW;
    const shorter = state === ROOT ? -1 : this.placeOf(this.suffixes[state] ?? ROOT, 0);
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
    for (let symbol = 0, own = 0; symbol <= COUNT; own += weights[symbol++] ?? 0) {
      const inherited =
        shorter < 0
          ? Math.floor(((TOTAL - COUNT) * symbol) / COUNT)
          : startOf(cells[shorter + symbol]) - symbol;
      const start = symbol + Math.floor((own * (TOTAL - COUNT) + BACK_OFF * inherited) / sum);
      cells[row + symbol] = start | ((successors[symbol] ?? ROOT) << 16);
    }
  }
}
