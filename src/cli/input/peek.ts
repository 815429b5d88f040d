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

const HEAD_BYTES = 4;

/** `head` has the first few bytes at least, unless there are fewer. */
export async function peekBytes(
  stream: AsyncIterable<Buffer>,
): Promise<{ head: Buffer; chunks: AsyncIterable<Buffer> }> {
  const { taken, chunks } = await peek(stream, (start) => Buffer.concat(start).length >= HEAD_BYTES);
  return { head: Buffer.concat(taken), chunks };
}

export const SAMPLE_LINES = 200;
const LONGEST_SAMPLE = 1 << 21;

/** Whether these chunks of text hold as much as any guess about the input looks at. */
export function isFullSample(taken: readonly string[]): boolean {
  let [length, lines] = [0, 0];
  for (const chunk of taken) {
    length += chunk.length;
    lines += chunk.split('\n', SAMPLE_LINES + 1).length - 1;
  }
  return length >= LONGEST_SAMPLE || lines >= SAMPLE_LINES;
}

/** The first lines alone, so that no guess depends on where a chunk happened to end. */
export const sampleOf = (taken: readonly string[]): string =>
  taken.join('').split('\n', SAMPLE_LINES).join('\n');
