// Tables of text. A field has too many rows for the reader of `order`, and they need no interpreting.
import { counted } from '../../../support/text.js';
import { decode } from '../../read/decode.js';
import { linesOf } from '../../read/lines.js';
import { markShownBy, parseNumber } from '../../read/numbers.js';
import type { Line } from '../../read/table.js';
import { PrintedNumbers } from './numbers.js';
import { BadResult, cutOff, damaged, type Allowance, type Sheet } from './sheet.js';
import { cellsOf, layoutOf, PASSED_OVER } from './table-layout.js';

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
    const least = width || names.findLastIndex(Boolean) + 1;
    while (cells.at(-1) === '' && cells.length > least) cells.pop();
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
      if (broken && !broken.isText) throw damaged(`line ${broken.line.number} ${broken.fault}`);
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
    const lost = values.findIndex((value, k) => value !== undefined && !columns.has(k));
    if (lost >= 0) throw damaged(`column ${lost + 1} has no number before line ${line.number}`);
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
