// Looks at the start of a stream without using it up.

export interface Peeked<T> {
  readonly taken: readonly T[];
  /** Whether the stream ended within `taken`. */
  readonly isWhole: boolean;
  /** The whole stream, from its start. */
  readonly chunks: AsyncIterable<T>;
  /** The stream after `taken`. Read either this or `chunks`. */
  readonly rest: AsyncIterable<T>;
}

const PAUSE_MS = 250;

async function pausesBefore(pending: Promise<unknown>): Promise<boolean> {
  let timer: NodeJS.Timeout | undefined;
  const pause = new Promise<boolean>((resolve) => {
    timer = setTimeout(resolve, PAUSE_MS, true);
  });
  return Promise.race([pause, pending.then(() => false)]).finally(() => clearTimeout(timer));
}

/** Takes chunks until they are enough, or until the stream pauses and they are enough for want of more. */
export async function peek<T>(
  stream: AsyncIterable<T>,
  isEnough: (taken: readonly T[]) => boolean,
  isEnoughAtPause?: (taken: readonly T[]) => boolean,
): Promise<Peeked<T>> {
  const iterator = stream[Symbol.asyncIterator]();
  const taken: T[] = [];
  let pending: Promise<IteratorResult<T>> | undefined;
  let isWhole = false;
  while (!isWhole && !isEnough(taken)) {
    pending = iterator.next();
    if (isEnoughAtPause?.(taken) && (await pausesBefore(pending))) break;
    const next = await pending;
    pending = undefined;
    if (next.done) isWhole = true;
    else taken.push(next.value);
  }

  async function* resume(start: readonly T[]): AsyncGenerator<T> {
    yield* start;
    for (let next = await (pending ?? iterator.next()); !next.done; next = await iterator.next())
      yield next.value;
  }
  return { taken, isWhole, chunks: resume(taken), rest: resume([]) };
}

const SIGNATURE_BYTES = 4;

/** Whoever writes one short row may wait for its result. No signature starts with a row. */
const showsFormat = (bytes: Buffer): boolean =>
  bytes.length >= SIGNATURE_BYTES || /[\0\n\r]$/.test(bytes.toString('latin1'));

/** `firstBytes` are a few at least, unless there are fewer or they end a row. */
export async function peekBytes(
  stream: AsyncIterable<Buffer>,
): Promise<{ firstBytes: Buffer; chunks: AsyncIterable<Buffer> }> {
  const { taken, chunks } = await peek(stream, (start) => showsFormat(Buffer.concat(start)));
  return { firstBytes: Buffer.concat(taken), chunks };
}

export const SAMPLE_LINES = 200;
const LONGEST_SAMPLE = 1 << 21;
export const LINE_END = /\r\n?|\n/;

/** Whether these chunks of text hold as much as any guess about the input looks at. */
export function isFullSample(taken: readonly string[]): boolean {
  if (taken.reduce((length, chunk) => length + chunk.length, 0) >= LONGEST_SAMPLE) return true;
  // This is asked at each chunk, and most chunks of a huge line need not be joined to count the lines.
  const withLineEnds = taken.filter((chunk) => chunk.includes('\n') || chunk.includes('\r'));
  return withLineEnds.join('').split(LINE_END, SAMPLE_LINES + 1).length > SAMPLE_LINES;
}

/** The first lines alone, ended by LF, so that no guess depends on where a chunk happened to end. */
export const sampleOf = (taken: readonly string[]): string =>
  taken.join('').split(LINE_END, SAMPLE_LINES).join('\n');
