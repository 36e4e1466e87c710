// Where the rows of a table begin. The reader of `order` finds the header and the separator.
import { splitCells, withoutComment } from '../../read/cells.js';
import { linesOf } from '../../read/lines.js';
import { isNumber } from '../../read/numbers.js';
import { tablesOf } from '../../read/tables.js';
import { BadResult } from './sheet.js';

const HEAD_LINES = 200;
const PLAIN_ROW = /^[\d\s.,;eE+-]*$/;

/** Comments, rules and blank lines. */
export const PASSED_OVER = /^\s*(?:[#%!]|\/\/|```|[\s\-=+|:;,]*$)/;

export interface Layout {
  readonly names: readonly string[];
  readonly separator: string;
  /** The line of the first row. */
  readonly start: number;
}

export function cellsOf(line: string, separator: string): string[] {
  const isPlain = PLAIN_ROW.test(line) && !/\d-/.test(line);
  if (!isPlain) return splitCells(withoutComment(line), separator);
  if (separator === ' ') return line.trim().split(/\s+/);
  return line.split(separator).map((cell) => cell.trim());
}

/** `order` may take a damaged first row for a header, or a lone row for a title. Here either is a row. */
function fromFirstRow(head: readonly string[], { names, separator, start }: Layout): Layout {
  const above = head.slice(0, start - 1).map((line) => cellsOf(line, separator));
  const lineOf = (fits: (cells: string[]) => boolean): number =>
    above.findIndex((cells) => cells.length === names.length && fits(cells)) + 1;
  if (!names.some(Boolean)) {
    return { names, separator, start: lineOf((cells) => cells.every(isNumber)) || start };
  }
  const header = names.some(isNumber) ? lineOf((cells) => !cells.some(isNumber)) : 0;
  return header
    ? { names: above[header - 1], separator, start: header + 1 }
    : { names, separator, start };
}

export function layoutOf(text: string): Layout {
  const head: string[] = [];
  for (const line of linesOf(text)) if (head.push(line.text) >= HEAD_LINES) break;
  while (head.length > 0 && PASSED_OVER.test(head[head.length - 1])) head.pop();
  const isLone = (line: string): boolean => isNumber(line.trim());
  const lastOther = head.findLastIndex((line) => !isLone(line) && !PASSED_OVER.test(line));
  const firstLone = head.findIndex((line, k) => k > lastOther && isLone(line));
  // One row is no table to `order`, but it is all that the final state of an ODE has.
  const tables = tablesOf([...head, ...head.slice(-1)].join('\n'));
  const grids = tables.filter(({ layout }) => layout === 'grid');
  const [longest] = grids.toSorted((a, b) => b.rows.length - a.rows.length);
  // Rows of that width further up belong to it, whatever has come between them.
  const table = grids.find(({ names }) => names.length === longest.names.length);
  if (table && (table.names.length > 1 || firstLone < 0)) {
    const { names, separator = ' ', rows } = table;
    return fromFirstRow(head, { names, separator, start: rows[0].line });
  }
  if (firstLone < 0) throw new BadResult('is empty: it has no row of numbers');
  const name = /^[#%!\s"]*([^\s"]+)"?\s*$/.exec(head[firstLone - 1] ?? '')?.[1] ?? '';
  return { names: [name], separator: ' ', start: firstLone + 1 };
}
