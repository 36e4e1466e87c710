// What every format of result file is read into.
import { InputError } from '../../../support/input-error.js';

/** The most that one result may hold, once unpacked: 400 MB of doubles. */
const MOST_NUMBERS = 50e6;

export interface Numbers {
  readonly values: Float64Array;
  /** The most that storing has moved any of them. */
  readonly rounding: number;
}

export interface Column extends Numbers {
  /** "" where the file gives none. A component of a vector is named as `velocity.0`. */
  readonly name: string;
  /** Of a NumPy array, whose last index runs fastest. */
  readonly shape?: readonly number[];
}

/** Columns that share their points. */
export interface Sheet {
  readonly columns: readonly Column[];
  /** The coordinates, where a mesh gives them. Otherwise they are among the columns. */
  readonly axes?: readonly Numbers[];
  /** The share of the mesh that belongs to each point. */
  readonly volumes?: Float64Array;
  /** Of cells that are boxes along the axes. */
  readonly widths?: readonly Float64Array[];
  /** What was assumed in reading it. */
  readonly notes?: readonly string[];
}

/** A result that a run did not write whole. Its message follows the file's name. */
export class BadResult extends InputError {}

export const cutOff = (where: string): BadResult => new BadResult(`is cut off: ${where}`);

export const damaged = (how: string): BadResult => new BadResult(`is damaged: ${how}`);

/** Counts the numbers that a result announces, so that too many are refused before they are read. */
export class Allowance {
  private taken = 0;

  take(count: number): number {
    if (!Number.isInteger(count) || count < 0) throw damaged(`it gives ${count} as a count`);
    if ((this.taken += count) <= MOST_NUMBERS) return count;
    throw new BadResult(
      `holds more than ${MOST_NUMBERS / 1e6} million numbers, which is the limit`,
    );
  }
}

/** The entries at these places. */
export function picked(values: Float64Array, places: ArrayLike<number>): Float64Array {
  return new Float64Array(places.length).map((_, k) => values[places[k]]);
}

/** A sheet with these rows alone. */
export function withRows(sheet: Sheet, rows: readonly number[]): Sheet {
  const some = <T extends Numbers>(all: T): T => ({ ...all, values: picked(all.values, rows) });
  return {
    ...sheet,
    columns: sheet.columns.map(some),
    axes: sheet.axes?.map(some),
    volumes: sheet.volumes && picked(sheet.volumes, rows),
    widths: sheet.widths?.map((widths) => picked(widths, rows)),
  };
}

/** One column for each of the components that take turns in `values`. */
export function components(name: string, { values, rounding }: Numbers, count: number): Column[] {
  if (count === 1) return [{ name, values, rounding }];
  return Array.from({ length: values.length > 0 ? count : 0 }, (_, c) => ({
    name: `${name}.${c}`,
    values: new Float64Array(values.length / count).map((_, k) => values[k * count + c]),
    rounding,
  }));
}

/** The largest magnitude among those that are finite. */
export function largestFinite(values: Float64Array): number {
  let largest = 0;
  for (const value of values)
    if (Number.isFinite(value)) largest = Math.max(largest, Math.abs(value));
  return largest;
}
