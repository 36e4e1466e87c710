// A table may hold the state at several times. The last is the result.
import { withRows, type Column, type Sheet } from './read/sheet.js';

export interface Snapshot {
  readonly sheet: Sheet;
  /** The time that the file gives for it. */
  readonly time?: { readonly value: number; readonly rounding: number };
}

/** The rows of the last time, without the column `clock` that gives it. */
export function lastSnapshot(sheet: Sheet, clock: Column): Snapshot {
  const { values, rounding } = clock;
  const time = { value: values[values.length - 1], rounding };
  const rest = { ...sheet, columns: sheet.columns.filter((column) => column !== clock) };
  if (clock.shape || sheet.axes) return { sheet: rest, time };
  const rows = [...values.keys()].filter((k) => values[k] === time.value);
  return { sheet: rows.length < values.length ? withRows(rest, rows) : rest, time };
}

/** The two times, if both are known and differ by more than adding up steps explains. */
export function timesApart(a: Snapshot['time'], b: Snapshot['time']): [number, number] | undefined {
  if (!a || !b) return undefined;
  const slack = a.rounding + b.rounding + 1e-9 * Math.abs(b.value);
  return Math.abs(a.value - b.value) > slack ? [a.value, b.value] : undefined;
}

/** The length of a list of points that comes again and again, as when results are appended. */
export function periodOf(points: readonly Float64Array[]): number | undefined {
  const isSame = (a: number, b: number): boolean => points.every((axis) => axis[a] === axis[b]);
  const count = points[0]?.length ?? 0;
  let period = 2;
  while (period < count && !(isSame(0, period) && isSame(1, period + 1))) period++;
  if (period >= count - 1) return undefined;
  for (let k = period; k < count; k++) if (!isSame(k, k - period)) return undefined;
  return period;
}
