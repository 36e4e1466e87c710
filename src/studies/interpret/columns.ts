import { InputError } from '../../support/input-error.js';
import { unknownName } from '../../support/nearest.js';
import { flatName } from '../read/names.js';
import {
  isGap,
  markShownBy,
  parseNumber,
  type DecimalMark,
  type Printed,
} from '../read/numbers.js';
import type { Row, Table } from '../read/table.js';

export interface Column {
  readonly index: number;
  /** As the file gives it; may be "". */
  readonly name: string;
  /** The name, or "column 2". */
  readonly label: string;
  readonly cells: readonly string[];
  /** Undefined where the cell is no number. */
  readonly numbers: readonly (Printed | undefined)[];
  /** Whether at least half of its entries are numbers. */
  readonly isNumeric: boolean;
  /** A number that reads two ways, as 1,024 does, with nothing to tell which is meant. */
  readonly ambiguous?: string;
}

function provenMark(cells: readonly string[]): DecimalMark | undefined {
  const shown = new Set(cells.map(markShownBy));
  if (shown.has('point') === shown.has('comma')) return undefined;
  return shown.has('point') ? 'point' : 'comma';
}

/** The mark of a whole table: that which a cell proves, or that which its other numbers imply. */
function markOfTable(table: Table): DecimalMark | undefined {
  const cells = table.rows.flatMap((row) => row.cells);
  const proven = provenMark(cells);
  if (proven) return proven;
  if (!cells.some((cell) => cell.includes(',') && markShownBy(cell) === 'either')) return 'point';
  const ungrouped = cells.some((cell) => /^\d{4,}$/.test(cell));
  return ungrouped || table.separator === ';' ? 'comma' : undefined;
}

/** A function that gives the columns of any of a table's rows, read with the table's decimal mark. */
export function columnReader(
  table: Table,
  given?: DecimalMark,
): (rows: readonly Row[]) => Column[] {
  const fallback = given ?? markOfTable(table);
  const marks = table.names.map(
    (_, index) =>
      given ?? provenMark(table.rows.map(({ cells }) => cells[index] ?? '')) ?? fallback,
  );
  return (rows) =>
    table.names.map((name, index) => {
      const cells = rows.map((row) => row.cells[index] ?? '');
      const numbers = cells.map((cell) => parseNumber(cell, marks[index]));
      const count = numbers.filter(Boolean).length;
      return {
        index,
        name,
        label: name || `column ${index + 1}`,
        cells,
        numbers,
        isNumeric: count > 0 && 2 * count >= cells.filter((cell) => !isGap(cell)).length,
        ambiguous: marks[index] ? undefined : cells.find((cell) => markShownBy(cell) === 'either'),
      };
    });
}

/** The numbers of a column, with NaN where it has none. */
export const valuesOf = ({ numbers }: Column): number[] => numbers.map((one) => one?.value ?? NaN);

/** Whether `wanted`, as the user typed it, is this column's name or number. */
export function isCalled({ name, index }: Pick<Column, 'name' | 'index'>, wanted: string): boolean {
  return (
    [name, name.split('=')[0]].some((own) => flatName(own) === flatName(wanted)) ||
    wanted === `${index + 1}`
  );
}

export function unknownColumn(
  wanted: string,
  columns: readonly Pick<Column, 'name' | 'index'>[],
): string {
  return unknownName(
    'column',
    wanted,
    columns.map(({ name, index }) => name || `${index + 1}`),
  ).message;
}

/** Throws unless every entry of a column that is about to be used has one meaning. */
export function checkColumn(column: Column, rows: readonly Row[]): void {
  const { label, cells, numbers, ambiguous } = column;
  if (ambiguous) {
    const { line } = rows[cells.indexOf(ambiguous)];
    throw new InputError(
      `Line ${line}: "${ambiguous}" may have a decimal mark or a thousands separator. Give --decimal comma or --decimal point.`,
    );
  }
  const suffix = numbers.find(Boolean)?.suffix;
  cells.forEach((cell, k) => {
    const number = numbers[k];
    const mixed = number && Number.isFinite(number.value) && number.suffix !== suffix;
    if (number ? !mixed : isGap(cell)) return;
    const { line } = rows[k];
    const fault = mixed ? 'is not in the unit of the first row' : 'is not a number';
    throw new InputError(
      `Line ${line}: "${cell.slice(0, 60)}" under ${label} ${fault}. Mend it, or give --exclude line:${line}.`,
    );
  });
}
