import { InputError } from '../../support/input-error.js';
import { isNumber } from '../read/numbers.js';

/** The most cells, empty ones too, that a sheet or an HTML table may span. */
const MOST_CELLS = 2e6;

export function checkExtent(rows: number, columns: number): void {
  if (rows * columns <= MOST_CELLS) return;
  throw new InputError(
    `A table spans more than ${MOST_CELLS} cells. Save the study alone, as CSV.`,
  );
}

/** Rows of cells as lines between bars, one for each row. A row of one phrase is a title. */
export function gridText(grid: readonly (readonly (string | undefined)[] | undefined)[]): string {
  const rows = Array.from(grid, (row) =>
    Array.from(row ?? [], (cell) => (cell ?? '').replace(/\s+/g, ' ').replace(/\|+/g, '‖').trim()),
  );
  const used = new Set(rows.flatMap((row) => row.flatMap((cell, k) => (cell ? k : []))));
  const columns = [...used].sort((a, b) => a - b);
  const lines = rows.map((row) => {
    const [first = '', ...others] = new Set(row.filter(Boolean));
    if (others.length === 0 && !isNumber(first)) return first;
    return `| ${columns.map((k) => row[k] ?? '').join(' | ')} |`;
  });
  return lines.join('\n');
}
