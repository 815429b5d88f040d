// The values of a workbook's cells, by ECMA-376 and as three programs write them.
import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, it, vi } from 'vitest';
import { UsageError } from '../../src/cli/report.js';
import { fromRoot } from '../support/scratch.js';
import {
  cell,
  partsOf,
  RELATIONSHIPS,
  relationships,
  row,
  rows,
  workbook,
  zip,
} from '../support/workbooks.js';
import { FILES, readRows, stringsOf } from './read.js';

const STAFF = rows(['Name', 'Email'], ['Ann', 'ann@example.com'], ['Bob', 'bob@example.com']);
const BOTH = ['ann@example.com', 'bob@example.com'];

const fixture = (name) => readFileSync(fromRoot(`test/command/fixtures/${name}.xlsx`));

/** The row of a sheet that has this one cell under a heading. */
async function readCell(context, xml, otherParts = {}) {
  const content = workbook({ Staff: row(1, cell('Value')) + row(2, xml, cell('x')) }, otherParts);
  return (await readRows(context, content, { column: 'value' }, FILES))[1];
}

/** `format` is the id of a built-in one, or a code. The styles of other things must not count. */
function styled(format) {
  const [id, own] =
    typeof format === 'number' ? [format, ''] : [164, `<numFmt numFmtId="164" formatCode='${format}'/>`];
  const others = '<dxfs><dxf><numFmt numFmtId="164" formatCode="0"/></dxf></dxfs>';
  return {
    'xl/styles.xml': `<styleSheet><numFmts>${own}</numFmts><cellStyleXfs><xf numFmtId="14"/></cellStyleXfs><cellXfs><xf/><xf numFmtId="${id}"/></cellXfs>${others}</styleSheet>`,
  };
}

describe('a text', () => {
  it.for([
    ['<t>&#134071;&#x1F600;&amp;lt;</t>', '𠮷😀&lt;'],
    ['<t>a<![CDATA[<&amp;>]]><!-- b -->c</t>', 'a<&amp;>c'],
    ['<t>a_x000D_\nb_x005F_x000D__xd83d__xde00_</t>', 'a\r\nb_x000D_😀'],
    ['<t xml:space="preserve"> a </t>', ' a '],
    ['\n <r><rPr><b/></rPr><t>an</t></r>\n <r><t>n</t></r>\n', 'ann'],
    ['<t>山田</t><rPh sb="0" eb="2"><t>ヤマダ</t></rPh><phoneticPr fontId="1"/>', '山田'],
    ['<x:t xmlns:x="urn:x">ann</x:t>', 'ann'],
  ])('%j is %j, inline or shared', async ([xml, text], context) => {
    const shared = { 'xl/sharedStrings.xml': `<sst><si/><si>${xml}</si><si><t>next</t></si></sst>` };
    expect((await readCell(context, `<c t="inlineStr"><is>${xml}</is></c>`)).text).toBe(text);
    expect((await readCell(context, '<c t="s"><v>1</v></c>', shared)).text).toBe(text);
  });
});

describe('a number', () => {
  it.for([
    ['0.10000000000000001', 0, '0.1'],
    ['12345678901234567890', 1, '12345678901234567890'],
    ['123', '000000', '123'],
    ['5', '0 "days"', '5'],
    ['5', '[Red]General\\h', '5'],
    ['5', '#,##0.00 USD', '5'],
    ['45351', 14, '2024-02-29'],
    ['45351', 57, '2024-02-29'],
    ['45351', 'yyyymmdd', '2024-02-29'],
    ['45351', '[$-409]mmmm;@', '2024-02-29'],
    ['45351.99999999', 22, '2024-03-01'],
    ['45351.5', 'hh:mm', '2024-02-29 12:00:00'],
    ['0.3958333333333333', 'mm:ss.0', '09:30:00'],
    ['0', 20, '00:00:00'],
    ['1.5625', '[h]:mm', '37:30:00'],
    ['-1.5625', 46, '-37:30:00'],
    ['0', 14, '1900-01-01'],
    ['1', 14, '1900-01-01'],
    ['59', 14, '1900-02-28'],
    ['61', 14, '1900-03-01'],
    ['-1', 14, '1899-12-29'],
    ['4915112345678', 14, '4915112345678'],
  ])('%s in the format %j is %s', async ([stored, format, text], context) => {
    expect((await readCell(context, `<c s="1"><v>${stored}</v></c>`, styled(format))).text).toBe(text);
  });

  it.for([
    ['1', '2021-01-01'],
    ['true', '2021-01-01'],
    ['false', '2016-12-31'],
  ])('under date1904="%s" is %s', async ([flag, text], context) => {
    const parts = { ...styled(14), settings: `<workbookPr date1904="${flag}"/>` };
    expect((await readCell(context, '<c s="1"><v>42735</v></c>', parts)).text).toBe(text);
  });
});

