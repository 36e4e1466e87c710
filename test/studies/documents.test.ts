import { strToU8, zipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import { ordersOf, read } from './read.js';

const HTML = `<html><style>td { width: 1em }</style><h2>Heun</h2><table>
<tr><th rowspan=2>&Delta;t<th colspan=2>L<sup>2</sup>
<tr><th>error<th>rate
<tr><td>0.4<td>1.6 &times; 10<sup>&minus;2</sup><td>
<tr><td>0.2<td><b>4.0e-3</b><td>2.00
<tr><td>0.1<td>1.0e-3<td>2.00</table>`;

it('reads an HTML table with spans and entities', async () => {
  expect(await ordersOf(HTML)).toEqual({ 'L^2 error': 2 });
  await expect(read(`<table>${'<tr><td colspan=1000 rowspan=1000>1'.repeat(3)}`)).rejects.toThrow(
    /spans more than/,
  );
});

describe('a notebook', () => {
  const notebook = (...outputs) =>
    JSON.stringify({
      cells: [{ cell_type: 'code', source: ['h = [3, 2, 1]\n', 'err = [1, 1, 1]'], outputs }],
      nbformat: 4,
    });

  it('is read from its outputs, and not from its code', async () => {
    const pieces = [{ text: ['h=0.4 err=0.16\n', 'h=0.2 e'] }, { text: 'rr=0.04\n' }];
    expect(await ordersOf(notebook(...pieces))).toEqual({ err: 2 });
    const frame = { data: { 'text/html': HTML, 'text/plain': 'h err\n0.4 0.4\n0.2 0.2' } };
    expect(await ordersOf(notebook(frame))).toEqual({ 'L^2 error': 2 });
  });

  it('is refused with advice if it has not been run, or is cut short', async () => {
    await expect(read(notebook())).rejects.toThrow(/no output/);
    await expect(read(notebook().slice(0, -1))).rejects.toThrow(/damaged/);
  });
});

describe('a workbook', () => {
  const row = (line, ...cells) =>
    `<row r="${line}">${cells.map((cell, k) => `<c r="${'BCD'[k]}${line}" ${typeof cell === 'number' ? `><f>1</f><v>${cell}</v>` : cell}</c>`).join('')}</row>`;
  const sheet = (...errors) =>
    `<worksheet><sheetData>${row(2, 't="inlineStr"><is><t>h</t></is>', 't="s"><v>0</v>')}${errors.map((one, k) => row(k + 3, 0.4 / 2 ** k, one)).join('')}</sheetData></worksheet>`;
  const workbook = (sheets) => {
    const names = Object.keys(sheets);
    const files = {
      'xl/workbook.xml': `<workbook><sheets>${names.map((name, k) => `<sheet name="${name}" r:id="r${k}"/>`).join('')}</sheets></workbook>`,
      'xl/_rels/workbook.xml.rels': `<Relationships>${names.map((_, k) => `<Relationship Id="r${k}" Target="worksheets/${k}.xml"/>`).join('')}</Relationships>`,
      'xl/sharedStrings.xml':
        '<sst><si><r><t>L</t></r><r><rPr><vertAlign val="superscript"/></rPr><t>2</t></r><r><t> &#233;cart</t></r></si></sst>',
      ...Object.fromEntries(names.map((name, k) => [`xl/worksheets/${k}.xml`, sheets[name]])),
    };
    return zipSync(
      Object.fromEntries(Object.entries(files).map(([path, text]) => [path, strToU8(text)])),
      { level: 1 },
    );
  };

  it('names its series after the sheets', async () => {
    const bytes = workbook({
      Euler: sheet(0.4, 0.2, 0.1),
      Heun: sheet(0.16, 0.04, 0.01),
      Empty: '<worksheet/>',
    });
    expect(await ordersOf(bytes)).toEqual({ 'Euler: L^2 écart': 1, 'Heun: L^2 écart': 2 });
  });

  it('fails at a formula that failed, and counts lines as its rows', async () => {
    const document = await read(workbook({ A: sheet(0.16, 0.04, 't="e"><v>#NUM!</v>') }), {
      explain: true,
    });
    expect(document).toMatchObject({ series: [{ verdict: 'fail' }], tables: [{ line: 3 }] });
  });

  it('is refused if it is too large, or another archive', async () => {
    await expect(read(workbook({ A: ' '.repeat(21e6) }))).rejects.toThrow(/more than 20 MB/);
    await expect(read(zipSync({ 'a.txt': strToU8('a') }))).rejects.toThrow(/no \.xlsx workbook/);
  });
});
