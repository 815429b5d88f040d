import { looksLikeAddress } from '../addresses/plain.js';
import { isHeading } from './headings.js';
import { RecordSplitter } from './records.js';
import { filled, usualWidth } from './shape.js';

/** Excel's way for a file to name its separator. */
export const SEPARATOR_LINE = /^"?sep=(.)"?[,;\t]*\n/i;

const SEPARATORS = [',', ';', '\t', '|'];

/** The separator that sets the wanted heading and the most addresses apart or, failing that, gives the most even rows. */
export function chooseSeparator(sample: string, preferred: string, wanted: string | undefined): string {
  const scores = [...new Set([preferred, ...SEPARATORS])].map((separator) => {
    const records = new RecordSplitter(separator).push(sample, true).filter(filled);
    const { width, rows } = usualWidth(records);
    const cells = records.flatMap((record) => record.cells);
    const named = wanted !== undefined && cells.some((cell) => isHeading(cell, wanted));
    return {
      separator,
      score: [Number(named), cells.filter(looksLikeAddress).length, width > 1 ? rows : 0, width],
    };
  });
  const difference = (a: number[], b: number[]): number =>
    a.map((value, at) => value - (b[at] ?? 0)).find(Boolean) ?? 0;
  return scores.sort((a, b) => difference(b.score, a.score))[0]?.separator ?? preferred;
}
