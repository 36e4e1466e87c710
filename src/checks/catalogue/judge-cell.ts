import { closeTo } from '../claims/bounds.js';
import type { Outcome } from '../verdict.js';
import type { Quantities } from './example.js';
import { cellName, type Cell, type Tolerance } from './table.js';

/** Two implementations of one scheme agree far better; the recorded figures have six digits. */
const RELATIVE_TOLERANCE = 1e-4;

export interface JudgedCell {
  readonly computed: number;
  readonly outcome: Outcome;
  /** Present where the cell has a wider tolerance than usual. */
  readonly tolerance?: Tolerance;
}

/** Holds a run to the independent figure. The printed one is only shown, as it may be wrong. */
export function judgeCell({ table, figure }: Cell, quantities: Quantities): JudgedCell {
  const name = typeof table.quantity === 'string' ? table.quantity : table.quantity(figure);
  if (!Object.hasOwn(quantities, name))
    throw new Error(`${table.id}: no quantity is named ${name}`);
  const computed = quantities[name];
  const expected = figure.independent ?? NaN;
  const tolerance = table.tolerance?.(figure);
  const allowed = Math.max(
    (tolerance?.relative ?? RELATIVE_TOLERANCE) * Math.abs(expected),
    tolerance?.absolute ?? 0,
  );
  const outcome = closeTo(`${cellName(figure)}:`, computed, expected, allowed);
  return { computed, outcome, tolerance };
}
