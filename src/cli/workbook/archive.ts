// A workbook is a zip archive of XML parts, which find each other by relationships (ECMA-376, part 2).
import { posix } from 'node:path';
import { unescape as decodePercents } from 'node:querystring';
import { crc32 } from 'node:zlib';
import { SaxesParser } from 'saxes';
import { type Entry, fromBufferPromise, openPromise, type ZipFile } from 'yauzl';
import type { ByteSource } from '../input/bytes.js';
import { SAVE_AS_CSV } from '../input/recognize.js';
import { readText } from '../input/text.js';
import { UsageError } from '../report.js';

export type Attributes = Readonly<Record<string, string | undefined>>;

/** Hears of the elements of a part, by their names without any namespace prefix. */
export interface Listener {
  open?(name: string, attributes: Attributes): void;
  text?(name: string, text: string): void;
  close?(name: string): void;
}

export interface Relationship {
  readonly id: string | undefined;
  /** The last word of its type, in which Strict and Transitional files agree. */
  readonly kind: string;
  readonly part: string;
}

/** For what has to be held: a piped archive, and any part but a sheet. */
const MOST_BYTES = 200_000_000;
// No spreadsheet writes anything near these. They keep a broken file from filling the memory.
const MOST_ITEMS = 200_000;
const LONGEST_TAG_OR_TEXT = 1 << 22;
const DEEPEST = 100;

/** Extensions, pronunciation guides and styles that are no cell's. They hold namesakes of what we read. */
const SKIPPED = new Set(['Choice', 'extLst', 'rPh', 'dxfs', 'cellStyleXfs']);

const overLimit = (what: string, bytes: number): UsageError =>
  new UsageError(`${what} over ${bytes / 1e6} MB, which is the limit. ${SAVE_AS_CSV}`);

/** Names of parts are URLs, and ignore case. */
const keyOf = (name: string): string =>
  posix.resolve('/', decodePercents(name).replaceAll('\\', '/')).toLowerCase();

const withoutPrefix = (name: string): string => name.slice(name.indexOf(':') + 1);

/** Gives a function to feed with the text of a part, and with `null` at its end. */
function createParser(listener: Listener): (text: string | null) => void {
  const parser = new SaxesParser();
  const path: string[] = [];
  let skipped = 0;
  let sinceTag = 0;
  parser.on('opentag', (tag) => {
    const name = withoutPrefix(tag.name);
    sinceTag = 0;
    if (path.push(name) > DEEPEST) throw new Error('its XML is nested too deeply');
    if (skipped > 0 || SKIPPED.has(name)) skipped++;
    else listener.open?.(name, tag.attributes);
  });
  parser.on('closetag', () => {
    const name = path.pop() ?? '';
    if (skipped > 0) skipped--;
    else listener.close?.(name);
  });
  for (const event of ['text', 'cdata'] as const)
    parser.on(event, (text) => skipped === 0 && listener.text?.(path.at(-1) ?? '', text));
  return (text) => {
    sinceTag += text?.length ?? 0;
    if (sinceTag > LONGEST_TAG_OR_TEXT) throw new Error('a tag or a text runs on for megabytes');
    parser.write(text);
  };
}

async function openZip({ file, chunks }: ByteSource): Promise<ZipFile> {
  // A part fails as soon as it outgrows its stated size, so the stated sizes can be trusted.
  const options = { validateEntrySizes: true, autoClose: false, decodeStrings: false };
  if (file !== undefined) return openPromise(file, options);
  const taken: Buffer[] = [];
  let size = 0;
  for await (const chunk of chunks) {
    size += chunk.length;
    if (size > MOST_BYTES) throw overLimit('The workbook on standard input is', MOST_BYTES);
    taken.push(chunk);
  }
  return fromBufferPromise(Buffer.concat(taken), options);
}

export class Archive {
  private constructor(
    private readonly zip: ZipFile,
    private readonly entries: ReadonlyMap<string, Entry>,
  ) {}

  static async open(bytes: ByteSource): Promise<Archive> {
    const zip = await openZip(bytes);
    if (zip.entryCount > MOST_ITEMS) throw new Error('it has too many parts');
    const entries = new Map<string, Entry>();
    for await (const entry of zip.eachEntry()) entries.set(keyOf(entry.fileNameRaw.toString()), entry);
    return new Archive(zip, entries);
  }

  has(part: string): boolean {
    return this.entries.has(keyOf(part));
  }

  /** Finds a part, and checks it whole, so that nobody is named from damaged bytes. */
  async verify(part: string, mostBytes = MOST_BYTES): Promise<Entry> {
    const entry = this.entries.get(keyOf(part));
    if (!entry) throw new Error(`${part} is missing`);
    if (entry.uncompressedSize > mostBytes) throw overLimit(`The workbook's ${part} unpacks to`, mostBytes);
    let checksum = 0;
    for await (const chunk of await this.zip.openReadStreamPromise(entry)) checksum = crc32(chunk, checksum);
    if (checksum !== entry.crc32) throw new Error(`${part} fails its checksum`);
    return entry;
  }

  /** Pauses after each chunk, so that the caller can pass on what the listener has gathered. */
  async *stream(entry: Entry, listener: Listener): AsyncGenerator<void> {
    const parse = createParser(listener);
    const { chunks } = await readText(await this.zip.openReadStreamPromise(entry), { encoding: 'utf-8' });
    for await (const chunk of chunks) yield parse(chunk);
    parse(null);
  }

  async read(entry: Entry, listener: Listener): Promise<void> {
    for await (const _ of this.stream(entry, listener));
  }

  /** The attributes of each element with one of these names. A missing part has none. */
  async elementsOf<Name extends string>(
    part: string,
    ...names: Name[]
  ): Promise<Record<Name, readonly Attributes[]>> {
    const found = new Map(names.map((name): [string, Attributes[]] => [name, []]));
    function open(name: string, attributes: Attributes): void {
      if ((found.get(name)?.push(attributes) ?? 0) > MOST_ITEMS) throw new Error(`${part} lists too much`);
    }
    if (this.has(part)) await this.read(await this.verify(part), { open });
    return Object.fromEntries(found) as Record<Name, Attributes[]>;
  }

  /** Those of the archive itself are those of the part `/`. */
  async relationshipsOf(part: string): Promise<Relationship[]> {
    const { dir, base } = posix.parse(part);
    const { Relationship } = await this.elementsOf(`${dir}/_rels/${base}.rels`, 'Relationship');
    return Relationship.map(({ Id, Type = '', Target = '' }) => ({
      id: Id,
      kind: posix.basename(Type),
      part: posix.resolve('/', dir, Target.replaceAll('\\', '/')),
    }));
  }
}
