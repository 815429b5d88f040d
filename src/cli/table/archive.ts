// Unpacks a workbook, which is a zip archive, within limits. The workbook library has none: it would believe the
// archive's headers, and fill in every empty cell up to the last. So it only gets an archive that was packed here.
import { zipSync } from 'fflate';
import { fromBufferPromise } from 'yauzl';
import { UsageError } from '../report.js';

export const SAVE_AS_CSV = 'Open it in your spreadsheet, and save it as CSV.';

/** For the file, for what it unpacks to, and for the text of its cells. */
export const MOST_BYTES = 100_000_000;
const MOST_CELLS = 20_000_000;
/** As in Excel. */
const MOST_ROWS = 1 << 20;

/** A part that only this kind of archive has. */
const OTHER_FORMATS = [
  ['xl/workbook.bin', `a binary Excel workbook (.xlsb). ${SAVE_AS_CSV}`],
  ['content.xml', `an OpenDocument file (.ods or .odt). ${SAVE_AS_CSV}`],
  ['Index/Document.iwa', `a Numbers or Pages document. ${SAVE_AS_CSV}`],
  ['word/document.xml', 'a Word document. Save it as plain text.'],
] as const;

/** The start tag of a row or a cell, with the letters of its column and the number of its row. */
const PLACE = /<(?:[\w.-]+:)?(?:row|c)\s(?:[^<>]*?\s)?r\s*=\s*["']([^"'<>\d]*)([^"'<>]*)["'][^<>]*>/g;

export const tooLarge = (): UsageError =>
  new UsageError(`The workbook unpacks to over ${MOST_BYTES / 1e6} MB, which is the limit. ${SAVE_AS_CSV}`);

/** Counts the cells up to the last row and column that hold anything, the empty ones too. */
function countCells(xml: string): number {
  let [rows, columns] = [0, 0];
  for (const [tag, letters = '', number = ''] of xml.matchAll(PLACE)) {
    if (!(Number(number) <= MOST_ROWS) || !/^[A-Z]*$/.test(letters)) return Infinity;
    if (tag.endsWith('/>')) continue;
    const column = [...letters].reduce((sum, letter) => 26 * sum + Number.parseInt(letter, 36) - 9, 0);
    [rows, columns] = [Math.max(rows, Number(number)), Math.max(columns, column)];
  }
  return rows * columns;
}

async function readAll(chunks: AsyncIterable<Buffer>): Promise<Buffer> {
  const taken: Buffer[] = [];
  let size = 0;
  for await (const chunk of chunks) {
    size += chunk.length;
    if (size > MOST_BYTES) throw tooLarge();
    taken.push(chunk);
  }
  return Buffer.concat(taken);
}

/** The XML parts by name. Pictures and the like are listed, but stay empty. */
async function unpack(archive: Buffer): Promise<Map<string, Buffer>> {
  // With this option a part fails as soon as it outgrows its stated size, so the stated sizes can be trusted.
  const zip = await fromBufferPromise(archive, { validateEntrySizes: true });
  const parts = new Map<string, Buffer>();
  let size = 0;
  for await (const entry of zip.eachEntry()) {
    const isXml = /\.(?:xml|rels)$/.test(entry.fileName);
    size += isXml ? entry.uncompressedSize : 0;
    if (size > MOST_BYTES) throw tooLarge();
    parts.set(
      entry.fileName,
      isXml ? await readAll(await zip.openReadStreamPromise(entry)) : Buffer.alloc(0),
    );
  }
  return parts;
}

/** The same workbook, uncompressed and known to be within the limits. */
export async function repackWorkbook(chunks: AsyncIterable<Buffer>): Promise<ArrayBuffer> {
  const parts = await unpack(await readAll(chunks));
  if (!parts.has('xl/workbook.xml')) {
    const [, advice] = OTHER_FORMATS.find(([part]) => parts.has(part)) ?? [];
    throw new UsageError(`The input is ${advice ?? 'a zip archive. Unpack it first.'}`);
  }
  const cells = [...parts.values()].reduce((sum, part) => sum + countCells(part.toString()), 0);
  if (cells > MOST_CELLS) {
    const limit = `${MOST_CELLS / 1e6} million cells, which is the limit`;
    throw new UsageError(`The workbook's sheets span over ${limit}. ${SAVE_AS_CSV}`);
  }
  return zipSync(Object.fromEntries(parts), { level: 0 }).buffer;
}