it.for([
  ['2024-02-29', '2024-02-29'],
  ['2024-02-29T00:00:00', '2024-02-29'],
  ['2024-03-31T02:30:00Z', '2024-03-31 02:30:00'],
  ['09:29:59.99999999', '09:30:00'],
  ['1899-12-30T09:30:00', '09:30:00'],
])('the stored date %s is %s in any time zone', async ([stored, text], context) => {
  context.onTestFinished(() => void vi.unstubAllEnvs());
  for (const zone of ['Europe/Berlin', 'America/Los_Angeles']) {
    vi.stubEnv('TZ', zone);
    expect((await readCell(context, `<c s="1" t="d"><v>${stored}</v></c>`, styled(21))).text).toBe(text);
  }
});

describe('a formula', () => {
  const asksForCalculation = { settings: '<calcPr fullCalcOnLoad="1"/>' };

  it.for([
    ['<c t="str"><f>A1</f><v>ann</v></c>', ['ann']],
    ['<c t="str"><f>""</f><v></v></c>', []],
    ['<c t="b"><f>TRUE()</f><v>1</v></c>', ['TRUE']],
    ['<c><f>1-1</f><v>0</v></c>', ['0']],
    ['<c><f>A1</f><v>0</v></c>', ['BAD_INPUT'], asksForCalculation],
    ['<c><f>A1</f><v/></c>', ['BAD_INPUT']],
    ['<c t="str"><f t="shared" si="0"/></c>', ['BAD_INPUT']],
    ['<c t="e"><f>NA()</f><v>#N/A</v></c>', ['BAD_INPUT']],
  ])('%s gives %j', async ([xml, strings, parts], context) => {
    expect(stringsOf([await readCell(context, xml, parts)])).toEqual(strings);
  });

  it('without a result fails no row from another column', async (context) => {
    const content = workbook({ Staff: row(1, cell(BOTH[0]), '<c><f>A1</f></c><c t="e"><v>#N/A</v></c>') });
    expect(await readRows(context, content)).toMatchObject([{ text: BOTH[0], cells: [BOTH[0], '', ''] }]);
  });
});

describe('the same two rows, as', () => {
  const ann = ['𠮷 & <Ann>', 'ann@example.com', '2024-02-29', '09:30:00', '37:30:00'];
  const bob = (address) => ['Bob', address, '2021-01-01 17:05:00', '', ''];

  it('openpyxl writes them, with dates as text and no results of formulas', async (context) => {
    const [, ...found] = await readRows(context, fixture('openpyxl'));
    expect(found).toMatchObject([
      { cells: ann },
      { cells: bob(''), error: { message: expect.stringContaining('never calculated') } },
    ]);
  });

  it('LibreOffice writes them, with dates from 1904', async (context) => {
    const [, ...found] = await readRows(context, fixture('libreoffice'));
    expect(found).toMatchObject([{ cells: ann }, { cells: bob(BOTH[1]) }]);
  });
});

describe('Ann and Bob are found', () => {
  const STRICT = 'http://purl.oclc.org/ooxml/officeDocument/relationships';
  const plain = partsOf({ Staff: STAFF });

  it.for([
    [
      'beside a style in the last row',
      workbook({ Staff: STAFF + row(1_048_576, '<c r="XFD1048576" s="1"/>') }),
    ],
    [
      'in a table that starts at C300',
      workbook({ Staff: BOTH.map((text, at) => row(300 + at, cell(text, `C${300 + at}`))).join('') }),
    ],
    [
      'in UTF-16',
      zip({ ...plain, 'xl/Staff.xml': Buffer.from(`\ufeff${plain['xl/Staff.xml']}`, 'utf16le') }),
    ],
    [
      'beside a chart',
      workbook(
        { Chart: '', Staff: STAFF },
        {
          'xl/Chart.xml': '<chartsheet/>',
          'xl/_rels/workbook.xml.rels': relationships(
            ['Chart', `${RELATIONSHIPS}/chartsheet`, 'Chart.xml'],
            ['Staff', `${RELATIONSHIPS}/worksheet`, 'Staff.xml'],
          ),
        },
      ),
    ],
    [
      'in a Strict file with prefixes, whose parts have other names, letter case and folders',
      zip({
        '_rels/.rels': relationships(['a', `${STRICT}/officeDocument`, '/Book/main.xml']),
        'book/Main.xml': `<x:workbook xmlns:x="urn:x" xmlns:to="${STRICT}"><x:sheets><x:sheet name="A" to:id="b"/></x:sheets></x:workbook>`,
        'book/_rels/main.xml.rels': relationships(
          ['b', `${STRICT}/worksheet`, '../data/our%20staff.part'],
          ['c', `${STRICT}/sharedStrings`, 'more\\texts.xml'],
        ),
        'book/more/texts.xml': `<sst>${BOTH.map((text) => `<si><t>${text}</t></si>`).join('')}</sst>`,
        'data/our staff.part': `<x:worksheet xmlns:x="urn:x"><x:sheetData>${[0, 1].map((index) => `<x:row><x:c t="s"><x:v>${index}</x:v></x:c></x:row>`).join('')}</x:sheetData></x:worksheet>`,
      }),
    ],
  ])('%s', async ([, content], context) => {
    expect(stringsOf(await readRows(context, content))).toEqual(BOTH);
  });
});

