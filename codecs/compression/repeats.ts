// Finds text that has stood before: a domain that repeats the local part, or anything long.

export const SHORTEST_REPEAT = 4;
const SHORTEST_WITHIN_SECTION = 8;
const HASH_BITS = 12;

// Shared between calls, because clearing them would cost more than coding an address. An entry counts only if
// it is at least `origin`, which moves past all entries at each new text.
const latest = new Int32Array(1 << HASH_BITS);
let earlier = new Int32Array(256);
let nextOrigin = 1;

export class Repeats {
  /** Where the repeat that `lengthAt` last found starts. */
  source = 0;
  private readonly origin: number;
  private indexed = 0;
  private hash = 0;

  constructor(private readonly text: string) {
    if (nextOrigin > 1 << 29) {
      latest.fill(0);
      nextOrigin = 1;
    }
    if (earlier.length < text.length) earlier = new Int32Array(text.length);
    this.origin = nextOrigin;
    nextOrigin += text.length;
    for (let index = 0; index < SHORTEST_REPEAT - 1 && index < text.length; index++) this.roll(index);
  }

  private roll(index: number): number {
    this.hash = (this.hash << 8) | (this.text.charCodeAt(index) & 0xff);
    return Math.imul(this.hash, 0x9e3779b1) >>> (32 - HASH_BITS);
  }

  /**
   * How much to copy at `index`, in the section from `start` to `end`; 0 for nothing. The source is the last
   * place before `index` where the same four units start. Calls must go from left to right.
   */
  lengthAt(index: number, start: number, end: number): number {
    const { text, origin } = this;
    if (index + SHORTEST_REPEAT > end) return 0;
    for (; this.indexed <= index; this.indexed++) {
      const slot = this.roll(this.indexed + SHORTEST_REPEAT - 1);
      earlier[this.indexed] = (latest[slot] ?? 0) - origin;
      latest[slot] = origin + this.indexed;
    }
    for (let source = earlier[index] ?? -1; source >= 0; source = earlier[source] ?? -1) {
      let length = 0;
      while (index + length < end && text.charCodeAt(source + length) === text.charCodeAt(index + length))
        length++;
      if (length < SHORTEST_REPEAT) continue;
      this.source = source;
      return source < start || length >= SHORTEST_WITHIN_SECTION ? length : 0;
    }
    return 0;
  }

  isAnyIn(start: number, end: number): boolean {
    for (let index = start; index < end; index++) if (this.lengthAt(index, start, end) > 0) return true;
    return false;
  }
}
