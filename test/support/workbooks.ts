// The least that makes a workbook, for shapes that no spreadsheet would write.
import { strToU8, zipSync } from 'fflate';

export const zip = (parts) =>
  Buffer.from(
    zipSync(Object.fromEntries(Object.entries(parts).map(([name, text]) => [name, strToU8(text)])), {
      level: 1,
    }),
  );
export const row = (number, text, column = 'A') =>
  `<row r="${number}"><c r="${column}${number}" t="inlineStr"><is><t>${text}</t></is></c></row>`;

/** `sheets` has the XML of each sheet's rows, by its name. */
export function workbook(sheets, otherParts = {}) {
  const names = Object.keys(sheets);
  const type = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships';
  const each = (write) => names.map(write).join('');
  return zip({
    ...otherParts,
    'xl/workbook.xml': `<workbook xmlns:r="${type}"><sheets>${each((name) => `<sheet name="${name}" r:id="${name}"/>`)}</sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': `<Relationships>${each((name) => `<Relationship Id="${name}" Type="${type}/worksheet" Target="${name}.xml"/>`)}</Relationships>`,
    ...Object.fromEntries(
      names.map((name) => [
        `xl/${name}.xml`,
        `<worksheet><sheetData>${sheets[name]}</sheetData></worksheet>`,
      ]),
    ),
  });
}
