// Predicts the next symbol from the longest stored context that ends the text so far.
//
// A context's odds are its own weights, plus a share of the odds of its longest stored suffix. They are
// worked out when the context is first met, so that coding a symbol then takes three reads from a table.
import { BACK_OFF, SYMBOLS, weightAt } from './symbols.js';

export const TOTAL = 1 << 15;
const COUNT = SYMBOLS.length;
/** A state's row in `starts` and `successors`. */
export const ROW = COUNT + 1;
const ROOT = 0;
const SMALL_A = 0x61;
const SECTION_START = '^';

/** Contexts in breadth-first order: the symbols of each, closed by `,`, and a weight for each symbol. */
export interface PackedTree {
  readonly symbols: string;
  /** A capital says that the context with this symbol added is stored too. */
  readonly weights: string;
}

export class Model {
  /** The state at the start of a section. */
  readonly start: number;
  /** For each state, where each symbol starts on a scale of `TOTAL`. */
  readonly starts: Uint16Array;
  /** For each state, the state after each symbol. */
  readonly successors: Uint16Array;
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
    this.starts = new Uint16Array(contexts * ROW);
    this.successors = new Uint16Array(contexts * ROW);
    this.suffixes = new Uint16Array(contexts);
    // The root's first entry is the start of a section, which is a context but never predicted.
    this.start = 1;
  }

  /** The offset of a state's row, filled in if need be. */
  rowOf(state: number): number {
    const row = state * ROW;
    if (this.starts[row + COUNT] === 0) this.prepare(state);
    return row;
  }

  private prepare(state: number): void {
    const { starts, successors, tree } = this;
    const row = state * ROW;
    const shorter = state === ROOT ? -1 : this.rowOf(this.suffixes[state] ?? ROOT);
    if (shorter >= 0) successors.copyWithin(row, shorter, shorter + COUNT);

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
      this.suffixes[longer] = successors[row + symbol] ?? ROOT;
      successors[row + symbol] = longer;
    }

    // Every symbol gets one part for certain. The rest is shared out by running sums, so nothing is lost to rounding.
    let own = 0;
    for (let symbol = 1; symbol <= COUNT; symbol++) {
      own += weights[symbol - 1] ?? 0;
      const inherited =
        shorter < 0
          ? Math.floor(((TOTAL - COUNT) * symbol) / COUNT)
          : (starts[shorter + symbol] ?? 0) - symbol;
      starts[row + symbol] = symbol + Math.floor((own * (TOTAL - COUNT) + BACK_OFF * inherited) / sum);
    }
  }
}