it('empty rows are kept, but not the million above a stray cell', async (context) => {
  const content = workbook({ Staff: STAFF + row(6, cell('Cy')) + row(1_000_000, cell('x', 'S1000000')) });
  expect((await readRows(context, content)).map(({ line }) => line)).toEqual([1, 2, 3, 4, 5, 6, 1_000_000]);
});

it('a row that is wider than the first ones has not shifted', async (context) => {
  const first = Array.from({ length: 300 }, () => ['1001']);
  const content = workbook({ Staff: rows(['Id'], ...first, ['1002', 'left']) });
  expect((await readRows(context, content, { column: 'id' })).at(-1).text).toBe('1002');
});

it('a row that shows too much text fails alone', async (context) => {
  const shared = { 'xl/sharedStrings.xml': `<sst><si><t>${'a'.repeat(30_000)}</t></si></sst>` };
  const content = workbook({ Staff: STAFF + row(4, '<c t="s"><v>0</v></c>'.repeat(40)) }, shared);
  expect(stringsOf(await readRows(context, content))).toEqual([...BOTH, 'INPUT_TOO_LONG']);
});

describe('with addresses on two sheets', () => {
  const content = workbook({ Staff: rows([BOTH[0]]), Left: rows([BOTH[1]]) });

  it.for(['left', '2'])('--sheet %s chooses', async (sheet, context) => {
    expect(stringsOf(await readRows(context, content, { sheet }))).toEqual([BOTH[1]]);
  });

  it('the sheet is asked for', async (context) => {
    await expect(readRows(context, content)).rejects.toThrow('1 "Staff", 2 "Left"');
    await expect(readRows(context, content, { sheet: 'Gone' })).rejects.toThrow('Unknown sheet');
  });
});

describe('a refusal', () => {
  const stored = zip(partsOf({ Staff: STAFF }), 0);

  it.for([
    ['OpenDocument', zip({ 'content.xml': '' })],
    ['Word', zip({ 'word/document.xml': '' })],
    ['zip archive. Unpack', zip({ 'staff.csv': '' })],
    ['damaged', stored.subarray(0, 500)],
    ['checksum', Buffer.from(stored.toString('latin1').replace('bob@', 'rob@'), 'latin1')],
    ['empty', workbook({ Staff: '' })],
    ['out of order', workbook({ Staff: STAFF + row(2, cell('cy@example.com')) })],
    ['shared text "7" is missing', workbook({ Staff: row(1, '<c t="s"><v>7</v></c>') })],
    ['16384 columns', workbook({ Staff: row(1, cell('a', 'XFE1')) })],
    ['undefined entity', workbook({ Staff: rows(['&ann;']) })],
    ['nested too deeply', workbook({ Staff: '<a>'.repeat(200) })],
    ['sheet "Staff" is missing', workbook({ Staff: STAFF }, { 'xl/_rels/workbook.xml.rels': '<a/>' })],
  ])('says %j', async ([advice, content], context) => {
    await expect(readRows(context, content)).rejects.toThrow(advice);
  });

  it('is the worst that comes of a changed byte, which never changes a string', async (context) => {
    const change = fc.tuple(fc.nat(stored.length - 5), fc.integer({ min: 1, max: 255 }));
    const property = fc.asyncProperty(change, async ([at, bits]) => {
      const damaged = Buffer.from(stored);
      damaged[4 + at] ^= bits;
      const outcome = await readRows(context, damaged).then(stringsOf, (error) => error);
      if (!(outcome instanceof UsageError)) expect(outcome).toEqual(BOTH);
    });
    await fc.assert(property, { seed: 1, numRuns: 50 });
  });
});
