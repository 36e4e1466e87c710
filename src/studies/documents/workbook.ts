import { posix } from 'node:path';
import { XMLParser } from 'fast-xml-parser';
import { unzipSync } from 'fflate';
import { InputError, messageOf } from '../../support/input-error.js';
import { checkExtent, gridText } from './grid-text.js';

const MOST_XML = 20e6;

/** An element: its attributes under their names, its text under "#text", its children in lists. */
interface Element {
  readonly [name: string]: Element[] | string | undefined;
}

const parser = new XMLParser({
  ignoreAttributes: false,
  attributeNamePrefix: '@',
  removeNSPrefix: true,
  parseTagValue: false,
  trimValues: false,
  htmlEntities: true,
  alwaysCreateTextNode: true,
  isArray: (_name, _path, _isLeaf, isAttribute) => !isAttribute,
});

/** The elements at the end of a path of names. */
const under = (element: Element, ...path: string[]): Element[] =>
  path.reduce(
    (found, name) => found.flatMap((one) => (Array.isArray(one[name]) ? one[name] : [])),
    [element],
  );

const field = (element: Element | undefined, name: string): string =>
  typeof element?.[name] === 'string' ? element[name] : '';

/** A string, which may be in several runs of type; a raised one is an exponent. */
function stringOf(item: Element): string {
  const runs = [item, ...under(item, 'r')].map((run) => {
    const isRaised = field(under(run, 'rPr', 'vertAlign')[0], '@val') === 'superscript';
    return (isRaised ? '^' : '') + field(under(run, 't')[0], '#text');
  });
  return runs.join('').replace(/_x000[9AD]_/g, ' ');
}

function cellText(cell: Element, strings: readonly string[]): string {
  const [type, stored] = [field(cell, '@t'), field(under(cell, 'v')[0], '#text')];
  if (type === 's') return strings[Number(stored)] ?? '';
  if (type === 'inlineStr') return under(cell, 'is').map(stringOf).join('');
  if (type === 'b') return stored === '1' ? 'true' : 'false';
  // #DIV/0! and #NUM! are a spreadsheet's NaN; #N/A marks a gap.
  if (type === 'e') return stored === '#N/A' ? '' : 'NaN';
  // Excel stores 0.1 as 0.10000000000000001.
  return type === 'str' || type === 'd' || stored === '' ? stored : String(Number(stored));
}

function sheetText(sheet: Element, strings: readonly string[]): string {
  const grid: string[][] = [];
  let [line, width] = [0, 0];
  for (const row of under(sheet, 'worksheet', 'sheetData', 'row')) {
    line = Number(field(row, '@r')) || line + 1;
    let column = 0;
    for (const cell of under(row, 'c')) {
      const letters = [...field(cell, '@r').replace(/\d/g, '')];
      column =
        letters.reduce((sum, letter) => 26 * sum + parseInt(letter, 36) - 9, 0) || column + 1;
      const text = cellText(cell, strings);
      if (text === '') continue;
      checkExtent(line, (width = Math.max(width, column)));
      (grid[line - 1] ??= [])[column - 1] = text;
    }
  }
  return gridText(grid);
}

function sheetsOf(bytes: Buffer): { name: string; text: string }[] {
  let unpacked = 0;
  const files = unzipSync(bytes, {
    filter: ({ name, originalSize }) => {
      const isWanted = /^xl\/(?:_rels\/workbook|workbook|sharedStrings|worksheets\/[^/]+$)/.test(
        name,
      );
      if (isWanted && (unpacked += originalSize) > MOST_XML) {
        throw new InputError(
          `The workbook unpacks to more than ${MOST_XML / 1e6} MB. Save the study's sheet as CSV.`,
        );
      }
      return isWanted;
    },
  });
  if (!files['xl/workbook.xml']) {
    throw new InputError(
      'The input is a zip archive, but no .xlsx workbook. Save the sheet as .xlsx or CSV.',
    );
  }
  const open = (path: string): Element =>
    parser.parse(Buffer.from(files[path] ?? []).toString()) as Element;
  const strings = under(open('xl/sharedStrings.xml'), 'sst', 'si').map(stringOf);
  const links = under(open('xl/_rels/workbook.xml.rels'), 'Relationships', 'Relationship');
  return under(open('xl/workbook.xml'), 'workbook', 'sheets', 'sheet').map((sheet) => {
    const link = links.find((one) => field(one, '@Id') === field(sheet, '@id'));
    const path = posix.resolve('/xl', field(link, '@Target')).slice(1);
    return { name: field(sheet, '@name'), text: sheetText(open(path), strings) };
  });
}

/** The sheets of an .xlsx workbook, with the numbers as stored, and the results of formulas. */
export function workbookText(bytes: Buffer): string {
  try {
    const sheets = sheetsOf(bytes).filter(({ text }) => text !== '');
    if (sheets.length === 1) return sheets[0].text;
    return sheets.map(({ name, text }) => `${name}\n====\n${text}`).join('\n\n');
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw new InputError(`The workbook is damaged: ${messageOf(error)}`);
  }
}
