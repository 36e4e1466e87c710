// Properties of Stephenson's fourth derivative on a clamped line, which several papers state.
import fc from 'fast-check';
import type { Matrix } from 'ml-matrix';
import {
  forAll,
  geometric,
  matrixOf,
  positiveDefinite,
  sweepOrder,
  symmetric,
  type Check,
} from '../../checks/index.js';
import type { OrderOptions } from '../../checks/order/types.js';
import { maxDistance } from '../../numerics/norms.js';
import { Stephenson } from '../../numerics/operators/stephenson.js';

/** What a control does to S. */
type Change = (S: Matrix) => Matrix;

const cells = fc.integer({ min: 2, max: 30 });

/** S on M cells of the unit interval. */
export function stephensonMatrix(M: number): Matrix {
  const S = new Stephenson({ shape: [M - 1], h: 1 / M });
  return matrixOf(M - 1, (U) => S.apply(U, U));
}

export const stephensonSymmetric = (change: Change = (S) => S): Check =>
  forAll(cells, (M) => symmetric('S', change(stephensonMatrix(M))), { cases: 20 });

export const stephensonPositive = (change: Change = (S) => S): Check =>
  forAll(cells, (M) => positiveDefinite('S', change(stephensonMatrix(M))), { cases: 20 });

/**
 * The largest |S u - u''''| at the nodes, where `u(m)` is the m-th derivative. Rounding grows like
 * h^-4, so the sweep ends at 64 cells.
 */
export const stephensonTruncation =
  (label: string, u: (m: number) => (x: number) => number, claim: OrderOptions): Check =>
  () =>
    sweepOrder({
      ...claim,
      label,
      resolutions: geometric(4, 64),
      measure(M) {
        const x = Float64Array.from({ length: M - 1 }, (_, i) => (i + 1) / M);
        const U = x.map(u(0));
        return maxDistance(new Stephenson({ shape: [M - 1], h: 1 / M }).apply(U, U), x.map(u(4)));
      },
    });
