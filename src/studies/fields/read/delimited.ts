// Tables of text. The reader of `order` finds the header and the separator in the first lines;
// a field has too many rows for it, and those need no interpreting.
import { counted } from '../../../support/text.js';
import { splitCells, withoutComment } from '../../read/cells.js';
import { decode } from '../../read/decode.js';
import { linesOf } from '../../read/lines.js';
import { isNumber, markShownBy, parseNumber } from '../../read/numbers.js';
import type { Line } from '../../read/table.js';
import { tablesOf } from '../../read/tables.js';
import { PrintedNumbers } from './numbers.js';
import { BadResult, cutOff, damaged, type Allowance, type Sheet } from './sheet.js';

const HEAD_LINES = 200;
const PASSED_OVER = /^\s*(?:[#%!]|\/\/|[\s\-=+|:;,]*$)/;
const PLAIN_ROW = /^[\d\s.,;eE+-]*$/;

interface Layout {
  readonly names: readonly string[];
  readonly separator: string;
  /** The line of the first row. */
  readonly start: number;
}

function layoutOf(text: string): Layout {
  const head: string[] = [];
  for (const line of linesOf(text)) if (head.push(line.text) >= HEAD_LINES) break;
  while (head.length > 0 && PASSED_OVER.test(head[head.length - 1])) head.pop();
  const isLone = (line: string): boolean => isNumber(line.trim());
  const start = head.findLastIndex((line) => !isLone(line) && !PASSED_OVER.test(line)) + 1;
  // One row is no table to `order`, but it is all that the final state of an ODE has.
  const tables = tablesOf([...head, ...head.slice(-1)].join('\n'));
  const grids = tables.filter(({ layout }) => layout === 'grid');
  const [longest] = grids.toSorted((a, b) => b.rows.length - a.rows.length);
  // Rows of that width further up belong to it, whatever has come between them.
  const table = grids.find(({ names }) => names.length === longest.names.length);
  if (table && (table.names.length > 1 || start === head.length)) {
    const { names, separator = ' ', rows } = table;
    const isRow = (line: string): boolean => {
      const cells = cellsOf(line, separator);
      return cells.length === names.length && cells.every(isNumber);
    };
    // A lone row above a damaged line is no title.
    const first = names.some(Boolean) ? 0 : head.findIndex(isRow) + 1;
    return { names, separator, start: Math.min(first || Infinity, rows[0].line) };
  }
  if (start === head.length) throw new BadResult('is empty: it has no row of numbers');
  const title =
    head
      .slice(
        0,
        head.findIndex((line, k) => k >= start && isLone(line)),
      )
      .at(-1) ?? '';
  const name = /^[#%!\s"]*([^\s"]+)"?\s*$/.exec(title)?.[1] ?? '';
  return { names: [name], separator: ' ', start: start + 1 };
}

function cellsOf(line: string, separator: string): string[] {
  const isPlain = PLAIN_ROW.test(line) && !/\d-/.test(line);
  if (!isPlain) return splitCells(withoutComment(line), separator);
  if (separator === ' ') return line.trim().split(/\s+/);
  return line.split(separator).map((cell) => cell.trim());
}

function valueOf(cell: string): number | undefined {
  const value = cell === '' ? NaN : Number(cell);
  if (!Number.isNaN(value)) return value;
  // No code groups the thousands of a field.
  return parseNumber(cell, markShownBy(cell) && cell.includes(',') ? 'comma' : 'point')?.value;
}

/** Tells a last number that was cut short from one that is short, by the others in its column. */
class Lengths {
  private shortest = Infinity;
  private longest = 0;
  private last = '';

  add(cell: string): void {
    if (/\.\d\d/.test(this.last)) {
      this.shortest = Math.min(this.shortest, this.last.length);
      this.longest = Math.max(this.longest, this.last.length);
    }
    this.last = cell.replace(/^[+-]/, '');
  }

  get endsShort(): boolean {
    const { shortest, longest, last } = this;
    const isRound = /^\d+(?:\.0)?$/.test(last);
    return longest > 5 && !isRound && last.length < shortest - (shortest === longest ? 0 : 3);
  }
}

/** The columns of numbers in a table. Columns of words are passed over. */
export async function readDelimited(bytes: Buffer, allowance: Allowance): Promise<Sheet> {
  const { text } = await decode(bytes);
  const { names, separator, start } = layoutOf(text);
  const columns = new Map<number, PrintedNumbers>();
  const lengths = new Lengths();
  let [width, lastLine] = [0, 0];
  let broken: { line: Line; fault: string; isText: boolean } | undefined;
  for (const line of linesOf(text)) {
    if (line.number < start || PASSED_OVER.test(line.text)) continue;
    const cells = cellsOf(line.text, separator);
    while (cells.at(-1) === '' && cells.length > width) cells.pop();
    const values = cells.map(valueOf);
    if (columns.size === 0) {
      width = cells.length;
      values.forEach((value, k) => value === undefined || columns.set(k, new PrintedNumbers()));
    }
    const stray = [...columns.keys()].find((k) => values[k] === undefined);
    if (cells.length !== width || stray !== undefined) {
      const fault =
        cells.length === width
          ? `has "${cells[stray ?? 0].slice(0, 30)}" in place of a number`
          : `has ${counted(cells.length, 'cell')} where the first row has ${width}`;
      broken ??= {
        line,
        fault,
        isText: values.every((value) => value === undefined)
          ? /\p{L}{2}/u.test(line.text)
          : values[0] === undefined && columns.has(0),
      };
      continue;
    }
    if (broken) throw damaged(`line ${broken.line.number} ${broken.fault}`);
    allowance.take(width);
    for (const [k, column] of columns) column.add(values[k] as number, cells[k]);
    lengths.add(cells[width - 1]);
    lastLine = line.number;
  }
  // Words after the last row are a footer.
  if (broken && !broken.isText) throw cutOff(`line ${broken.line.number} ${broken.fault}`);
  if (!broken && /\S$/.test(text.slice(-1)) && lengths.endsShort) {
    throw cutOff(`line ${lastLine} ends in the middle of a number`);
  }
  if (columns.size === 0) throw new BadResult('is empty: it has no row of numbers');
  const blank = new PrintedNumbers().finish();
  return {
    // A column of words keeps its place, so that the others keep their numbers.
    columns: Array.from({ length: width }, (_, k) => ({
      name: names.length >= width ? names[k] : '',
      ...(columns.get(k)?.finish() ?? blank),
    })),
  };
}
