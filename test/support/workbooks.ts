// The least that makes a workbook, for shapes that no spreadsheet at hand writes.
import { strToU8, zipSync } from 'fflate';

type Parts = Record<string, string | Uint8Array>;

export const RELATIONSHIPS = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships';

export function zip(parts: Parts, level: 0 | 1 = 1) {
  const bytesOf = (content: string | Uint8Array) =>
    typeof content === 'string' ? strToU8(content) : content;
  const entries = Object.entries(parts).map(([name, content]) => [name, bytesOf(content)]);
  return Buffer.from(zipSync(Object.fromEntries(entries), { level }));
}

/** `reference` is its place, such as `B2`. Without, it follows the cell before. */
export const cell = (text: string, reference = '') =>
  `<c${reference && ` r="${reference}"`} t="inlineStr"><is><t>${text}</t></is></c>`;

export const row = (number: number, ...cells: string[]) => `<row r="${number}">${cells.join('')}</row>`;

/** Rows of texts, from A1. */
export const rows = (...lines: string[][]) =>
  lines.map((texts) => `<row>${texts.map((text) => cell(text)).join('')}</row>`).join('');

/** Takes `[id, type, target]` for each. */
export const relationships = (...list: string[][]) =>
  `<Relationships>${list.map(([id, type, target]) => `<Relationship Id="${id}" Type="${type}" Target="${target}"/>`).join('')}</Relationships>`;

/** `sheets` has the XML of each sheet's rows, by its name. `settings` are elements of the workbook's own part. */
export function partsOf(sheets: Parts, { settings = '', ...otherParts }: Parts = {}): Parts {
  const names = Object.keys(sheets);
  const listed = names.map((name) => `<sheet name="${name}" r:id="${name}"/>`).join('');
  return {
    ...Object.fromEntries(
      names.map((name) => [
        `xl/${name}.xml`,
        `<worksheet><sheetData>${sheets[name]}</sheetData></worksheet>`,
      ]),
    ),
    'xl/workbook.xml': `<workbook xmlns:r="${RELATIONSHIPS}">${settings}<sheets>${listed}</sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': relationships(
      ...names.map((name) => [name, `${RELATIONSHIPS}/worksheet`, `${name}.xml`]),
    ),
    ...otherParts,
  };
}

export const workbook = (sheets: Parts, otherParts: Parts = {}) => zip(partsOf(sheets, otherParts));
