import type { OrderEstimate } from '../../checks/order/types.js';
import type { Verdict } from '../../checks/verdict.js';
import type { SeriesResult } from '../document.js';
import type { Point } from '../interpret/study.js';

/** What the analysis of errors or of values found. Figures that it leaves out are null. */
export interface Finding extends Partial<Omit<SeriesResult, 'levels' | 'notes'>> {
  readonly behaviour: SeriesResult['behaviour'];
  readonly verdict: Verdict;
  readonly summary: string;
  readonly notes: readonly string[];
  readonly estimate?: OrderEstimate;
  /** The order that ends at each level. */
  readonly orders: readonly (number | null)[];
  /** The error on the finest grid that the order rests on, and that grid's index. */
  readonly finest?: { readonly error: number; readonly index: number };
}

/**
 * How far each value may lie from the number printed. Many formats drop zeros at the end, so 0.1
 * above 0.025 and 0.00625 is as sharp as the rest of its column shows.
 */
export function roundingsOf(points: readonly Point[]): number[] {
  const rounded = points.flatMap(({ value, unit }) => (unit && value ? { value, unit } : []));
  const decade = (value: number): number => 10 ** Math.floor(Math.log10(Math.abs(value)) + 1e-12);
  const finest = Math.min(...points.map(({ unit }) => unit || Infinity));
  const share = Math.min(...rounded.map(({ value, unit }) => unit / decade(value)));
  // Python prints an exact zero as 0.0, and most formats as 0.
  if (rounded.length === 0 && finest > 0.05) return points.map(({ spread = 0 }) => spread);
  return points.map(({ value, unit = 0, spread = 0 }) => {
    const shown = Math.max(finest, value ? share * decade(value) : 0);
    const isExact = !unit || (value === 0 && unit > 0.05 && unit > finest);
    return Math.max(spread, isExact ? 0 : Math.min(unit, shown) / 2);
  });
}
