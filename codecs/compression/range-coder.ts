// An arithmetic coder whose output is a fraction in any base, with a first digit of a smaller base.
// Every value is a whole number below 2^49, so doubles hold it, and its floored quotients, exactly.

const WINDOW_LIMIT = 2 ** 48;

export interface Bases {
  readonly first: number;
  readonly rest: number;
  /** How many digits the coder works on at a time. */
  readonly window: number;
  /** The worth of the window's highest digit. */
  readonly place: number;
}

export function createBases(first: number, rest: number): Bases {
  let window = 1;
  let place = 1;
  for (; place * rest * rest <= WINDOW_LIMIT; window++) place *= rest;
  return { first, rest, window, place };
}

/** Where each choice starts on a scale, and last the scale's length. */
export type Scale = readonly number[];

export function scaleOf(weights: readonly number[]): Scale {
  const starts = [0];
  for (const weight of weights) starts.push((starts[starts.length - 1] ?? 0) + weight);
  return starts;
}

export class RangeWriter {
  // Digits may overflow their base until `finish` carries them.
  private readonly digits: number[] = [];
  private low = 0;
  /** What is left to choose from. With `written`, it tells to a fraction of a digit how far the writer has come. */
  range: number;

  constructor(private readonly bases: Bases) {
    this.range = bases.first * bases.place;
  }

  get written(): number {
    return this.digits.length;
  }

  /** Narrows the range to `size` parts in `total`, from part `start` on. */
  write(start: number, size: number, total: number): void {
    const { place, rest } = this.bases;
    const part = Math.floor(this.range / total);
    let low = this.low + part * start;
    let range = part * size;
    for (; range < place; range *= rest) {
      const digit = (low / place) | 0;
      this.digits.push(digit);
      low = (low - digit * place) * rest;
    }
    this.low = low;
    this.range = range;
  }

  writeUniform(value: number, total: number): void {
    this.write(value, 1, total);
  }

  writeChoice(choice: number, scale: Scale): void {
    const start = scale[choice] ?? 0;
    this.write(start, (scale[choice + 1] ?? 0) - start, scale[scale.length - 1] ?? 0);
  }

  /** The shortest fraction in the range, and the least of those. It has one digit or more, and no last zero. */
  finish(): number[] {
    const { digits, low, range } = this;
    const { place, rest } = this.bases;
    const round = Math.ceil(low / (place * rest)) * rest;
    digits.push((round * place < low + range ? round : Math.ceil(low / place)) | 0);
    for (let index = digits.length - 1, carry = 0; index >= 0; index--) {
      let digit = (digits[index] ?? 0) + carry;
      for (carry = 0; digit >= rest; digit -= rest) carry++;
      digits[index] = digit;
    }
    while (digits.length > 1 && digits[digits.length - 1] === 0) digits.pop();
    return digits;
  }
}

export class RangeReader {
  /** Set once the fraction falls into the sliver that no choice owns. What is read from then on is junk. */
  failed = false;
  private offset = 0;
  private range: number;
  private part = 0;
  private position = 0;

  constructor(
    private readonly bases: Bases,
    private readonly digits: readonly number[],
  ) {
    this.range = bases.first * bases.place;
    while (this.position < bases.window) this.offset = this.offset * bases.rest + this.nextDigit();
  }

  private nextDigit(): number {
    const index = this.position++;
    return index < this.digits.length ? (this.digits[index] ?? 0) : 0;
  }

  /** Which of `total` parts the fraction lies in. Must be followed by `take`. */
  peek(total: number): number {
    this.part = Math.floor(this.range / total);
    const value = Math.floor(this.offset / this.part);
    if (value < total) return value;
    this.failed = true;
    this.offset = 0;
    return 0;
  }

  take(start: number, size: number): void {
    const { place, rest } = this.bases;
    let offset = this.offset - this.part * start;
    let range = this.part * size;
    for (; range < place; range *= rest) offset = offset * rest + this.nextDigit();
    this.offset = offset;
    this.range = range;
  }

  /** Whether the digits are the very ones that the writer's `finish` gives for the steps so far. */
  isShortest(): boolean {
    const { digits, offset, range } = this;
    const { place, rest, window } = this.bases;
    const written = this.position - window;
    const last = digits[digits.length - 1] ?? 0;
    if (this.failed || last === 0 || digits.length < 2) return false;
    if (digits.length <= written) return true;
    return digits.length === written + 1 && offset < place && offset + (rest - last) * place >= range;
  }

  readUniform(total: number): number {
    const value = this.peek(total);
    this.take(value, 1);
    return value;
  }

  readChoice(scale: Scale): number {
    const value = this.peek(scale[scale.length - 1] ?? 0);
    let choice = 0;
    while ((scale[choice + 1] ?? 0) <= value) choice++;
    const start = scale[choice] ?? 0;
    this.take(start, (scale[choice + 1] ?? 0) - start);
    return choice;
  }
}
